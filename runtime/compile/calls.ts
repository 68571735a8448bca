import type { Environment } from "../expression/environment.ts";
import { calledTree, type Graph, type GraphNode } from "../graph/graph.ts";
import { type NodeLocation, nodesOfGraph } from "../graph/walk.ts";
import { own } from "../names.ts";
import type { Library } from "./library.ts";

export interface SubtreeCall {
  placed: NodeLocation;
  called: string;
}

/**
 * Follows subtree calls. Gives the trees that the first root reaches, those that any does, and each call that closes
 * a circle, with the trees on it. The depth is bounded, since the graph is within its limits.
 */
export function followCalls(
  [main = "", ...assigned]: readonly string[],
  calls: ReadonlyMap<string, SubtreeCall[]>,
  spawns: ReadonlyMap<string, string[]>,
) {
  const circles: { placed: NodeLocation; trees: string[] }[] = [];
  const visited = new Set<string>();
  const open: string[] = [];
  const visit = (tree: string) => {
    if (visited.has(tree)) return;
    visited.add(tree);
    open.push(tree);
    for (const { placed, called } of calls.get(tree) ?? []) {
      if (open.includes(called)) circles.push({ placed, trees: [...open.slice(open.indexOf(called)), called] });
      else visit(called);
    }
    open.pop();
  };
  visit(main);
  const played = new Set(visited);
  for (const root of assigned) visit(root);
  // A set is walked as it grows. A spawned unit may well run the tree that spawned it.
  for (const tree of visited) for (const spawned of spawns.get(tree) ?? []) visit(spawned);
  const reached = new Set(visited);
  for (const tree of calls.keys()) visit(tree);
  return { played, reached, circles };
}

/** The graph with the built-in trees that it calls and does not have. What the game cannot do is disabled in them. */
export function withBuiltInTrees(graph: Graph, library: Library, environment?: Environment): Graph {
  const { trees } = library;
  const lacking = Object.entries(trees).filter(([name]) => own(graph.trees, name) === undefined);
  const nodes = lacking.length > 0 ? nodesOfGraph(graph) : [];
  const called = lacking.filter(([name]) => nodes.some(({ node }) => calledTree(node) === name));
  if (called.length === 0) return graph;
  const taken = new Set(nodes.map(({ node }) => node.id));
  const withFreeIds = ({ children, ...node }: GraphNode): GraphNode => {
    while (taken.has(node.id)) node.id += "_";
    const needs = library.nodes.get(node.type)?.needs;
    if (needs && environment?.lacks(needs)) node.disabled = true;
    return children ? { ...node, children: children.map(withFreeIds) } : node;
  };
  const added = called.map(([name, tree]) => [name, { ...tree, root: withFreeIds(tree.root) }]);
  return { ...graph, trees: { ...graph.trees, ...Object.fromEntries(added) } };
}
