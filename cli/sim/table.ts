import { printable } from "../../runtime/wording.ts";

/** Lines of columns: the first set to the left, and the others to the right. */
export function table(rows: string[][], indent = "  "): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0]?.map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0))) ?? [];
  const pad = (cell: string, column: number) => cell[column === 0 ? "padEnd" : "padStart"](widths[column] ?? 0);
  return cells.map((row) => (indent + row.map(pad).join("  ")).trimEnd());
}
