import type { Prepared } from "../../adapters/mock/prepare.ts";
import type { Catalog } from "../../game/catalog.ts";
import type { GameCompilation } from "../../game/compile/compile.ts";
import type { GameLibrary } from "../../game/compile/environment.ts";
import { titleOf } from "../../game/compile/sentence.ts";
import { expressionsOf } from "../../runtime/compile/expressions.ts";
import { isEnabled } from "../../runtime/compile/library.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { pathOf } from "../../runtime/graph/walk.ts";
import { type Problem, warningAt } from "../../runtime/problem.ts";
import { CastLinter } from "./casts.ts";
import { ConditionAnalyzer } from "./conditions.ts";
import { scriptThatNeverRuns, untriggeredActions } from "./director.ts";
import { lintExpression } from "./expressions.ts";
import { lintPhases } from "./phases.ts";
import { Reachability } from "./reachability.ts";
import { Script } from "./script.ts";
import { lintVariables } from "./variables.ts";
import { lintWords } from "./words.ts";

/** Warnings about a graph that runs, but not as it was meant to. A graph for a live game has no `mockSetup`. */
export function lint(
  compiled: GameCompilation & { catalog: Catalog },
  mockSetup: Prepared["mockSetup"],
  library: GameLibrary,
): Problem[] {
  const { graph, catalog, enabled } = compiled;
  const rulebook = mockSetup?.rulebook;
  const expressions = expressionsOf(compiled);
  const places = new Map(enabled.map((placed) => [placed.node, placed]));
  const fields = new Map(
    expressions.map((expression) => [`${expression.path.at(-1)} ${expression.placed?.node.id}`, expression]),
  );
  const constantOf = ({ id }: GraphNode, field: string) => {
    const expression = fields.get(`${field} ${id}`);
    return expression && new ConditionAnalyzer(expression.text, rulebook).constantResult(expression.term)?.holds;
  };
  const reachability = new Reachability(graph, library, constantOf);
  const ofPlayer = mockSetup && new CastLinter(mockSetup);

  const ofNodes = new Map<GraphNode, string>();
  const unreachable = new Set<GraphNode>();
  for (const { node, tree } of enabled) {
    const casts = compiled.othersTrees.has(tree) ? null : ofPlayer;
    const unknown = casts?.unknownSpellError(node);
    if (unknown) ofNodes.set(node, unknown);
    const rows = /^(priority|actionList)$/.test(node.type)
      ? (node.children ?? []).filter((row) => isEnabled(row, library))
      : [];
    for (const [row, message] of casts?.shadowedRows(rows) ?? []) ofNodes.set(row, message);
    const { barrier, outcome, beyond = [] } = reachability.barrierIn(node) ?? {};
    const cause =
      barrier &&
      `“${titleOf(barrier, library, catalog)}” comes first, and never ${outcome === "failure" ? "fails" : "succeeds"}.`;
    for (const row of beyond) {
      ofNodes.set(row, `This ${outcome === "failure" ? "row" : "step"} can never be reached: ${cause}`);
      unreachable.add(row);
    }
  }
  const script = new Script(compiled, library, (node, field) => fields.get(`${field} ${node.id}`)?.term);
  for (const [node, message] of untriggeredActions(script, mockSetup?.scenario.stopWhenDone))
    ofNodes.set(node, message);
  for (const [node, message] of scriptThatNeverRuns(script, enabled)) ofNodes.set(node, message);
  const isDead = (node: GraphNode) => unreachable.has(node) || constantOf(node, "when") === false;
  const phases = lintPhases(script, isDead, expressions, mockSetup?.scenario);
  return [
    ...Array.from(ofNodes, ([node, message]) => {
      const placed = places.get(node);
      return { ...warningAt(placed ? pathOf(placed) : [], message), nodeId: node.id };
    }),
    ...phases,
    ...lintWords(compiled, expressions, mockSetup),
    ...expressions.flatMap((expression) => lintExpression(expression, library, rulebook)),
    ...lintVariables(compiled, enabled, expressions, library),
  ];
}
