import { prepareMock } from "../../adapters/mock/prepare.ts";
import { titleOf } from "../../game/compile/sentence.ts";
import { library } from "../../nodes/index.ts";
import { isEnabled } from "../../runtime/compile/library.ts";
import { calledTree, type Graph, type GraphNode } from "../../runtime/graph/graph.ts";
import { type NodeLocation, nodesOfTree, pathOf } from "../../runtime/graph/walk.ts";
import { withValueAt } from "../../runtime/graph/with-value.ts";
import { own } from "../../runtime/names.ts";

/** Returns what a graph's nodes are called on their cards. */
export function titlesIn(graph: Graph): (node: GraphNode) => string {
  const { catalog } = prepareMock(graph, { library });
  return (node) => titleOf(node, library, catalog);
}

/** The nodes that take part in a run: enabled, attached, and in the main tree or one that it leads to. */
export function activeNodes(graph: Graph): NodeLocation[] {
  const trees = new Set([graph.main]);
  const active = new Set<NodeLocation>();
  for (const name of trees) {
    const tree = own(graph.trees, name);
    for (const placed of tree ? nodesOfTree(name, tree) : []) {
      if (placed.loose || !isEnabled(placed.node, library) || (placed.parent && !active.has(placed.parent))) continue;
      active.add(placed);
      trees.add(calledTree(placed.node) ?? graph.main);
    }
  }
  return [...active];
}

export type Row = NodeLocation & { parent: NodeLocation };

/** The children of priority lists and fallbacks. */
export function rowsOf(graph: Graph): Row[] {
  return activeNodes(graph).filter(
    (placed): placed is Row => library.nodes.get(placed.parent?.node.type ?? "")?.childPolicy === "first wins",
  );
}

export function withoutRow(graph: Graph, row: Row): Graph {
  return withValueAt(graph, [...pathOf(row), "disabled"], true);
}

export function withRowAt(graph: Graph, { node, parent, index: from }: Row, index: number): Graph {
  const children = (parent.node.children ?? []).toSpliced(from, 1).toSpliced(index, 0, node);
  return withValueAt(graph, [...pathOf(parent), "children"], children);
}
