import type { GameCompilation } from "../../game/compile/compile.ts";
import type { GameLibrary } from "../../game/compile/environment.ts";
import type { CheckedExpression } from "../../runtime/compile/expressions.ts";
import type { Slot } from "../../runtime/engine/program.ts";
import { partsOf } from "../../runtime/expression/term.ts";
import { showValue } from "../../runtime/expression/value.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import { own } from "../../runtime/names.ts";
import type { Problem } from "../../runtime/problem.ts";
import { warningIn } from "./expressions.ts";

/** Each variable that is read and that no node sets, at its first reading. */
export function lintVariables(
  { scopes }: GameCompilation,
  enabled: NodeLocation[],
  expressions: CheckedExpression[],
  library: GameLibrary,
): Problem[] {
  const handled = new Set<Slot | undefined>();
  for (const { node, tree } of enabled) {
    for (const [name, spec] of Object.entries(library.nodes.get(node.type)?.params ?? {}))
      if (spec.kind === "variable")
        handled.add(scopes.trees.get(tree)?.variable(String(own(node.params, name) || spec.default)));
  }
  const problems: Problem[] = [];
  for (const expression of expressions) {
    for (const term of partsOf(expression.term)) {
      const slot = term.entry?.variable;
      if (slot === undefined || handled.has(slot)) continue;
      handled.add(slot);
      const value = typeof slot.initial === "string" ? `'${slot.initial}'` : showValue(slot.initial);
      const message = `vars.${slot.name} is read but never set, so it stays ${value}. Add a Set Variable, or make it a control.`;
      problems.push(warningIn(expression, term, message));
    }
  }
  return problems;
}
