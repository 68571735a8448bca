import { type Evaluate, link, type Term } from "./term.ts";

const UNKNOWN = Number.POSITIVE_INFINITY;
/** Times are rounded to a microsecond, so a comparison can turn that much sooner than it would exactly. */
const MARGIN = 2e-6;

/** The most that a term's value changes in a second while nothing happens in the game. */
export function driftOf({ constant, entry, operands, operators = [], type }: Term): number {
  if (constant !== undefined) return 0;
  const drifts = operands.map(driftOf);
  if (drifts.every((drift) => drift === 0)) return entry ? (entry.drift ?? UNKNOWN) : 0;
  const isSum = type === "number" && operators.length > 0 && operators.every((one) => one === "+" || one === "-");
  return isSum ? drifts.reduce((sum, drift) => sum + drift) : UNKNOWN;
}

/** An "and" stays false for as long as any one of its false parts does, and true while all of its parts do. */
function linkLogic(operands: Term[], decider: boolean): Evaluate<number> {
  const parts = operands.map((operand) => ({ value: link(operand), steadyFor: linkSteadiness(operand) }));
  return (scope) => {
    let seconds = Number.POSITIVE_INFINITY;
    for (const { value, steadyFor } of parts) {
      if (value(scope) === decider) return steadyFor(scope);
      seconds = Math.min(seconds, steadyFor(scope));
    }
    return seconds;
  };
}

/** Gives the seconds for which a pure term is sure to keep its value while nothing happens in the game. */
function linkSteadiness(term: Term): Evaluate<number> {
  const { role, operands } = term;
  if (driftOf(term) === 0) return () => Number.POSITIVE_INFINITY;
  if (role === "and" || role === "or") return linkLogic(operands, role === "or");
  const [left, right] = operands;
  if (role === "not" && left) return linkSteadiness(left);
  if (role !== "comparison" || left?.type !== "number" || !right || operands.length > 2) return () => 0;
  const speed = driftOf(left) + driftOf(right);
  if (speed === UNKNOWN) return () => 0;
  const [a, b] = [link(left), link(right)] as [Evaluate<number>, Evaluate<number>];
  return (scope) => Math.max(0, Math.abs(a(scope) - b(scope)) / speed - MARGIN) || 0;
}

/** The same for several terms together. They are linked when first asked, since most never are. */
export function steadinessOf(terms: readonly Term[]): Evaluate<number> {
  let parts: Evaluate<number>[] | undefined;
  return (scope) => {
    parts ??= terms.map(linkSteadiness);
    let seconds = Number.POSITIVE_INFINITY;
    for (const steadyFor of parts) seconds = Math.min(seconds, steadyFor(scope));
    return seconds;
  };
}
