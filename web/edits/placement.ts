import { current, produce } from "immer";
import { library } from "../../nodes/index.ts";
import { calledTree, type Graph, type GraphNode } from "../../runtime/graph/graph.ts";
import { type NodeLocation, nodesOfBranch } from "../../runtime/graph/walk.ts";
import { own } from "../../runtime/names.ts";
import { refuse } from "../../runtime/problem.ts";
import {
  draftOf,
  type EditResult,
  indexOf,
  isRoot,
  locationOf,
  produceChecked,
  refuseIf,
  setOrClear,
  topmost,
  treeIn,
} from "./change.ts";
import { cloneNode, idGenerator } from "./ids.ts";

/** `index` counts the children as they stand before the move. */
export type Destination =
  { kind: "child"; parentId: string; index: number } | { kind: "loose"; tree: string; x: number; y: number };

const LOOSE_SPACING = 64;

export function titleOfType(type: string): string {
  return library.nodes.get(type)?.title ?? type;
}

/** A type that this version does not know may take any number. */
export function maxChildren(type: string): number {
  return library.nodes.get(type)?.children.max ?? Number.POSITIVE_INFINITY;
}

export function arityError(type: string, count: number): string | undefined {
  const most = maxChildren(type);
  if (count <= most) return undefined;
  return `${titleOfType(type)} takes ${most === 0 ? "no children" : most === 1 ? "only one child" : `at most ${most} children`}.`;
}

/** Whether running these nodes would run that tree, through any number of calls. */
export function reachesTree(graph: Graph, nodes: readonly GraphNode[], tree: string): boolean {
  const called = new Set(nodes.flatMap(nodesOfBranch).map(calledTree));
  for (const name of called) {
    const root = own(graph.trees, name ?? "")?.root;
    for (const node of root ? nodesOfBranch(root) : []) called.add(calledTree(node));
  }
  return called.has(tree);
}

/** Why these nodes, new or already in the graph, cannot go there. */
export function placementError(graph: Graph, nodes: readonly GraphNode[], to: Destination): string | undefined {
  const { byId } = indexOf(graph);
  const moving = new Set(nodes.filter((node) => byId.get(node.id)?.node === node).map(({ id }) => id));
  const parent = to.kind === "child" ? locationOf(graph, to.parentId) : null;
  for (let above = parent; above; above = above.parent) {
    if (moving.has(above.node.id)) return "A branch cannot go inside itself.";
  }
  if ([...moving].some((id) => isRoot(locationOf(graph, id))))
    return "The root stays where it is. Wrap it to put a node above it.";
  if (parent === null) return undefined;
  const staying = (parent.node.children ?? []).filter(({ id }) => !moving.has(id));
  const isReorder = staying.length + nodes.length === parent.node.children?.length;
  if (isReorder) return undefined;
  if (reachesTree(graph, nodes, parent.tree)) return `That would make "${parent.tree}" call itself.`;
  return arityError(parent.node.type, staying.length + nodes.length);
}

interface Insertion {
  parent: NodeLocation;
  index: number;
  nodes: readonly GraphNode[];
}

/** Takes branches out of a draft, and may put some under a parent. None may be a root, or inside another. */
export function detach(draft: Graph, branches: readonly NodeLocation[], arrival?: Insertion): void {
  const ids = new Set(branches.map(({ node }) => node.id));
  const stays = ({ id }: GraphNode) => !ids.has(id);
  const parents = [...branches, ...(arrival ? [arrival] : [])].flatMap(({ parent }) => parent ?? []);
  // A list is read as plain values, since a draft of each row of a long one is slow. So the deepest must go first.
  for (const parent of [...new Map(parents.map((one) => [one.node.id, one])).values()].sort(
    (a, b) => b.depth - a.depth,
  )) {
    const holder = draftOf(draft, parent);
    const { children = [] } = current(holder);
    const { index = 0, nodes = [] } = arrival?.parent.node.id === parent.node.id ? arrival : {};
    setOrClear(holder, "children", [
      ...children.slice(0, index).filter(stays),
      ...nodes,
      ...children.slice(index).filter(stays),
    ]);
  }
  for (const name of new Set(branches.filter(({ parent }) => !parent).map(({ tree }) => tree))) {
    const tree = treeIn(draft, name);
    setOrClear(
      tree,
      "loose",
      tree.loose?.filter(({ node }) => !ids.has(node.id)),
    );
  }
}

