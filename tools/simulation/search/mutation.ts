import type { Graph, GraphNode } from "../../../runtime/graph/graph.ts";
import { type NodeLocation, pathOf } from "../../../runtime/graph/walk.ts";
import { withValueAt } from "../../../runtime/graph/with-value.ts";
import type { Variant } from "../job.ts";
import { activeNodes } from "../rows.ts";
import { clausesOf } from "./clauses.ts";

/** One small change to a graph. */
export interface Mutation {
  /** The same in any graph to which the change can be made. */
  key: string;
  /** Shared by those that differ only in a number, a place or a clause. */
  group: string;
  /** The node that it changes or adds. Null for a control or a named expression. */
  nodeId: string | null;
  isMove?: boolean;
  /** How far it takes its row or its number. Of two with the same outcome, the smaller is preferred. */
  size: number;
  variant: Variant;
}

/** Each node counts 2, and each clause of a condition 1. */
export function complexityOf(graph: Graph): number {
  return activeNodes(graph).reduce((sum, { node }) => sum + 2 + clauseCountOf(node), 0);
}

/** The variants of a graph share most of their nodes. */
const clauseCounts = new WeakMap<GraphNode, number>();

function clauseCountOf(node: GraphNode): number {
  const count = clauseCounts.get(node) ?? clausesOf(node.when).length;
  clauseCounts.set(node, count);
  return count;
}

export function withNode(variant: Variant, place: NodeLocation, node: GraphNode): Variant {
  return { ...variant, graph: withValueAt(variant.graph, pathOf(place), node) };
}

export function withChildren(variant: Variant, parent: NodeLocation, children: GraphNode[]): Variant {
  return withNode(variant, parent, { ...parent.node, children });
}

export function withCondition({ when: _, ...node }: GraphNode, when: string | undefined): GraphNode {
  return when === undefined ? node : { ...node, when };
}
