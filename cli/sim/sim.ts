import { counted, printable } from "../../runtime/wording.ts";
import { type Batch, runBatch } from "../../tools/simulation/batch.ts";
import { csvOf, jsonOf } from "../../tools/simulation/export.ts";
import { formatDifference, formatEstimate, formatPercent } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import type { Report } from "../../tools/simulation/report.ts";
import { keyFiguresOf, tablesOf } from "../../tools/simulation/tables.ts";
import { refuseToOverwrite, withFile, writeAtomically } from "../files.ts";
import { EXIT, UsageError } from "../usage-error.ts";
import { causeLines } from "./causes.ts";
import { type SimOptions, writeOutput } from "./output.ts";
import { scenariosOutput } from "./scenarios.ts";
import { goalOf, type LoadedVariant, loadVariant, withPool } from "./setup.ts";
import { table } from "./table.ts";
import { weightsOutput } from "./weights.ts";

export const DEFAULT_FIGHTS = 1000;
const MAX_FIGHTS_FOR_TARGET_ERROR = 100_000;

const headline = ({ goal, metrics }: Report) => `${MEASURES[goal].title} ${formatEstimate(metrics[goal])}`;

function reportLines(report: Report, entry: LoadedVariant, options: SimOptions): string[] {
  const figures = keyFiguresOf(report, entry.measures);
  const examples = Object.entries(report.fights).map(([name, { seed, value }]) => [
    `${name} fight`,
    formatEstimate({ mean: value, ci95: 0 }),
    `--seed ${seed}`,
  ]);
  const tables = tablesOf(report).flatMap(({ headers, rows }) => [
    "",
    ...table([headers, ...rows.map(({ cells }) => cells)]),
  ]);
  return [
    `  ${headline(report)}, with 95% confidence`,
    ...(figures.length > 0 ? [`  ${figures.join(", ")}`] : []),
    ...(report.caveats ?? []).map(({ text }) => printable(`  ${text}`)),
    ...table(examples),
    ...causeLines(report, entry, options),
    ...tables,
  ];
}

function comparisonLines({ reports, differences }: Batch, names: string[]): string[] {
  return table(
    reports.map((report, index) => {
      const difference = differences[index - 1];
      const beside = difference ? [formatDifference(difference), difference.verdict] : ["", "the baseline"];
      return [names[index] ?? "", headline(report), ...beside];
    }),
  );
}

function checkOptions(files: string[], { weights, stats, reference, scenarios, scenario, error }: SimOptions): void {
  const hasScenarios = (scenarios ?? scenario) !== undefined;
  if (!weights && (stats ?? reference) !== undefined)
    throw new UsageError("error: --stats and --reference go with --weights.");
  if (weights && hasScenarios) throw new UsageError("error: Give either --weights or scenarios.");
  if (weights && files.length > 1) throw new UsageError("error: --weights takes one graph.");
  if ((weights || hasScenarios) && error !== undefined)
    throw new UsageError("error: --error does not go with --weights or scenarios. Use --iterations.");
}

/** The first file is the baseline of the others. */
export async function sim(files: string[], options: SimOptions): Promise<number> {
  const { seed, error: targetError, csv, json } = options;
  checkOptions(files, options);
  const entries: LoadedVariant[] = [];
  for (const file of files) {
    entries.push(await loadVariant(file, options));
    await refuseToOverwrite(file, [csv]);
  }
  const [baseline] = entries as [LoadedVariant];
  const goal = goalOf(baseline, options);
  const fights = options.iterations ?? (targetError === undefined ? DEFAULT_FIGHTS : MAX_FIGHTS_FOR_TARGET_ERROR);
  if (options.weights || options.scenarios || options.scenario) {
    const output = options.weights
      ? weightsOutput(baseline, fights, options)
      : scenariosOutput(entries, fights, options);
    await writeOutput(await output, options);
    return EXIT.ok;
  }
  const variants = entries.map(({ variant }) => variant);
  const batch = await withPool(entries, options, (pool, show) =>
    runBatch(pool, variants, { seed, fights, targetError, goal }, (partial) =>
      show(() => {
        const { progress, reports } = partial();
        return `${formatPercent(progress)}  ${reports.map(headline).join("  ")}`;
      }),
    ),
  );
  const [first] = batch.reports as [Report];
  const title = `${counted(first.iterations, "fight")} with seed ${seed}`;
  const caveats = batch.reports.flatMap((report, index) =>
    (report.caveats ?? []).map(({ text }) => printable(`${files[index]}: ${text}`)),
  );
  const causes = () =>
    entries.flatMap((entry, index) => causeLines(batch.reports[index] as Report, entry, options, `${entry.file}: `));
  const lines =
    files.length === 1
      ? [printable(`${variants[0]?.graph.name ?? files[0]}: ${title}`), ...reportLines(first, baseline, options)]
      : [`${title} each, in pairs, with 95% confidence`, ...comparisonLines(batch, files), ...caveats, ...causes()];
  process.stdout.write(json ? jsonOf(batch, files, seed) : `${lines.join("\n")}\n`);
  if (json) for (const line of caveats) console.error(line);
  if (batch.missedTargetError)
    console.error(`The error is still more than ${targetError}%. Allow more with --iterations.`);
  if (csv !== undefined) await withFile(csv, () => writeAtomically(csv, csvOf(batch, files)));
  return EXIT.ok;
}
