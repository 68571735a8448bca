import { DecodeUTF8, Gunzip } from "fflate";
import type * as z from "zod";
import { structuralProblems } from "../../game/graph/format.ts";
import type { Reading } from "../../runtime/expression/probe.ts";
import { isGzip } from "../../runtime/input/decode.ts";
import { limits } from "../../runtime/limits.ts";
import { isRecord } from "../../runtime/names.ts";
import { InputError, refuse } from "../../runtime/problem.ts";
import { rounded } from "../../runtime/wording.ts";
import { pack } from "./chunk.ts";
import { patch } from "./delta.ts";
import type { GraphVersion, Outcome, RunSetup, TickSummary } from "./record.ts";
import { Recording } from "./recording.ts";
import { editionSchema, outcomeSchema, readingsSchema, recordSchema, settingSchema, startSchema } from "./schema.ts";
import type { Tally } from "./tally.ts";
import { upgradeOutcome, upgradeSetting, upgradeTick } from "./upgrade.ts";

const FORMAT = "bough-recording";
const RECORDING_VERSION = 2;
/** Deflate expands by at most about a thousand, so a slice this small never inflates past a line's limit unnoticed. */
const SLICE = 16 * 1024;
const LONGEST_LINE = 2 * limits.fileBytes;

/** The pieces of a recording's file, to be joined end to end. */
export function writeRecording(recording: Recording, outcome: Outcome): Uint8Array[] {
  return [
    pack([JSON.stringify({ format: FORMAT, version: RECORDING_VERSION, setting: recording.setting })]),
    ...recording.editions.values(),
    ...recording.chunks.map((chunk) => chunk.toBytes()),
    pack([JSON.stringify({ end: outcome })]),
  ];
}

function checked<T>(schema: z.ZodType, value: unknown): T {
  schema.parse(value);
  return value as T;
}

/** Builds a recording from its lines. A line that is not right throws. */
class LineReader {
  recording: Recording | undefined;
  outcome: Outcome | undefined;
  lineNumber = 0;
  setting: RunSetup | undefined;
  private readonly editions: GraphVersion[] = [];
  private isOld = false;
  /** As the file has it, since the next delta is from that. */
  private last: TickSummary | undefined;
  private readings: Reading[] = [];

  read(text: string): void {
    this.lineNumber++;
    const line: unknown = JSON.parse(text);
    if (!isRecord(line)) throw new TypeError("A line must be an object.");
    if (this.setting === undefined) this.readHeader(line);
    else if ("edition" in line) this.readEdition(line.edition);
    else if ("tally" in line) this.start(this.setting, line);
    else if ("end" in line) this.outcome = upgradeOutcome(checked(outcomeSchema, line.end));
    else if ("readings" in line) this.readings = checked(readingsSchema, patch(this.readings, line.readings));
    else this.readTick((line.record ?? patch(this.last, line.delta)) as TickSummary, this.setting);
  }

  private readHeader({ format, version, setting }: Record<string, unknown>): void {
    if (format !== FORMAT) refuse("This is not a Bough recording.");
    if (version !== 1 && version !== RECORDING_VERSION) {
      refuse(
        `This recording has format version ${version}, and this Bough reads up to version ${RECORDING_VERSION}. Update Bough to open it.`,
      );
    }
    this.isOld = version === 1;
    this.setting = checked(settingSchema, upgradeSetting(setting as RunSetup, this.isOld));
  }

  private readEdition(value: unknown): void {
    const edition = checked<GraphVersion>(editionSchema, value);
    if (structuralProblems(edition.graph).length > 0) throw new TypeError("The graph is damaged.");
    if (this.recording) this.recording.addEdition(edition);
    else this.editions.push(edition);
  }

  /** Only the first tally counts: the later ones follow from the ticks. */
  private start(setting: RunSetup, line: unknown): void {
    if (this.recording) return;
    this.recording = new Recording(setting, undefined, checked<{ tick: number; tally: Tally }>(startSchema, line));
    for (const edition of this.editions.splice(0)) this.recording.addEdition(edition);
  }

  private readTick(written: TickSummary, { catalog }: RunSetup): void {
    const record = checked<TickSummary>(recordSchema, this.isOld ? upgradeTick(written, catalog) : written);
    const inOrder = record.frame.time >= (this.last?.frame.time ?? Number.NEGATIVE_INFINITY);
    if (!inOrder || !this.recording?.editions.has(record.edition)) throw new TypeError("A tick is out of place.");
    this.recording.add({ ...record, readings: this.readings });
    this.last = written;
  }
}

function eachLine(bytes: Uint8Array, use: (line: string) => void): void {
  let rest = "";
  const decoder = new DecodeUTF8((text) => {
    const lines = text.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    for (const line of lines) use(line);
    if (rest.length > LONGEST_LINE) throw new RangeError("A line is too long.");
  });
  const gunzip = new Gunzip((data) => decoder.push(data));
  for (let offset = 0; offset < bytes.length; offset += SLICE) gunzip.push(bytes.subarray(offset, offset + SLICE));
}

/** Opens a file up to its first cut or damaged line. Throws an `InputError` if not even one tick is whole. */
export function readRecording(bytes: Uint8Array): { recording: Recording; outcome: Outcome; warning: string | null } {
  if (!isGzip(bytes)) refuse("This is not a Bough recording.");
  const reader = new LineReader();
  let trouble = "was cut off";
  try {
    eachLine(bytes, (line) => reader.read(line));
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    if (reader.setting === undefined) refuse("This is not a Bough recording, or its start is damaged.");
    trouble = `is damaged at line ${reader.lineNumber}`;
  }
  const { recording, outcome } = reader;
  if (recording === undefined || recording.chunks.length === 0)
    refuse(`This recording ${trouble} before its first tick.`);
  const warning = outcome ? null : `This recording ${trouble}. It is open up to ${rounded(recording.lastTime)} s.`;
  return { recording, outcome: outcome ?? { result: null, fault: null }, warning };
}
