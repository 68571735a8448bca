import { produce } from "immer";
import { GraphIndex } from "../../debugger/graph-index.ts";
import type { Graph, GraphNode, Tree } from "../../runtime/graph/graph.ts";
import { findOversize } from "../../runtime/graph/size.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import { refuse } from "../../runtime/problem.ts";

/** An edit's outcome. An edit that cannot be made throws an `InputError` with the reason. */
export interface EditResult {
  graph: Graph;
  /** What to select afterwards, if that changes. */
  select?: string[];
}

/** The last few asked for, the oldest first. One for each graph of the undo history would take much memory. */
const indexes: GraphIndex[] = [];
const MAX_INDEXES = 6;

export function indexOf(graph: Graph): GraphIndex {
  const at = indexes.findLastIndex((index) => index.graph === graph);
  const [index = new GraphIndex(graph)] = at < 0 ? [] : indexes.splice(at, 1);
  if (indexes.push(index) > MAX_INDEXES) indexes.shift();
  return index;
}

export function refuseIf(error: string | null | undefined): void {
  if (error) refuse(error);
}

export function locationOf(graph: Graph, id: string): NodeLocation {
  return indexOf(graph).byId.get(id) ?? refuse("That node is no longer there.");
}

export function treeIn(graph: Graph, name: string): Tree {
  return Object.hasOwn(graph.trees, name) ? (graph.trees[name] as Tree) : refuse(`There is no tree named "${name}".`);
}

/** A node in a draft. It follows the places of the original, so find every node before moving any. */
export function draftOf(draft: Graph, location: NodeLocation): GraphNode {
  if (location.parent) return draftOf(draft, location.parent).children?.[location.index] as GraphNode;
  const tree = treeIn(draft, location.tree);
  return location.loose ? (tree.loose?.[location.index]?.node as GraphNode) : tree.root;
}

/** An edit that is made by changing an immer draft. */
export const applyRecipe = (graph: Graph, recipe: (draft: Graph) => void): EditResult => ({
  graph: produce(graph, (draft) => void recipe(draft)),
});

/** For an edit that adds nodes or levels: one past the limits could not be opened again. */
export function produceChecked(graph: Graph, recipe: (draft: Graph) => void): Graph {
  const grown = produce(graph, recipe);
  const oversize = findOversize(grown);
  return oversize ? refuse(oversize.message) : grown;
}

/** The nodes among `ids` that have none of the others above them, in reading order. */
export function topmost(graph: Graph, ids: readonly string[]): NodeLocation[] {
  const chosen = new Set(ids);
  const isCovered = ({ parent }: NodeLocation): boolean =>
    parent !== null && (chosen.has(parent.node.id) || isCovered(parent));
  const { byId } = indexOf(graph);
  const candidates = ids.length === 1 ? ids.flatMap((id) => byId.get(id) ?? []) : [...byId.values()];
  return candidates.filter((location) => chosen.has(location.node.id) && !isCovered(location));
}

export function isRoot({ parent, loose }: NodeLocation): boolean {
  return parent === null && !loose;
}

/** Sets a key, or removes it when the value says nothing, so that files hold no noise. */
export function setOrClear<T extends object, Key extends keyof T>(
  holder: T,
  key: Key,
  value: T[Key] | undefined,
): void {
  const isEmpty = typeof value === "object" && value !== null && Object.keys(value).length === 0;
  if (value === undefined || value === "" || isEmpty) delete holder[key];
  else holder[key] = value;
}

/** Puts another node where one stands. The `case` and `weight` belong to the place, and stay with it. */
export function replaceIn(draft: Graph, location: NodeLocation, replacement: GraphNode): void {
  const node = { ...replacement };
  setOrClear(node, "case", location.node.case);
  setOrClear(node, "weight", location.node.weight);
  const tree = treeIn(draft, location.tree);
  if (location.parent) draftOf(draft, location.parent).children?.splice(location.index, 1, node);
  else if (location.loose) Object.assign(tree.loose?.[location.index] ?? {}, { node });
  else tree.root = node;
}

export function withoutBranchKey({ case: _case, weight: _weight, ...node }: GraphNode): GraphNode {
  return node;
}
