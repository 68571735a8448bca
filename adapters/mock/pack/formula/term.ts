import type { Named } from "../../../../runtime/named.ts";
import { type Formula, type Quantity, TIMINGS, type Timing } from "./fields.ts";

/** A checked part of a formula. A constant one has been worked out. */
export interface FormulaTerm {
  timing: Timing;
  value: Quantity;
}

/** What the names in a formula can refer to. */
export interface FormulaContext {
  /** Of the spell, aura, talent or option that the formula is in. */
  rank: number;
  stats: readonly Named[];
  /** In a change to a stat: that stat's place. The caster's later ones are still to be worked out. */
  statsReady: number;
  formulas: Readonly<Record<string, string>>;
  /** The id of a thing, or a mistake as an error. */
  find(kind: "aura" | "spell" | "power" | "tag", name: string): string | Error;
  /** The character's rank, 0 if it has none. Its race, and a weapon that it carries in a hand, count as 1. */
  rankOf(kind: "talent" | "option" | "race" | "carries", name: string): number | Error;
  /** Told of a formula that changes with time alone, or reads the value of an aura: its own, if none is named. */
  onRead(what: "clock" | "value", aura?: string): void;
}

export const constantTerm = (value: number): FormulaTerm => ({ timing: "constant", value });

export const formulaOf = ({ value }: FormulaTerm): Formula => (typeof value === "number" ? () => value : value);

export function latestTiming(terms: readonly FormulaTerm[]): Timing {
  return TIMINGS[Math.max(0, ...terms.map(({ timing }) => TIMINGS.indexOf(timing)))] as Timing;
}

/** A term made of others. If they are all constant, it is worked out at once. */
export function combine(terms: readonly FormulaTerm[], build: (...parts: Formula[]) => Formula): FormulaTerm {
  const timing = latestTiming(terms);
  const formula = build(...terms.map(formulaOf));
  // A constant formula never looks at its impact.
  return { timing, value: timing === "constant" ? formula(undefined as never) : formula };
}
