import { gunzipSync, gzipSync, strFromU8, strToU8 } from "fflate";
import type { Reading } from "../../runtime/expression/probe.ts";
import { type Delta, diff, patch } from "./delta.ts";
import { fired, type TickRecord, type TickSummary } from "./record.ts";
import type { Tally } from "./tally.ts";

/** A seek unpacks one chunk, so these bound its cost. */
const MOST_TICKS = 100;
const MOST_CHARACTERS = 120_000;
const KEY_BYTES = 40;

/** Lines of JSON as one gzip member. Members joined end to end are a gzip file. */
export function pack(lines: readonly string[]): Uint8Array {
  // The copy drops the spare room that the compressor allocates.
  return gzipSync(strToU8(`${lines.join("\n")}\n`), { level: 4, mtime: 0 }).slice();
}

export function unpack(bytes: Uint8Array): string[] {
  return strFromU8(gunzipSync(bytes)).trimEnd().split("\n");
}

/**
 * Consecutive ticks: the tally before them, the first in full, and each other as a delta. A tick's
 * readings have a line of their own, since most questions about the past do not need them.
 */
export class Chunk {
  count = 0;
  /** The nodes that fired in it, so that a search can pass over it. */
  readonly firedKeys = new Set<string>();
  hasDecisions = false;
  private lines: string[];
  private characters = 0;
  private firstCharacters = 0;
  private packed: Uint8Array | null = null;
  private last: { readings: Reading[]; outline: TickSummary } | null = null;

  constructor(
    readonly firstTick: number,
    readonly firstTime: number,
    readonly firstEdition: number,
    before: Tally,
  ) {
    this.lines = [JSON.stringify({ tally: before, tick: firstTick })];
  }

  get full(): boolean {
    // In a large graph the first tick alone is past the limit, and every chunk would then hold just one.
    return this.count >= MOST_TICKS || this.characters >= Math.max(MOST_CHARACTERS, 3 * this.firstCharacters);
  }

  get bytes(): number {
    return (this.packed?.length ?? 2 * this.characters) + this.firedKeys.size * KEY_BYTES;
  }

  add(record: TickRecord): void {
    const { readings, ...outline } = record;
    const lines = [
      JSON.stringify({ readings: diff(this.last?.readings, readings) ?? null }),
      JSON.stringify(this.last === null ? { record: outline } : { delta: diff(this.last.outline, outline) ?? null }),
    ];
    for (const line of lines) this.characters += line.length;
    this.firstCharacters ||= this.characters;
    this.lines.push(...lines);
    this.last = { readings, outline };
    this.count++;
    this.hasDecisions ||= record.decisions.length > 0;
    for (const step of record.ticked ? record.steps : []) {
      if (fired(step)) this.firedKeys.add(step.key);
    }
  }

  seal(): void {
    this.packed = this.toBytes();
    this.lines = [];
    this.last = null;
  }

  toBytes(): Uint8Array {
    return this.packed ?? pack(this.lines);
  }

  open(): OpenChunk {
    return new OpenChunk(this.packed === null ? this.lines : unpack(this.packed));
  }
}

/** A chunk being read. It parses only as far as it is asked. */
export class OpenChunk {
  private readonly outlines: TickSummary[] = [];
  private latest: { index: number; readings: Reading[] } = { index: -1, readings: [] };

  constructor(private readonly lines: readonly string[]) {}

  private line(index: number) {
    return JSON.parse(this.lines[index] as string) as {
      tally: Tally;
      readings: Delta;
      record?: TickSummary;
      delta: Delta;
    };
  }

  tallyBefore(): Tally {
    return this.line(0).tally;
  }

  outline(index: number): TickSummary {
    const { outlines } = this;
    while (outlines.length <= index) {
      const { record, delta } = this.line(2 * outlines.length + 2);
      outlines.push(record ?? (patch(outlines.at(-1), delta) as TickSummary));
    }
    return outlines[index] as TickSummary;
  }

  /** Only the latest are kept. Keeping those of every tick made seeking mostly garbage collection. */
  readings(index: number): Reading[] {
    let { index: at, readings } = this.latest.index <= index ? this.latest : { index: -1, readings: [] as Reading[] };
    while (at < index) readings = patch(readings, this.line(2 * ++at + 1).readings) as Reading[];
    this.latest = { index, readings };
    return readings;
  }
}
