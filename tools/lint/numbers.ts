import type { Rulebook } from "../../adapters/mock/pack/rulebook.ts";
import type { Scope } from "../../runtime/engine/run.ts";
import type { Range } from "../../runtime/expression/entry.ts";
import { link, type Term } from "../../runtime/expression/term.ts";
import type { Value } from "../../runtime/expression/value.ts";

const UNBOUNDED = Number.POSITIVE_INFINITY;
const RANGES = { percent: [0, 100], share: [0, 1], count: [0, UNBOUNDED], amount: [0, UNBOUNDED] } as const;

const readsNothing = ({ entry, operands }: Term): boolean => entry === undefined && operands.every(readsNothing);

/** The value of a term that is made of literals and operators alone. */
export function constantValue(term: Term): Value | undefined {
  try {
    return readsNothing(term) ? link(term)(undefined as unknown as Scope) : undefined;
  } catch {
    return undefined;
  }
}

export function scaleOf({ entry, operators, operands }: Term) {
  const [part, whole] = operands.map((operand) => operand.entry?.name);
  return operators?.join() === "/" && part === "health" && whole === "healthMax" ? "share" : entry?.scale;
}

const idOf = (term: Term | undefined) => (term?.constant as { id: string } | undefined)?.id ?? "";

/** The pack says how many stacks or charges there can be. */
function maxOf({ entry, operands }: Term, rulebook: Rulebook | undefined): number | undefined {
  if (entry?.on === "unit" && entry.name.endsWith("Stacks")) return rulebook?.auras.get(idOf(operands[1]))?.maxStacks;
  const isCharges = entry?.on === "spell" && entry.name.startsWith("charges");
  return isCharges ? rulebook?.spells.get(idOf(operands[0]?.operands[0]))?.charges : undefined;
}

/** The minimum and maximum of a number. */
export function rangeOf(term: Term, rulebook: Rulebook | undefined): Range {
  const value = constantValue(term);
  if (typeof value === "number") return [value, value];
  const scale = scaleOf(term);
  const [min, max] = term.entry?.range ?? (scale ? RANGES[scale] : [-UNBOUNDED, UNBOUNDED]);
  return [min, maxOf(term, rulebook) ?? max];
}
