import { limits } from "../limits.ts";
import { own } from "../names.ts";
import { errorAt, type Problem } from "../problem.ts";
import { grouped } from "../wording.ts";
import { calledTree, type Graph } from "./graph.ts";
import { nodesOfGraph, nodesOfTree } from "./walk.ts";

interface Size {
  nodes: number;
  depth: number;
}

/** The first limit that the graph is past, with subtree calls expanded. */
export function findOversize(graph: Graph): Problem | undefined {
  const sizes = new Map<string, Size>();

  const measure = (name: string, above: number): Size => {
    const known = sizes.get(name);
    const tree = own(graph.trees, name);
    if (known || !tree) return known ?? { nodes: 0, depth: 0 };
    if (above > limits.nesting) return { nodes: 0, depth: 1 };
    // A tree that calls itself meets this empty size; the compiler reports the cycle.
    sizes.set(name, { nodes: 0, depth: 0 });
    const size = { nodes: 0, depth: 0 };
    for (const { node, depth, loose } of nodesOfTree(name, tree)) {
      const called = loose ? undefined : calledTree(node);
      const inner = called === undefined ? { nodes: 0, depth: 0 } : measure(called, above + depth);
      size.nodes += 1 + inner.nodes;
      size.depth = Math.max(size.depth, depth + inner.depth);
    }
    sizes.set(name, size);
    return size;
  };

  const tooMany = `There are more nodes than the limit of ${grouped(limits.nodes)}, with subtrees expanded.`;
  const tooDeep = `Nodes are nested deeper than the limit of ${limits.nesting}, with subtrees expanded.`;
  if (nodesOfGraph(graph).length > limits.nodes) return errorAt(["trees"], tooMany);
  for (const name of Object.keys(graph.trees)) {
    const size = measure(name, 0);
    if (size.nodes > limits.nodes) return errorAt(["trees", name], tooMany);
    if (size.depth > limits.nesting) return errorAt(["trees", name], tooDeep);
  }
  return undefined;
}