function put(graph: Graph, nodes: GraphNode[], to: Destination, leaving: readonly NodeLocation[]): EditResult {
  refuseIf(placementError(graph, nodes, to));
  const edited = produceChecked(graph, (draft) => {
    if (to.kind === "child")
      return detach(draft, leaving, { parent: locationOf(graph, to.parentId), index: to.index, nodes });
    detach(draft, leaving);
    const tree = treeIn(draft, to.tree);
    const laid = nodes.map((node, index) => ({
      x: Math.round(to.x),
      y: Math.round(to.y + index * LOOSE_SPACING),
      node,
    }));
    setOrClear(tree, "loose", [...(tree.loose ?? []), ...laid]);
  });
  return { graph: edited, select: nodes.map(({ id }) => id) };
}

/** The nodes must be new: their ids may not be in the graph. */
export function insertNodes(graph: Graph, nodes: GraphNode[], to: Destination): EditResult {
  return put(graph, nodes, to, []);
}

export function moveNodes(graph: Graph, ids: readonly string[], to: Destination): EditResult {
  const leaving = topmost(graph, ids);
  const nodes = leaving.map(({ node }) => node);
  const staysPut = (location: NodeLocation, offset: number) =>
    to.kind === "child" &&
    location.parent?.node.id === to.parentId &&
    location.index === (leaving[0]?.index ?? 0) + offset;
  const gap = to.kind === "child" ? to.index - (leaving[0]?.index ?? 0) : -1;
  if (leaving.every(staysPut) && gap >= 0 && gap <= leaving.length) return { graph, select: nodes.map(({ id }) => id) };
  return put(graph, nodes, to, leaving);
}

/** Deleting a root leaves an empty priority in its place, since a tree always has one. */
export function deleteNodes(graph: Graph, ids: readonly string[]): EditResult {
  const branches = topmost(graph, ids);
  const deletedIds = new Set(ids);
  const edited = produce(graph, (draft) => {
    detach(
      draft,
      branches.filter((location) => !isRoot(location)),
    );
    for (const { tree, node } of branches.filter(isRoot)) treeIn(draft, tree).root = { id: node.id, type: "priority" };
    for (const tree of Object.values(draft.trees)) {
      if (tree.notes?.some(({ id }) => deletedIds.has(id)))
        setOrClear(
          tree,
          "notes",
          tree.notes.filter(({ id }) => !deletedIds.has(id)),
        );
    }
  });
  return { graph: edited, select: [] };
}

/** Copies go after the last of their selected siblings, or beside a loose original. */
export function duplicateNodes(graph: Graph, ids: readonly string[]): EditResult {
  const newId = idGenerator(graph);
  const originals = topmost(graph, ids);
  if (originals.some(isRoot)) refuse("A tree has only one root. Copy it, and paste it somewhere.");
  const copies = originals.map(({ node }) => cloneNode(node, newId));
  const lastUnder = new Map(originals.map(({ parent, index }) => [parent, index]));
  const edited = produceChecked(graph, (draft) => {
    const parents = originals.map(({ parent }) => parent && draftOf(draft, parent));
    // From the last, so that each insertion leaves the places of the others as they were.
    for (const [position, location] of [...originals.entries()].reverse()) {
      const node = copies[position] as GraphNode;
      const { loose = [] } = treeIn(draft, location.tree);
      const { x = 0, y = 0 } = loose[location.index] ?? {};
      const parent = parents[position];
      if (parent) parent.children?.splice((lastUnder.get(location.parent) ?? 0) + 1, 0, node);
      else loose.push({ x: x + 24, y: y + LOOSE_SPACING, node });
      refuseIf(parent && arityError(parent.type, parent.children?.length ?? 0));
    }
  });
  return { graph: edited, select: copies.map(({ id }) => id) };
}

/** Where a node goes when no place was pointed at: inside the selected node if it has room, or else after it. */
export function destinationNear(
  graph: Graph,
  tree: string,
  selectedId: string | undefined,
  count = 1,
  beside = false,
): Destination {
  const { byId } = indexOf(graph);
  let location = byId.get(selectedId ?? "") ?? locationOf(graph, treeIn(graph, tree).root.id);
  let index = location.node.children?.length ?? 0;
  if (beside && location.parent) {
    index = location.index + 1;
    location = location.parent;
  }
  while (arityError(location.node.type, (location.node.children?.length ?? 0) + count)) {
    if (location.parent === null)
      return { kind: "loose", tree, x: 0, y: -LOOSE_SPACING * (count + (treeIn(graph, tree).loose?.length ?? 0)) };
    index = location.index + 1;
    location = location.parent;
  }
  return { kind: "child", parentId: location.node.id, index };
}
