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
import { Casts } from "./casts.ts";
import { Conditions } from "./conditions.ts";
import { lintExpression } from "./expressions.ts";
import { Reach } from "./reach.ts";
import { lintVariables } from "./variables.ts";

/** Warnings about a graph that runs, but not as it was meant to. A graph for a live game has no `mockSetup`. */
export function lint(
  compiled: GameCompilation & { catalog: Catalog },
  stage: Prepared["mockSetup"],
  library: GameLibrary,
): Problem[] {
  const { graph, catalog, enabled } = compiled;
  const rulebook = stage?.rulebook;
  const expressions = expressionsOf(compiled);
  const places = new Map(enabled.map((placed) => [placed.node, placed]));
  const fields = new Map(expressions.map((written) => [`${written.path.at(-1)} ${written.placed?.node.id}`, written]));
  const reach = new Reach(graph, library, ({ id }, field) => {
    const written = fields.get(`${field} ${id}`);
    return written && new Conditions(written.text, rulebook).certainty(written.term)?.holds;
  });
  const ofPlayer = stage && new Casts(stage);

  const ofNodes = new Map<GraphNode, string>();
  for (const { node, tree } of enabled) {
    const casts = compiled.othersTrees.has(tree) ? null : ofPlayer;
    const unknown = casts?.unknown(node);
    if (unknown) ofNodes.set(node, unknown);
    const rows = /^(priority|actionList)$/.test(node.type)
      ? (node.children ?? []).filter((row) => isEnabled(row, library))
      : [];
    for (const [row, message] of casts?.crowdedOut(rows) ?? []) ofNodes.set(row, message);
    const { barrier, ending, beyond = [] } = reach.barrierIn(node) ?? {};
    const cause =
      barrier &&
      `“${titleOf(barrier, library, catalog)}” comes first, and never ${ending === "failure" ? "fails" : "succeeds"}.`;
    for (const row of beyond)
      ofNodes.set(row, `This ${ending === "failure" ? "row" : "step"} can never be reached: ${cause}`);
  }
  return [
    ...Array.from(ofNodes, ([node, message]) => {
      const placed = places.get(node);
      return { ...warningAt(placed ? pathOf(placed) : [], message), nodeId: node.id };
    }),
    ...expressions.flatMap((written) => lintExpression(written, library, rulebook)),
    ...lintVariables(compiled, enabled, expressions, library),
  ];
}
