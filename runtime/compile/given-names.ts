import type { Graph } from "../graph/graph.ts";
import { nodesOfGraph } from "../graph/walk.ts";
import { own } from "../names.ts";
import type { Library } from "./library.ts";

/** The names that a graph's nodes bring in, such as those of its triggers. */
export function givenNames(graph: Graph, library: Library) {
  return nodesOfGraph(graph).flatMap(({ node }) =>
    Object.entries(library.nodes.get(node.type)?.params ?? {}).flatMap(([field, spec]) => {
      if (spec.kind !== "name" || !spec.gives) return [];
      const name = String(own(node.params, field) ?? spec.default ?? "");
      return name === "" ? [] : [{ kind: spec.of, name }];
    }),
  );
}
