import * as z from "zod";
import type { Impact } from "../../combat/impact.ts";
import { roll } from "../measures.ts";

/** A compiled formula. A condition gives 1 or 0. */
export type Formula = ((impact: Impact) => number) & { readsClock?: true };
export type Quantity = number | Formula;
export type Amount = Quantity | [least: number, most: number];

/**
 * When a formula is worked out, which limits what it can read. A constant one is worked out once for a character, a
 * cached one whenever auras change, and a live one at each use.
 */
export const TIMINGS = ["constant", "cached", "live"] as const;
export type Timing = (typeof TIMINGS)[number];

/** The pack holds text or a plain value here. `Linked` is what the field holds once the pack has been linked. */
function formulaField<Linked>(timing: Timing, plain: z.ZodType, expected: string, input = "formula") {
  const field = z.union([plain, z.string()], { error: `Expected ${expected}, or a formula in quotes.` });
  return field.meta({ formula: timing, input }) as unknown as z.ZodType<Linked, unknown>;
}

export const constant = (plain: z.ZodNumber) => formulaField<number>("constant", plain, "a number");
export const constantFlag = formulaField<boolean>("constant", z.boolean(), "true or false", "flag");
export const cached = (plain = z.number()) => formulaField<Quantity>("cached", plain, "a number");
export const live = (plain = z.number()) => formulaField<Quantity>("live", plain, "a number");
export const cachedCondition = formulaField<Quantity | boolean>("cached", z.boolean(), "true or false", "flag");
export const liveCondition = formulaField<Quantity | boolean>("live", z.boolean(), "true or false", "flag");
export const liveAmount = formulaField<Amount>("live", roll, "a number that is 0 or more, [least, most]", "range");

export const evaluate = (quantity: Quantity, impact: Impact) =>
  typeof quantity === "number" ? quantity : quantity(impact);

/** Whether it can change with nothing but the time changing. */
export const readsClock = (condition: Quantity | boolean | undefined) =>
  typeof condition === "function" && condition.readsClock === true;

/** A condition that is left out holds. */
export function holds(condition: Quantity | boolean | undefined, impact: Impact): boolean {
  if (condition === undefined) return true;
  return Boolean(typeof condition === "function" ? condition(impact) : condition);
}
