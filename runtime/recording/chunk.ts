import { gunzipSync, gzipSync, strFromU8, strToU8 } from "fflate";
import { diff, patch } from "./delta.ts";
import { fired, type TickRecord } from "./record.ts";
import type { Tally } from "./tally.ts";

/** A seek unpacks one chunk, so these bound its cost. */
const MOST_TICKS = 100;
const MOST_CHARACTERS = 400_000;
const KEY_BYTES = 40;

/** Lines of JSON as one gzip member. Members joined end to end are a gzip file. */
export function pack(lines: readonly string[]): Uint8Array {
  // The copy drops the spare room that the compressor allocates.
  return gzipSync(strToU8(`${lines.join("\n")}\n`), { level: 4, mtime: 0 }).slice();
}

export function unpack(bytes: Uint8Array): string[] {
  return strFromU8(gunzipSync(bytes)).trimEnd().split("\n");
}

/** Consecutive ticks: the tally before them, the first in full, and each other as a delta. Compressed once full. */
export class Chunk {
  count = 0;
  /** The nodes that fired in it, so that a search can pass over it. */
  readonly firedKeys = new Set<string>();
  hasDecisions = false;
  private lines: string[];
  private characters = 0;
  private packed: Uint8Array | null = null;
  private last: TickRecord | null = null;

  constructor(
    readonly firstTick: number,
    readonly firstTime: number,
    readonly firstEdition: number,
    before: Tally,
  ) {
    this.lines = [JSON.stringify({ tally: before, tick: firstTick })];
  }

  get full(): boolean {
    return this.count >= MOST_TICKS || this.characters >= MOST_CHARACTERS;
  }

  get bytes(): number {
    return (this.packed?.length ?? 2 * this.characters) + this.firedKeys.size * KEY_BYTES;
  }

  add(record: TickRecord): void {
    const line = JSON.stringify(this.last === null ? { record } : { delta: diff(this.last, record) ?? {} });
    this.lines.push(line);
    this.characters += line.length;
    this.last = record;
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
  private readonly records: TickRecord[] = [];

  constructor(private readonly lines: readonly string[]) {}

  tallyBefore(): Tally {
    return JSON.parse(this.lines[0] as string).tally;
  }

  record(index: number): TickRecord {
    const { records, lines } = this;
    while (records.length <= index) {
      const line: { record?: TickRecord; delta?: unknown } = JSON.parse(lines[records.length + 1] as string);
      records.push(line.record ?? (patch(records.at(-1), line.delta) as TickRecord));
    }
    return records[index] as TickRecord;
  }
}
