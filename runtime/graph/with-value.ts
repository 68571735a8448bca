import type { Path } from "../problem.ts";

/** A copy with one value replaced. It shares everything off the way there, which must exist. */
export function withValueAt<Whole>(whole: Whole, [step, ...rest]: Path, value: unknown): Whole {
  if (step === undefined) return value as Whole;
  const inner = withValueAt((whole as Record<string | number, unknown>)[step], rest, value);
  return (Array.isArray(whole) ? whole.with(step as number, inner) : { ...whole, [step]: inner }) as Whole;
}
