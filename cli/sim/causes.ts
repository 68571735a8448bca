import { nodeIdOf } from "../../runtime/engine/keys.ts";
import { printable, rounded } from "../../runtime/wording.ts";
import { badShareOf, type Cause, frequencyOf, ownKeyOf } from "../../tools/simulation/causes.ts";
import type { Report } from "../../tools/simulation/report.ts";
import type { Overrides } from "../overrides.ts";
import type { LoadedVariant } from "./setup.ts";

const MOST_LISTED = 10;
/** A node is explained this long before a death, which halts it. */
const LAST_TICK = 0.05;

const quoted = (word: string) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** Plays the cause's example again, and explains its node if it has one. */
function commandFor({ kind, example }: Cause, { file, variant }: LoadedVariant, overrides: Overrides): string {
  const { duration, vary, set = [] } = overrides;
  const key = ownKeyOf(example, variant.graph);
  const options: [string, string | number | undefined][] = [
    ["--seed", example.seed],
    ["--duration", duration],
    ["--vary", vary],
    ...set.map((setting): [string, string] => ["--set", setting.join("=")]),
    ["--explain", key && nodeIdOf(key)],
    ["--at", key && rounded(example.at - (kind === "death" ? LAST_TICK : 0), 6)],
  ];
  const words = options.flatMap(([flag, value]) => (value === undefined ? [] : [flag, String(value)]));
  return ["bough", "run", file, ...words].map(quoted).join(" ");
}

/** Nothing if no fight went wrong. `lead` comes before the heading. */
export function causeLines(report: Report, entry: LoadedVariant, overrides: Overrides, lead = ""): string[] {
  if (report.badFights === 0) return [];
  const lines = report.causes.slice(0, MOST_LISTED).flatMap((cause) => {
    const { at, position, detail } = cause.example;
    const place = `(${rounded(position[0], 1)}, ${rounded(position[1], 1)})`;
    return [
      `  ${cause.text}: ${frequencyOf(cause)}`,
      `    ${cause.times > 1 ? "Earliest at" : "At"} ${rounded(at, 1)} s, at ${place}. ${detail}`.trimEnd(),
      `    ${commandFor(cause, entry, overrides)}`,
    ];
  });
  const more = report.causes.length - MOST_LISTED;
  const all = [lead + badShareOf(report), ...lines, ...(more > 0 ? [`  --json and --csv list ${more} more.`] : [])];
  return ["", ...all.map((line) => printable(`  ${line}`))];
}
