import type { Path } from "../problem.ts";
import type { Graph, GraphNode, Tree } from "./graph.ts";

export interface NodeLocation {
  node: GraphNode;
  tree: string;
  parent: NodeLocation | null;
  /** Among its parent's children; or, at the top of a loose branch, among the loose branches. */
  index: number;
  loose: boolean;
  /** From 1. */
  depth: number;
}

function placeAll(top: NodeLocation, into: NodeLocation[]): void {
  const waiting = [top];
  for (let placed = waiting.pop(); placed; placed = waiting.pop()) {
    into.push(placed);
    const children = placed.node.children ?? [];
    for (let index = children.length - 1; index >= 0; index--) {
      const node = children[index] as GraphNode;
      waiting.push({ node, tree: placed.tree, parent: placed, index, loose: placed.loose, depth: placed.depth + 1 });
    }
  }
}

/** Every node of a tree in reading order, the loose ones last. */
export function nodesOfTree(name: string, tree: Tree): NodeLocation[] {
  const all: NodeLocation[] = [];
  placeAll({ node: tree.root, tree: name, parent: null, index: 0, loose: false, depth: 1 }, all);
  tree.loose?.forEach(({ node }, index) => {
    placeAll({ node, tree: name, parent: null, index, loose: true, depth: 1 }, all);
  });
  return all;
}

export function nodesOfGraph(graph: Graph): NodeLocation[] {
  return Object.entries(graph.trees).flatMap(([name, tree]) => nodesOfTree(name, tree));
}

export function nodesOfBranch(node: GraphNode): GraphNode[] {
  return nodesOfTree("", { root: node }).map((placed) => placed.node);
}

export function pathOf(placed: NodeLocation): Path {
  if (placed.parent) return [...pathOf(placed.parent), "children", placed.index];
  return placed.loose ? ["trees", placed.tree, "loose", placed.index, "node"] : ["trees", placed.tree, "root"];
}
