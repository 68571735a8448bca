import { parseGraph } from "../../game/graph/format.ts";
import { CAVEATS, type CaveatFields } from "../../game/host/caveats.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { didYouMean } from "../../runtime/names.ts";
import { counted, printable } from "../../runtime/wording.ts";
import { runAblation } from "../../tools/simulation/ablation.ts";
import type { BatchConfig } from "../../tools/simulation/batch.ts";
import { addedCaveats } from "../../tools/simulation/caveat-tally.ts";
import type { Experiment } from "../../tools/simulation/experiment.ts";
import { formatDifference, formatEstimate, formatPercent } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import { type Parameter, parametersOf } from "../../tools/simulation/parameters.ts";
import { type Change, conclusionOf, DEFAULT_BUDGET, dependencyOf, suggest } from "../../tools/simulation/suggest.ts";
import { defaultRange, type SweepRange, sweep } from "../../tools/simulation/sweep.ts";
import { refuseToOverwrite, withFile, writeAtomically } from "../files.ts";
import { EXIT, UsageError } from "../usage-error.ts";
import { type BatchOptions, goalOf, type LoadedVariant, loadVariant, withPool } from "./setup.ts";
import { DEFAULT_FIGHTS } from "./sim.ts";
import { table } from "./table.ts";

interface TuneOptions extends BatchOptions, Partial<SweepRange> {
  worth?: boolean;
  sweep?: string | true;
  suggest?: boolean;
  budget?: number;
  out?: string;
}

function experimentLines<Meta>(result: Experiment<Meta>, head: string, name: (meta: Meta) => string) {
  const { fights, goal, baseline, findings } = result;
  const rows = findings.map((finding) => {
    const { difference, fault, doesHarm } = finding;
    const harm = doesHarm ? ", with more deaths or failed expectations" : "";
    const caveats = addedCaveats(result, finding).map(
      (one) => `; ${CAVEATS[one.kind].short} in ${counted(one.fights ?? fights, "fight")}`,
    );
    return [
      name(finding),
      ...(difference ? [formatDifference(difference), difference.verdict + harm + caveats.join("")] : ["", fault]),
    ];
  });
  const { title } = MEASURES[goal];
  return [
    `${title} ${formatEstimate(baseline)} as it is, over ${counted(fights, "fight")}`,
    ...table([[head, title, ""], ...rows]),
  ];
}

function findParameter({ variant }: LoadedVariant, name: string | true): Parameter {
  const parameters = parametersOf(variant);
  const found = parameters.find((parameter) => parameter.name === name);
  if (found) return found;
  if (parameters.length === 0) throw new UsageError("error: This graph has no number to sweep.");
  const names = parameters.map((parameter) => parameter.name);
  const fault = name === true ? "Name a number to sweep." : `There is no number "${name}".${didYouMean(name, names)}`;
  const list = table(parameters.map((parameter) => [parameter.name, `${parameter.value} in ${parameter.text}`]));
  throw new UsageError([printable(`error: ${fault} There is:`), ...list].join("\n"));
}

async function experimentOf(
  entry: LoadedVariant,
  config: BatchConfig,
  options: TuneOptions,
): Promise<[CaveatFields, string[]]> {
  const progress = (show: (line: () => string) => void) => (partial: () => { progress: number }) =>
    show(() => formatPercent(partial().progress));
  if (options.sweep === undefined) {
    const worth = await withPool([entry], options, (pool, show) =>
      runAblation(pool, entry.variant, config, progress(show)),
    );
    return [worth, experimentLines(worth, "Without", ({ title, depth }) => "  ".repeat(depth) + title)];
  }
  const parameter = findParameter(entry, options.sweep);
  const defaults = defaultRange(parameter);
  const { from = defaults.from, to = defaults.to, step = defaults.step } = options;
  const swept = await withPool([entry], options, (pool, show) =>
    sweep(pool, entry.variant, parameter, { from, to, step }, config, progress(show)),
  );
  return [swept, experimentLines(swept, `${parameter.name}, now ${parameter.value}`, ({ value }) => String(value))];
}

function changeLines(change: Change, index: number, { goal }: BatchConfig): string[] {
  const { title, text, before, after, gain } = change;
  const details = [
    before && after ? `${before} → ${after}` : before || after,
    gain && `${MEASURES[goal].title} ${formatDifference(gain)}`,
    dependencyOf(change),
  ];
  return [`${index + 1}. ${title}: ${text}`, ...details.flatMap((line) => (line ? `   ${line}` : []))];
}

async function suggestionOf(
  entry: LoadedVariant,
  config: BatchConfig,
  options: TuneOptions,
): Promise<[CaveatFields, string[]]> {
  const { out, budget = DEFAULT_BUDGET } = options;
  const search = new AbortController();
  const suggestion = await withPool(
    [entry],
    options,
    (pool, show) =>
      suggest(pool, entry.variant, { ...config, budget, signal: search.signal }, (partial) =>
        show(() => {
          const { progress, stage, tried, changes } = partial();
          return `${formatPercent(progress)}  ${stage}: ${counted(tried, "variant")}, ${counted(changes.length, "change")}`;
        }),
      ),
    search,
  );
  const { winner, changed: _, ...shown } = suggestion;
  const lines = [
    ...shown.changes.flatMap((change, index) => changeLines(change, index, config)),
    conclusionOf(suggestion),
    ...(shown.addedCaveats ?? []).map(({ text }) => `With the changes: ${text}`),
  ];
  if (winner && out !== undefined) {
    // --duration and --vary were for the search alone.
    const text = serializeGraph({ ...winner.graph, scenario: parseGraph(entry.text).scenario });
    await withFile(out, () => writeAtomically(out, text));
  }
  if (out !== undefined) lines.push(winner ? `It is saved as ${out}.` : `Nothing was written to ${out}.`);
  return [shown, lines.map(printable)];
}

export async function tune(file: string, options: TuneOptions): Promise<number> {
  const { seed, iterations: fights = DEFAULT_FIGHTS, from, to, step } = options;
  if ([options.worth, options.sweep, options.suggest].filter((given) => given !== undefined).length !== 1)
    throw new UsageError("error: Give one of --worth, --sweep and --suggest.");
  if (options.out !== undefined && !options.suggest) throw new UsageError("error: --out goes with --suggest.");
  if (options.budget !== undefined && !options.suggest) throw new UsageError("error: --budget goes with --suggest.");
  if ((from ?? to ?? step) !== undefined && options.sweep === undefined)
    throw new UsageError("error: --from, --to and --step go with --sweep.");
  const entry = await loadVariant(file, options);
  await refuseToOverwrite(file, [options.out]);
  const goal = goalOf(entry, options);
  const [result, lines] = await (options.suggest ? suggestionOf : experimentOf)(entry, { seed, fights, goal }, options);
  const caveats = (result.caveats ?? []).map(({ text }) => printable(text));
  console.log(options.json ? JSON.stringify(result, null, 2) : [...lines, ...caveats].join("\n"));
  if (options.json) for (const line of caveats) console.error(line);
  return EXIT.ok;
}
