import type { GameLibrary } from "../game/compile/environment.ts";
import { withBuiltInTrees } from "../runtime/compile/calls.ts";
import type { Graph } from "../runtime/graph/graph.ts";

/** How an edited graph differs from the one that a run began with. A pack or scenario cannot change under way. */
export type EditImpact = "nothing" | "trees" | "stage";

const COSMETIC = new Set(["label", "note", "folded"]);

/** Equal for two graphs that differ only in what a run does not read. */
function behaviourOf({ main, trees, variables, controls, expressions, tracked, routes }: Graph): string {
  const ofNode = (key: string, value: unknown) => (COSMETIC.has(key) ? undefined : value);
  const roots = Object.entries(trees).map(([name, { root, params, variables: locals }]) => [
    name,
    params,
    locals,
    JSON.stringify(root, ofNode),
  ]);
  return JSON.stringify([main, variables, controls, expressions, tracked, routes, roots]);
}

export function impactOfEdit(original: Graph, edited: Graph, library: GameLibrary): EditImpact {
  const stageOf = ({ pack, scenario }: Graph) => JSON.stringify([pack, scenario]);
  if (stageOf(original) !== stageOf(edited)) return "stage";
  const [before, after] = [original, edited].map((graph) => behaviourOf(withBuiltInTrees(graph, library)));
  return before === after ? "nothing" : "trees";
}
