import type { GameEvent } from "../../game/events.ts";
import { DIRECTOR } from "../../game/host/actor-system.ts";
import { type Snapshot, unitIn } from "../../game/snapshot.ts";
import type { LogLine } from "../../runtime/engine/run.ts";
import { fired, type Step, type TickSummary } from "./record.ts";

export interface NodeCounts {
  /** Times that it was about to start. Ticks spent running do not count. */
  reached: number;
  fired: number;
  failed: number;
  lastFiredAt: number | null;
  reasons: [why: string, count: number][];
}

/** What an event's source and target were called when it happened. */
export type Participants = readonly [source: string, target: string];

export function participantsOf({ sourceId, targetId }: GameEvent, frame: Snapshot): Participants {
  const source = sourceId === DIRECTOR ? "The director" : unitIn(frame, sourceId)?.name;
  return [source ?? "someone", unitIn(frame, targetId)?.name ?? "someone"];
}

export type JournalLine = { serial: number } & ((GameEvent & { parties: Participants }) | ({ type: "log" } & LogLine));

/** What has added up by some tick, as JSON. */
export interface Tally {
  counts: [key: string, counts: NodeCounts][];
  /** The latest lines of the log, oldest first. */
  journal: JournalLine[];
}

const JOURNAL_LINES = 200;

/** The start of a cast has its line already. */
export const isLogged = (event: GameEvent) => (event.type === "signal" ? !event.quiet : event.type !== "released");

/** A node that went to one child alone fails for that child's reason. */
function reasonAt(steps: readonly Step[], index: number): string {
  const { why, depth } = steps[index] as Step;
  if (why !== undefined) return why;
  if ((steps[index + 1]?.depth ?? 0) <= depth) return "failed";
  let next = index + 2;
  while ((steps[next]?.depth ?? 0) > depth + 1) next++;
  const isAlone = steps[next]?.depth !== depth + 1 && steps[index + 1]?.status === "failure";
  return isAlone ? reasonAt(steps, index + 1) : "failed below";
}

/** Adds ticks to a tally, which it then owns. */
export class TallyCounter {
  private readonly counts: Map<string, NodeCounts>;
  private journal: JournalLine[];

  constructor({ counts, journal }: Tally = { counts: [], journal: [] }) {
    this.counts = new Map(counts);
    this.journal = journal;
  }

  count(steps: readonly Step[], time: number): void {
    for (const [index, step] of steps.entries()) {
      let counts = this.counts.get(step.key);
      if (counts === undefined) {
        counts = { reached: 0, fired: 0, failed: 0, lastFiredAt: null, reasons: [] };
        this.counts.set(step.key, counts);
      }
      if (step.fresh) counts.reached++;
      if (fired(step)) {
        counts.fired++;
        counts.lastFiredAt = time;
      } else if (step.status === "failure") {
        counts.failed++;
        const why = reasonAt(steps, index);
        const reason = counts.reasons.find(([known]) => known === why);
        if (reason) reason[1]++;
        else counts.reasons.push([why, 1]);
      }
    }
  }

  add({ ticked, steps, events, logs, frame }: TickSummary): void {
    if (ticked) this.count(steps, frame.time);
    let serial = this.journal.at(-1)?.serial ?? 0;
    for (const event of events)
      if (isLogged(event)) this.journal.push({ serial: ++serial, ...event, parties: participantsOf(event, frame) });
    for (const line of logs) this.journal.push({ serial: ++serial, type: "log", ...line });
    if (this.journal.length > 2 * JOURNAL_LINES) this.journal = this.journal.slice(-JOURNAL_LINES);
  }

  /** A copy, which later ticks do not change. */
  tally(): Tally {
    const copy = (counts: NodeCounts): NodeCounts => ({
      ...counts,
      reasons: counts.reasons.map(([why, count]) => [why, count]),
    });
    return {
      counts: Array.from(this.counts, ([key, counts]) => [key, copy(counts)]),
      journal: this.journal.slice(-JOURNAL_LINES),
    };
  }
}

/** A row is refused for these on most ticks of any fight, so they say little about why it does not fire. */
const WAITS = ["global cooldown", "busy"];

export function isWait(why: string | undefined): boolean {
  return WAITS.includes(why ?? "");
}

/** The commonest reason for failing, a wait only if there was no other. */
export function commonestReason({ reasons }: NodeCounts): string | undefined {
  return reasons.toSorted(([a, m], [b, n]) => Number(isWait(a)) - Number(isWait(b)) || n - m)[0]?.[0];
}
