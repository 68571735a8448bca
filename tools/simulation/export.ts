import type { Batch } from "./batch.ts";
import type { RankedWeights } from "./equivalence-points.ts";
import { MEASURE_NAMES } from "./measures.ts";
import type { ScenarioComparison } from "./scenario-comparison.ts";
import type { StatWeights } from "./stat-weights.ts";

type Cell = string | number | null;

/** A spreadsheet runs a cell that starts with one of these, even in quotes, unless an apostrophe comes first. */
const FORMULA = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;

function cellText(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  return `"${FORMULA.test(cell) ? "'" : ""}${cell.replaceAll('"', '""')}"`;
}

const figureLines = (graph: string, table: string, name: string, figures: object | null): Cell[][] =>
  Object.entries(figures ?? {}).map(([figure, value]) => [graph, table, name, figure, value]);

/** One figure a line. The byte-order mark makes spreadsheets read it as UTF-8. */
function csvText(lines: Cell[][]): string {
  const all = [["graph", "table", "name", "figure", "value"], ...lines];
  return `\ufeff${all.map((cells) => cells.map(cellText).join(",")).join("\r\n")}\r\n`;
}

const jsonText = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

export function csvOf({ reports, differences }: Batch, names: string[]): string {
  const lines: Cell[][] = [];
  for (const [index, report] of reports.entries()) {
    const [graph = "", difference] = [names[index], differences[index - 1]];
    const add = (table: string, name: string, figures: object) =>
      lines.push(...figureLines(graph, table, name, figures));
    add("batch", "", { iterations: report.iterations, badFights: report.badFights });
    for (const name of report.unbound ?? []) add("unbound", name, { used: 1 });
    for (const { kind, names: _, ...figures } of report.caveats ?? []) add("caveats", kind, figures);
    for (const name of MEASURE_NAMES) add("metrics", name, report.metrics[name]);
    if (difference) add("difference", report.goal, difference);
    for (const table of ["spells", "auras", "resources"] as const)
      for (const { name, ...figures } of report[table]) add(table, name, figures);
    for (const { key, ...figures } of report.nodes) add("nodes", key, figures);
    for (const { that, ...figures } of report.checks) add("checks", that, figures);
    for (const { kind, subject, text, fights, times, example, places } of report.causes) {
      const { seed, at, detail } = example;
      add("causes", text, { kind, subject, fights, times, seed, at, detail });
      for (const [rank, { position, times, seed, at }] of places.entries())
        add("places", `${text}, place ${rank + 1}`, { x: position[0], y: position[1], times, seed, at });
    }
    for (const [name, figures] of Object.entries(report.fights)) add("fights", name, figures);
    for (const { from, to, count } of report.histogram) add("histogram", `from ${from} to ${to}`, { count });
  }
  return csvText(lines);
}

/** What is saved of a batch as JSON: one graph's report, or each graph's with how it differs from the first. */
export function jsonOf({ reports, differences }: Batch, names: string[], seed: number): string {
  const named = reports.map((report, index) => ({
    name: names[index],
    seed,
    ...report,
    difference: differences[index - 1],
  }));
  return jsonText(named.length === 1 ? named[0] : { iterations: reports[0]?.iterations, graphs: named });
}

export function jsonOfWeights(weights: StatWeights, ranked: RankedWeights, name: string, seed: number): string {
  const { fights: iterations, goal, baseline, noEffect, caveats } = weights;
  return jsonText({ name, seed, iterations, goal, baseline, ...ranked, noEffect, caveats });
}

export function csvOfWeights(weights: StatWeights, { reference, stats }: RankedWeights, graph: string): string {
  const { fights: iterations, goal, baseline, noEffect, caveats = [] } = weights;
  return csvText([
    ...figureLines(graph, "batch", "", { iterations, reference }),
    ...caveats.flatMap(({ kind, text }) => figureLines(graph, "caveats", kind, { text })),
    ...figureLines(graph, "metrics", goal, baseline),
    ...stats.flatMap(({ name, value, step, limit, weight, ep, below }) => [
      ...figureLines(graph, "stats", name, { value, step, limit }),
      ...Object.entries({ weight, ep, below }).flatMap(([table, figures]) => figureLines(graph, table, name, figures)),
    ]),
    ...noEffect.flatMap((name) => figureLines(graph, "weight", name, { mean: 0, ci95: 0 })),
  ]);
}

export function jsonOfScenarios(comparison: ScenarioComparison, names: string[], seed: number): string {
  const { fights: iterations, goal, scenarios, conclusions } = comparison;
  return jsonText({
    seed,
    iterations,
    goal,
    scenarios: scenarios.map(({ graphs, ...scenario }) => ({
      ...scenario,
      graphs: graphs.map((graph, index) => ({ name: names[index], ...graph })),
    })),
    conclusions: conclusions.map((conclusion, index) => ({ name: names[index + 1], ...conclusion })),
  });
}

export function csvOfScenarios({ fights, goal, scenarios, conclusions }: ScenarioComparison, names: string[]): string {
  return csvText(
    names.flatMap((graph, index) => [
      ...figureLines(graph, "batch", "", { iterations: fights }),
      ...scenarios.flatMap(({ name, graphs }) => {
        const { estimate = null, difference = null, caveats = [] } = graphs[index] ?? {};
        return [
          ...figureLines(graph, goal, name, estimate),
          ...figureLines(graph, "difference", name, difference),
          ...caveats.flatMap(({ kind, text }) => figureLines(graph, "caveats", name, { [kind]: text })),
        ];
      }),
      ...figureLines(graph, "conclusion", "", conclusions[index - 1] ?? null),
    ]),
  );
}
