import { type Command, InvalidArgumentError, Option } from "commander";
import type { ZoneMap } from "../game/graph/zone-maps.ts";
import { grouped } from "../runtime/wording.ts";
import { MAX_FIGHTS } from "../tools/simulation/batch.ts";
import { GOALS } from "../tools/simulation/measures.ts";
import { type ScenarioChange, scenarioChangeError } from "../tools/simulation/scenario-variants.ts";
import type { StatChoice } from "../tools/simulation/stat-weights.ts";
import { DEFAULT_PORT } from "./server/listen.ts";

function wholeNumber(min: number, max: number, wanted: string) {
  return (text: string) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be ${wanted}.`);
  };
}

export function parseTime(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds, such as 12.5.");
}

export function parseBudget(text: string): number {
  if (parseTime(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be more than 0 seconds.");
}

function parseSetting(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name !== undefined && value !== undefined) return [...earlier, [name, value]];
  throw new InvalidArgumentError("It must be a name, = and a value, such as burst=false.");
}

export function parseBounds(text: string, earlier: [string, ZoneMap][] = []): [string, ZoneMap][] {
  const [, zone, list = ""] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  const numbers = list.split(",").map((part) => (/^\s*-?\d{1,7}(\.\d+)?\s*$/.test(part) ? Number(part) : Number.NaN));
  const [left = 0, right = 0, top = 0, bottom = 0] = numbers;
  if (zone && numbers.length === 4 && !numbers.includes(Number.NaN))
    return [...earlier, [zone, { left, right, top, bottom }]];
  throw new InvalidArgumentError(
    'It must be a zone, = and four numbers, such as "Westfall=3016.7,-483.3,-9400,-11733.3".',
  );
}

export const parseSeed = wholeNumber(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, "a whole number");
const parsePort = wholeNumber(0, 65_535, "a port from 0 to 65535");

export function parseUrl(text: string): string {
  if (/^(http|ws)s?:\/\//.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError("It must be an address that starts with http:// or ws://.");
}

export const portOption = () =>
  new Option("--port <n>", `the port, or 0 for any free one (default: ${DEFAULT_PORT})`).argParser(parsePort);
export const hostOption = () =>
  new Option("--host <address>", "listen on this address, for a game on another machine (default: 127.0.0.1)");

export function parseNumber(text: string): number {
  if (/^-?(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number, such as 12.5.");
}

export function parsePercent(text: string): number {
  const percent = Number(/^(\d+\.?\d*|\.\d+)%?$/.exec(text)?.[1]);
  if (percent > 0) return percent;
  throw new InvalidArgumentError("It must be a percent above 0, such as 0.1.");
}

export function parseStats(text: string, earlier: StatChoice[] = []): StatChoice[] {
  const choices = text.split(",").map((part) => {
    const [, name, step] = /^([^=]+)(?:=(\d{1,6}(?:\.\d+)?))?$/.exec(part.trim()) ?? [];
    if (name !== undefined && Number(step) !== 0) return step === undefined ? { name } : { name, step: Number(step) };
    throw new InvalidArgumentError("It must be names of stats, each with an optional step above 0: hit,spellPower=50.");
  });
  return [...earlier, ...choices];
}

export function parseScenario(text: string, earlier: ScenarioChange[] = []): ScenarioChange[] {
  const change: ScenarioChange = {};
  for (const part of text.split(",").map((one) => one.trim())) {
    if (part === "short" || part === "long") change.length = part;
    else if (/^\d+(\.\d+)?s$/.test(part)) change.length = Number.parseFloat(part);
    else if (/^\d+-targets?$/.test(part)) change.targets = Number.parseFloat(part);
    else if (part !== "own")
      throw new InvalidArgumentError("It must be own, short, long, a length such as 90s, or such as 3-targets.");
  }
  const error = scenarioChangeError(change);
  if (error !== undefined) throw new InvalidArgumentError(error);
  return [...earlier, change];
}

export const setOption = () =>
  new Option("--set <name=value>", "start a control at this value; may be given several times").argParser(parseSetting);
export const varyOption = () =>
  new Option("--vary <seconds>", "make each fight up to this much longer or shorter").argParser(parseTime);

/** What the commands that play many fights have in common. */
export function withBatchOptions(command: Command): Command {
  const fights = wholeNumber(1, MAX_FIGHTS, `a whole number from 1 to ${grouped(MAX_FIGHTS)}`);
  return command
    .option("--iterations <n>", "how many fights (default: 1000)", fights)
    .option("--seed <n>", "the same seed gives the same fights", parseSeed, 1)
    .option("--jobs <n>", "how many threads (default: one for each core)", wholeNumber(1, 256, "from 1 to 256"))
    .addOption(new Option("--metric <name>", "what to judge by (default: what fits the graph)").choices(GOALS))
    .option("--duration <seconds>", "the length of a fight, in place of the scenario's", parseTime)
    .addOption(varyOption())
    .addOption(setOption())
    .option("--json", "print the result as JSON");
}
