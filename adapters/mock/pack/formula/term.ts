import type { Named } from "../../../../runtime/named.ts";
import { type Formula, type Quantity, TIMINGS, type Timing } from "./fields.ts";

/** A checked part of a formula. A constant one has been worked out. */
export interface FormulaTerm {
  timing: Timing;
  value: Quantity;
  /** It depends on no more than the attack and the stats of caster and target. */
  isOfStats?: boolean;
  /** It is made of other terms, and so takes longer to work out than to remember. */
  isCompound?: boolean;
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

export const constantTerm = (value: number): FormulaTerm => ({ timing: "constant", value, isOfStats: true });

/** Works a formula of stats out again only when they have changed. */
function memoized(formula: Formula): Formula {
  const last = { value: Number.NaN, attack: {}, stats: {}, casterEntry: {}, targetEntry: {} };
  return (impact) => {
    const { attack, castStats, caster, target } = impact;
    if (caster.statEntry === null || target.statEntry === null) return formula(impact);
    const isSame = last.attack === attack && last.stats === castStats.values;
    if (isSame && last.casterEntry === caster.statEntry && last.targetEntry === target.statEntry) return last.value;
    last.attack = attack;
    last.stats = castStats.values;
    last.casterEntry = caster.statEntry;
    last.targetEntry = target.statEntry;
    last.value = formula(impact);
    return last.value;
  };
}

/** A term's value, for a formula that is worked out at each use. */
export const liveValueOf = ({ value, isOfStats, isCompound }: FormulaTerm): Quantity =>
  isOfStats && isCompound && typeof value === "function" ? memoized(value) : value;

export function latestTiming(terms: readonly FormulaTerm[]): Timing {
  return TIMINGS[Math.max(0, ...terms.map(({ timing }) => TIMINGS.indexOf(timing)))] as Timing;
}

/** A term made of others. If they are all constant, it is worked out at once. */
export function combine(terms: readonly FormulaTerm[], build: (...parts: Quantity[]) => Formula): FormulaTerm {
  const timing = latestTiming(terms);
  const formula = build(...terms.map((term) => (timing === "live" ? liveValueOf(term) : term.value)));
  // A constant formula never looks at its impact.
  if (timing === "constant") return constantTerm(formula(undefined as never));
  return { timing, value: formula, isOfStats: terms.every((term) => term.isOfStats), isCompound: true };
}
