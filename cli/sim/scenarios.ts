import { capitalised, counted, printable } from "../../runtime/wording.ts";
import { csvOfScenarios, jsonOfScenarios } from "../../tools/simulation/export.ts";
import { formatDifference, formatEstimate, formatPercent } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import { compareScenarios } from "../../tools/simulation/scenario-comparison.ts";
import type { SimOptions, SimOutput } from "./output.ts";
import { goalOf, type LoadedVariant, withPool } from "./setup.ts";
import { table } from "./table.ts";

export async function scenariosOutput(
  entries: LoadedVariant[],
  fights: number,
  options: SimOptions,
): Promise<SimOutput> {
  const { seed, scenario: scenarios } = options;
  const goal = goalOf(entries[0] as LoadedVariant, options);
  const files = entries.map(({ file }) => file);
  const variants = entries.map(({ variant }) => variant);
  const result = await withPool(entries, options, (pool, show) =>
    compareScenarios(pool, variants, { seed, fights, goal, scenarios }, (partial) =>
      show(() => formatPercent(partial().progress)),
    ),
  );
  const { title } = MEASURES[goal];
  const tableOf = (index: number) =>
    table([
      ["Scenario", ...(index === 0 ? [title] : [`Baseline ${title}`, title, "Difference", ""])],
      ...result.scenarios.map(({ name, graphs }) => {
        const { difference } = graphs[index] ?? {};
        const shown = graphs.filter((_, place) => place === 0 || place === index);
        const beside = difference ? [formatDifference(difference), difference.verdict] : [];
        return [name, ...shown.map(({ estimate }) => formatEstimate(estimate)), ...beside];
      }),
    ]);
  const comparisons = result.conclusions.flatMap(({ verdict, text }, index) => [
    "",
    printable(`${files[index + 1]} beside ${files[0]}`),
    ...tableOf(index + 1),
    `  ${capitalised(verdict)}. ${text}`,
  ]);
  return {
    lines: [
      `${counted(result.fights, "fight")} with seed ${seed} in each scenario, with 95% confidence`,
      ...(files.length === 1 ? tableOf(0) : comparisons),
    ],
    caveats: result.scenarios.flatMap(({ name, graphs }) =>
      graphs.flatMap(({ caveats = [] }, index) => caveats.map(({ text }) => `${files[index]}, ${name}: ${text}`)),
    ),
    json: jsonOfScenarios(result, files, seed),
    csv: csvOfScenarios(result, files),
  };
}
