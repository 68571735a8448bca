import type { Part, Reading } from "../runtime/expression/probe.ts";
import { rounded } from "../runtime/wording.ts";

export interface BreakdownRow {
  text: string;
  depth: number;
  value: Reading;
  compares: boolean;
  /** It gave the whole expression its value. */
  deciding: boolean;
  /** An earlier term had decided already, so the run did not ask. */
  skipped: boolean;
}

/** An expression with the value of each of its parts at one tick. */
export interface Breakdown {
  field: string;
  rows: BreakdownRow[];
}

export function showReading(reading: Reading): string {
  if (reading === null) return "missing";
  return typeof reading === "number" ? rounded(reading, Math.abs(reading) < 10 ? 3 : 2) : String(reading);
}

/** The indexes of the parts within one, at any depth. */
function within(parts: readonly { depth: number }[], index: number): number[] {
  const depth = parts[index]?.depth ?? 0;
  const found: number[] = [];
  for (let next = index + 1; (parts[next]?.depth ?? depth) > depth; next++) found.push(next);
  return found;
}

export function breakDown(
  field: string,
  text: string,
  parts: readonly Part[],
  readings: readonly Reading[],
): Breakdown {
  const rows = parts.map(({ start, end, depth, role }, index) => ({
    text: text.slice(start, end).replace(/\s+/g, " "),
    depth,
    value: readings[index] ?? null,
    compares: role === "comparison",
    deciding: false,
    skipped: false,
  }));
  const operandsOf = (index: number) =>
    within(parts, index).filter((other) => parts[other]?.depth === (parts[index]?.depth ?? 0) + 1);
  const isLogic = (index: number) => parts[index]?.role === "and" || parts[index]?.role === "or";

  const decide = (index: number) => {
    const row = rows[index] as BreakdownRow;
    const { role } = parts[index] as Part;
    const operands = operandsOf(index);
    // `&&` is settled by its first false term, and `||` by its first true one. Otherwise it takes them all.
    const settles = isLogic(index) && row.value === (role === "or");
    const settler = operands.find((operand) => rows[operand]?.value === row.value);
    let causes = isLogic(index) || role === "not" ? operands : [];
    if (settles) causes = settler === undefined ? [] : [settler];
    if (role === "not") causes = causes.filter(isLogic);
    if (settles && settler !== undefined) {
      const lastAsked = within(parts, settler).at(-1) ?? settler;
      for (const other of within(parts, index)) (rows[other] as BreakdownRow).skipped ||= other > lastAsked;
    }
    row.deciding = causes.length === 0;
    for (const cause of causes) decide(cause);
  };
  if (rows.length > 0) decide(0);
  return { field, rows };
}

/** A comparison with its sides replaced by their values: "100 < 75". */
function fillIn(text: string, figures: BreakdownRow[]): string {
  let filled = "";
  let rest = text;
  for (const figure of figures) {
    const at = rest.indexOf(figure.text);
    filled += rest.slice(0, at) + showReading(figure.value);
    rest = rest.slice(at + figure.text.length);
  }
  return filled + rest;
}

/** Why a condition came out as it did, from its deciding terms: "player.hp was 100, so 100 < 75 was false". */
export function causeIn({ rows }: Breakdown): { long: string; short: string } {
  const causes = rows.flatMap((row, index) => {
    if (!row.deciding) return [];
    const inner = within(rows, index).map((other) => rows[other] as BreakdownRow);
    const missing = inner.findLast(({ value }) => value === null);
    const figures = inner.filter(({ depth, value }) => depth === row.depth + 1 && typeof value === "number");
    const facts = missing
      ? [`${missing.text} was missing`]
      : figures.map(({ text, value }) => `${text} was ${showReading(value)}`);
    const filledIn = !missing && figures.length > 0 && row.compares && fillIn(row.text, figures);
    const verdict = showReading(row.value);
    if (filledIn)
      return [{ long: `${facts.join(" and ")}, so ${filledIn} was ${verdict}`, short: `${verdict}: ${filledIn}` }];
    const long = `${row.text} was ${verdict}${facts.length > 0 ? ` (${facts.join(", ")})` : ""}`;
    return [
      {
        long,
        short: missing ? `${missing.text} missing` : "condition false",
      },
    ];
  });
  const shown = causes.slice(0, 3).map(({ long }) => long);
  const more = causes.length > shown.length ? `, and ${causes.length - shown.length} more` : "";
  return { long: shown.join(", and ") + more, short: causes[0]?.short ?? "condition false" };
}
