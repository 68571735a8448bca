import { counted, printable } from "../../runtime/wording.ts";
import { type Batch, runBatch } from "../../tools/simulation/batch.ts";
import { differenceText, estimateText, percentOf } from "../../tools/simulation/figures.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import type { Report } from "../../tools/simulation/report.ts";
import { csvOf, jsonOf } from "../../tools/simulation/saving.ts";
import { tablesOf } from "../../tools/simulation/tables.ts";
import { refuseToOverwrite, withFile, writeAtomically } from "../files.ts";
import { EXIT } from "../mistake.ts";
import { type BatchOptions, type Entry, enter, withCrew } from "./entering.ts";
import { table } from "./table.ts";

export const USUAL_FIGHTS = 1000;
const MOST_FOR_AN_ERROR = 100_000;

const headline = ({ goal, metrics }: Report) => `${MEASURES[goal].title} ${estimateText(metrics[goal])}`;

function reportLines(report: Report): string[] {
  const examples = Object.entries(report.fights).map(([name, { seed, value }]) => [
    `${name} fight`,
    estimateText({ mean: value, ci95: 0 }),
    `--seed ${seed}`,
  ]);
  const tables = tablesOf(report).flatMap(({ heads, rows }) => [
    "",
    ...table([heads, ...rows.map(({ cells }) => cells)]),
  ]);
  return [
    `  ${headline(report)}, with 95% confidence`,
    ...(report.caveats ?? []).map(({ text }) => printable(`  ${text}`)),
    ...table(examples),
    ...tables,
  ];
}

function comparisonLines({ reports, differences }: Batch, names: string[]): string[] {
  return table(
    reports.map((report, index) => {
      const difference = differences[index - 1];
      const beside = difference ? [differenceText(difference), difference.verdict] : ["", "the baseline"];
      return [names[index] ?? "", headline(report), ...beside];
    }),
  );
}

/** The first file is the baseline of the others. */
export async function sim(files: string[], options: BatchOptions & { error?: number; csv?: string }): Promise<number> {
  const { seed, metric: goal, error: targetError, csv, json } = options;
  const entries: Entry[] = [];
  for (const file of files) {
    entries.push(await enter(file, options));
    await refuseToOverwrite(file, [csv]);
  }
  const fights = options.iterations ?? (targetError === undefined ? USUAL_FIGHTS : MOST_FOR_AN_ERROR);
  const entrants = entries.map(({ entrant }) => entrant);
  const batch = await withCrew(entries, options, (crew, show) =>
    runBatch(crew, entrants, { seed, fights, targetError, goal }, (sofar) =>
      show(() => {
        const { progress, reports } = sofar();
        return `${percentOf(progress)}  ${reports.map(headline).join("  ")}`;
      }),
    ),
  );
  const [first] = batch.reports as [Report];
  const title = `${counted(first.iterations, "fight")} with seed ${seed}`;
  const caveats = batch.reports.flatMap((report, index) =>
    (report.caveats ?? []).map(({ text }) => printable(`${files[index]}: ${text}`)),
  );
  const lines =
    files.length === 1
      ? [printable(`${entrants[0]?.graph.name ?? files[0]}: ${title}`), ...reportLines(first)]
      : [`${title} each, in pairs, with 95% confidence`, ...comparisonLines(batch, files), ...caveats];
  process.stdout.write(json ? jsonOf(batch, files, seed) : `${lines.join("\n")}\n`);
  if (json) for (const line of caveats) console.error(line);
  if (batch.missesError) console.error(`The error is still more than ${targetError}%. Allow more with --iterations.`);
  if (csv !== undefined) await withFile(csv, () => writeAtomically(csv, csvOf(batch, files)));
  return EXIT.fine;
}
