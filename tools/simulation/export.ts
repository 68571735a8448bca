import type { Batch } from "./batch.ts";
import { MEASURE_NAMES } from "./measures.ts";

type Cell = string | number | null;

/** A spreadsheet runs a cell that starts with one of these, even in quotes, unless an apostrophe comes first. */
const FORMULA = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;

function cellText(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  return `"${FORMULA.test(cell) ? "'" : ""}${cell.replaceAll('"', '""')}"`;
}

/** One figure a line. The byte-order mark makes spreadsheets read it as UTF-8. */
export function csvOf({ reports, differences }: Batch, names: string[]): string {
  const lines: Cell[][] = [["graph", "table", "name", "figure", "value"]];
  for (const [index, report] of reports.entries()) {
    const [graph = "", difference] = [names[index], differences[index - 1]];
    const add = (table: string, name: string, figures: object) => {
      for (const [figure, value] of Object.entries(figures)) lines.push([graph, table, name, figure, value]);
    };
    add("batch", "", { iterations: report.iterations });
    for (const name of report.unbound ?? []) add("unbound", name, { used: 1 });
    for (const { kind, names: _, ...figures } of report.caveats ?? []) add("caveats", kind, figures);
    for (const name of MEASURE_NAMES) add("metrics", name, report.metrics[name]);
    if (difference) add("difference", report.goal, difference);
    for (const table of ["spells", "auras", "resources"] as const)
      for (const { name, ...figures } of report[table]) add(table, name, figures);
    for (const { key, ...figures } of report.nodes) add("nodes", key, figures);
    for (const { that, ...figures } of report.checks) add("checks", that, figures);
    for (const [name, figures] of Object.entries(report.fights)) add("fights", name, figures);
    for (const { from, to, count } of report.histogram) add("histogram", `from ${from} to ${to}`, { count });
  }
  return `\ufeff${lines.map((cells) => cells.map(cellText).join(",")).join("\r\n")}\r\n`;
}

/** What is saved of a batch as JSON: one graph's report, or each graph's with how it differs from the first. */
export function jsonOf({ reports, differences }: Batch, names: string[], seed: number): string {
  const named = reports.map((report, index) => ({
    name: names[index],
    seed,
    ...report,
    difference: differences[index - 1],
  }));
  return `${JSON.stringify(named.length === 1 ? named[0] : { iterations: reports[0]?.iterations, graphs: named }, null, 2)}\n`;
}
