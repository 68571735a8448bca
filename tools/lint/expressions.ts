import type { Rulebook } from "../../adapters/mock/pack/rulebook.ts";
import type { GameLibrary } from "../../game/compile/environment.ts";
import type { CheckedExpression } from "../../runtime/compile/expressions.ts";
import { isImpure, type Term } from "../../runtime/expression/term.ts";
import { type Problem, warningAt } from "../../runtime/problem.ts";
import { ConditionAnalyzer } from "./conditions.ts";

export function warningIn({ path, placed, offset }: CheckedExpression, { start, end }: Term, message: string): Problem {
  return { ...warningAt(path, message), nodeId: placed?.node.id, span: { start: start + offset, end: end + offset } };
}

/** A plain true or false is meant as an argument, as a variable's value, and for waiting without end. */
function isCondition({ path, placed }: CheckedExpression, library: GameLibrary): boolean {
  if (placed === null || placed.node.type === "waitUntil") return path.at(-1) === "when";
  const spec = library.nodes.get(placed.node.type)?.params?.[String(path.at(-1))];
  return path.at(-1) === "when" || (spec?.kind === "expression" && spec.type === "boolean");
}

/** The first mistake in each expression: a percent beside a fraction, ^ for a power, or a test that always comes out one way. */
export function lintExpression(
  expression: CheckedExpression,
  library: GameLibrary,
  rulebook: Rulebook | undefined,
): Problem[] {
  const conditions = new ConditionAnalyzer(expression.text, rulebook);
  const find = (term: Term, isTested: boolean): Problem | undefined => {
    const mixed = conditions.mixedScales(term);
    if (mixed) return warningIn(expression, term, mixed);
    // In Lua and on paper, it is a power.
    if (term.operators?.join() === "^" && [0.5, 2, 3].includes(term.operands[1]?.constant as number))
      return warningIn(expression, term, "^ is the bitwise exclusive or. For a power, write **.");
    const testsParts = term.role === "and" || term.role === "or" || term.role === "not";
    for (const operand of term.operands) {
      const found = find(operand, testsParts);
      if (found) return found;
    }
    // Nothing is known of a name that is not bound yet.
    const certain =
      !isImpure(term) && (term.role !== "literal" || isTested) ? conditions.constantResult(term) : undefined;
    if (certain === undefined) return undefined;
    const what =
      term === expression.term ? "This condition" : `The part ${expression.text.slice(term.start, term.end)}`;
    return warningIn(expression, term, `${what} is always ${certain.holds}. ${certain.why}`.trim());
  };
  const found = find(expression.term, isCondition(expression, library));
  return found ? [found] : [];
}
