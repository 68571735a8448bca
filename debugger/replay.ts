import type { Input } from "../game/host/input.ts";
import type { Ending } from "../runtime/engine/halt-outcome.ts";
import { canSet } from "../runtime/graph/controls.ts";
import type { Intervention } from "./debug-target.ts";
import type { RecordedRun } from "./recorded-run.ts";
import type { Decision } from "./recording/record.ts";
import type { Recording } from "./recording/recording.ts";

/** Something that the user did to a run, other than editing its graph, and when. */
export type UserAction = { time: number } & (
  | { change: Intervention }
  | { input: Input }
  | { forces: ReadonlyMap<string, Ending> }
);

export interface Comparison {
  /** The two runs were compared between these times. */
  from: number;
  until: number;
  /** Null on one side: that run did nothing at this time. */
  difference: { time: number; tick: number; before: Decision | null; after: Decision | null } | null;
}

type Timed = Decision & { time: number; tick: number };

function* decisionsOf(recording: Recording, from: number, until: number): Generator<Timed, undefined> {
  let tick = recording.search(recording.firstTick - 1, 1, null);
  for (; tick !== undefined; tick = recording.search(tick, 1, null)) {
    const { decisions, frame } = recording.outline(tick);
    if (frame.time > until) return;
    for (const decision of frame.time >= from ? decisions : []) yield { ...decision, time: frame.time, tick };
  }
}

/** Plays a fresh run up to a moment of an earlier one, repeating what was done to that one by hand. */
export class Replay {
  /** What has been repeated so far. */
  readonly userActions: UserAction[] = [];

  constructor(
    readonly run: RecordedRun,
    private readonly earlier: Recording,
    private readonly waiting: UserAction[],
    private readonly until: number,
  ) {}

  /** Gives false once it has arrived. */
  advance(): boolean {
    const { run, waiting, until } = this;
    const next = waiting[0];
    const nextTime = run.canStep ? run.host.nextTime : Number.POSITIVE_INFINITY;
    if (next !== undefined && next.time < nextTime && next.time <= until && run.canStep) {
      this.repeat(next);
      this.userActions.push(...waiting.splice(0, 1));
    } else if (nextTime <= until) {
      run.step();
    } else {
      return false;
    }
    return true;
  }

  private repeat(action: UserAction): void {
    if ("forces" in action) this.run.host.engine.run.forces = action.forces;
    else if ("change" in action) this.repeatChange(action.change);
    else this.repeatInput(action.input);
  }

  /** In this run the unit may be gone already. */
  private repeatChange(change: Intervention): void {
    if (change.type === "spawn" || this.run.host.game.unit(change.unitId)) this.run.intervene(change);
  }

  /** The edit may have removed a control, or narrowed it. */
  private repeatInput(input: Input): void {
    const { controls } = this.run.prepared.program;
    if (input.type !== "set" || canSet(controls, input.control, input.value)) this.run.input(input, false);
  }

  compare(): Comparison {
    const { recording } = this.run;
    const cutShort = this.run.canStep && this.run.host.nextTime <= this.until;
    const until = cutShort ? recording.lastTime - 1e-6 : this.until;
    // A recording that has lost its start may have lost a part of its first instant too.
    const starts = [recording, this.earlier].map(({ firstTick, firstTime }) =>
      firstTick > 0 ? firstTime + 1e-6 : Number.NEGATIVE_INFINITY,
    );
    const from = Math.max(...starts, Math.min(recording.firstTime, this.earlier.firstTime));
    const old = decisionsOf(this.earlier, from, until);
    const fresh = decisionsOf(recording, from, until);
    for (;;) {
      const a = old.next().value;
      const b = fresh.next().value;
      if (a === undefined && b === undefined) return { from, until, difference: null };
      if (a?.time === b?.time && a?.text === b?.text && a?.unitId === b?.unitId) continue;
      const time = Math.min(a?.time ?? until, b?.time ?? until);
      const at = (decision: Timed | undefined) =>
        decision?.time === time ? { key: decision.key, text: decision.text } : null;
      const tick = b?.time === time ? b.tick : recording.tickAt(time);
      return { from, until, difference: { time, tick, before: at(a), after: at(b) } };
    }
  }
}
