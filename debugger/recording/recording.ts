import { firstIndex } from "../../runtime/first-index.ts";
import { Chunk, type OpenChunk, pack, unpack } from "./chunk.ts";
import { fired, type GraphVersion, type RunSetup, type TickRecord, type TickSummary } from "./record.ts";
import { type Tally, TallyCounter } from "./tally.ts";
import { Timeline } from "./timeline.ts";

/** Leaves room under 200 MB for the chunks that are open and for the run itself. */
export const MEMORY_CAP = 160 * 1024 * 1024;
const OPEN_CHUNKS = 4;

const firesIn = ({ ticked, steps }: TickSummary, key: string) =>
  ticked && steps.some((step) => step.key === key && fired(step));

/** All that is known at one tick. */
export interface TickView extends Tally {
  tick: number;
  record: TickRecord;
}

/** Every tick of a run, compressed. Past the cap, the oldest go. */
export class Recording {
  readonly timeline = new Timeline();
  readonly chunks: Chunk[] = [];
  /** Each as a packed line, by number. */
  readonly editions = new Map<number, Uint8Array>();
  private readonly opened = new Map<Chunk, OpenChunk>();
  private readonly counter: TallyCounter;
  private sealedBytes = 0;
  private nextTick: number;
  private latest: TickRecord | null = null;

  /** `from` continues a recording whose start was dropped. */
  constructor(
    readonly setting: RunSetup,
    private readonly cap = MEMORY_CAP,
    from?: { tick: number; tally: Tally },
  ) {
    this.counter = new TallyCounter(from?.tally);
    this.nextTick = from?.tick ?? 0;
  }

  get bytes(): number {
    return this.sealedBytes + this.timeline.bytes + (this.chunks.at(-1)?.bytes ?? 0);
  }

  /** Above 0 once the start has been dropped. */
  get firstTick(): number {
    return this.chunks[0]?.firstTick ?? this.nextTick;
  }

  get lastTick(): number {
    return this.nextTick - 1;
  }

  get firstTime(): number {
    return this.chunks[0]?.firstTime ?? 0;
  }

  get lastTime(): number {
    return this.latest?.frame.time ?? 0;
  }

  addEdition(edition: GraphVersion): void {
    const bytes = pack([JSON.stringify({ edition })]);
    this.editions.set(edition.number, bytes);
    this.sealedBytes += bytes.length;
  }

  edition(number: number): GraphVersion {
    return JSON.parse(unpack(this.editions.get(number) as Uint8Array)[0] as string).edition;
  }

  add(record: TickRecord): void {
    let chunk = this.chunks.at(-1);
    if (chunk === undefined || chunk.full) {
      chunk?.seal();
      this.sealedBytes += chunk?.bytes ?? 0;
      chunk = new Chunk(this.nextTick, record.frame.time, record.edition, this.counter.tally());
      this.chunks.push(chunk);
      while (this.bytes > this.cap && this.chunks.length > 2) this.dropOldest();
    }
    chunk.add(record);
    this.counter.add(record);
    this.timeline.add(this.nextTick++, record);
    this.latest = record;
  }

  outline(tick: number): TickSummary {
    if (tick === this.lastTick) return this.latest as TickRecord;
    const chunk = this.chunkOf(tick);
    return this.open(chunk).outline(tick - chunk.firstTick);
  }

  moment(tick: number): TickView {
    if (tick === this.lastTick) return { tick, record: this.latest as TickRecord, ...this.counter.tally() };
    const chunk = this.chunkOf(tick);
    const open = this.open(chunk);
    const counter = new TallyCounter(open.tallyBefore());
    for (let index = 0; index <= tick - chunk.firstTick; index++) counter.add(open.outline(index));
    const record = { ...this.outline(tick), readings: open.readings(tick - chunk.firstTick) };
    return { tick, record, ...counter.tally() };
  }

  /** The ticks that share a tick's instant, itself among them. */
  instantOf(tick: number): { first: number; last: number } {
    const timeOf = (other: number) =>
      other >= this.firstTick && other <= this.lastTick && this.outline(other).frame.time;
    let first = tick;
    let last = tick;
    while (timeOf(first - 1) === timeOf(tick)) first--;
    while (timeOf(last + 1) === timeOf(tick)) last++;
    return { first, last };
  }

  /** The tick on show at a time. Of several at one instant it is the last, or the last in which the given node fired. */
  tickAt(time: number, key?: string): number {
    const last = this.lastTickBy(time);
    const first = key === undefined ? last + 1 : this.instantOf(last).first;
    for (let tick = last; tick >= first; tick--) {
      if (firesIn(this.outline(tick), key ?? "")) return tick;
    }
    return last;
  }

  private lastTickBy(time: number): number {
    if (time >= this.lastTime) return this.lastTick;
    const chunk = this.chunks[Math.max(0, firstIndex(this.chunks, ({ firstTime }) => firstTime > time) - 1)] as Chunk;
    let tick = chunk.firstTick;
    while (tick + 1 < chunk.firstTick + chunk.count && this.outline(tick + 1).frame.time <= time) tick++;
    return tick;
  }

  /** The nearest tick after or before `from` in which that node fired or, with no key, a command was accepted. */
  search(from: number, direction: 1 | -1, key: string | null): number | undefined {
    const matches = (record: TickSummary) => (key === null ? record.decisions.length > 0 : firesIn(record, key));
    let tick = from + direction;
    while (tick >= this.firstTick && tick <= this.lastTick) {
      const chunk = this.chunkOf(tick);
      if (key === null ? !chunk.hasDecisions : !chunk.firedKeys.has(key)) {
        tick = direction > 0 ? chunk.firstTick + chunk.count : chunk.firstTick - 1;
      } else if (matches(this.outline(tick))) {
        return tick;
      } else {
        tick += direction;
      }
    }
    return undefined;
  }

  /** Ticks from here up to the given one cost nothing more to read. */
  chunkStartOf(tick: number): number {
    return this.chunkOf(tick).firstTick;
  }

  private chunkOf(tick: number): Chunk {
    return this.chunks[firstIndex(this.chunks, ({ firstTick }) => firstTick > tick) - 1] as Chunk;
  }

  private open(chunk: Chunk): OpenChunk {
    const open = this.opened.get(chunk) ?? chunk.open();
    // A map keeps its order of insertion, so the first is the one unused for longest.
    this.opened.delete(chunk);
    this.opened.set(chunk, open);
    if (this.opened.size > OPEN_CHUNKS) this.opened.delete(this.opened.keys().next().value as Chunk);
    return open;
  }

  private dropOldest(): void {
    const dropped = this.chunks.shift() as Chunk;
    const { firstTime, firstEdition } = this.chunks[0] as Chunk;
    this.sealedBytes -= dropped.bytes;
    this.opened.delete(dropped);
    this.timeline.forgetBefore(firstTime);
    for (const [number, bytes] of this.editions) {
      if (number >= firstEdition) break;
      this.editions.delete(number);
      this.sealedBytes -= bytes.length;
    }
  }
}
