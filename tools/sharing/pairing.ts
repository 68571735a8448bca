import { firstIndex } from "../../runtime/first-index.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { type NodeLocation, nodesOfGraph } from "../../runtime/graph/walk.ts";
import { groupBy } from "../formats/converting/group-by.ts";
import { canonical } from "../formats/fingerprint.ts";

const contents = new WeakMap<NodeLocation, string>();

/** What a node is, apart from its id and its children. */
export function contentOf(placed: NodeLocation): string {
  const { id: _id, children: _children, folded: _folded, ...own } = placed.node;
  if (!contents.has(placed)) contents.set(placed, canonical(own));
  return contents.get(placed) as string;
}

/** From surest to least sure. Two imports of nearly one file number their ids differently, so ids do not come first. */
const LIKENESSES: ((placed: NodeLocation) => string | undefined)[] = [
  (placed) => `${placed.node.id} ${placed.tree} ${contentOf(placed)}`,
  ({ parent, loose, tree, node }) => (parent || loose ? undefined : `${tree} ${node.type}`),
  (placed) => (placed.node.children?.length ? undefined : `${placed.tree} ${contentOf(placed)}`),
  ({ node }) => node.id,
  (placed) => `${placed.tree} ${contentOf(placed)}`,
  ({ tree, node }) => (node.params ? `${tree} ${node.type} ${canonical(node.params)}` : undefined),
];

export interface Pairing {
  before: NodeLocation[];
  after: NodeLocation[];
  /** Each node's counterpart in the other graph. */
  twins: Map<NodeLocation, NodeLocation>;
  /** Of `after`: those with another parent, and the fewest that account for a new order. */
  moved: Set<NodeLocation>;
}

/** The longest run of items that are in rising order, gaps allowed. */
function longestRising<T>(items: T[], rank: (item: T) => number): Set<T> {
  const ends: T[] = [];
  const previous = new Map<T, T | undefined>();
  for (const item of items) {
    const length = firstIndex(ends, (end) => rank(end) > rank(item));
    previous.set(item, ends[length - 1]);
    ends[length] = item;
  }
  const run = new Set<T>();
  for (let item = ends.at(-1); item !== undefined; item = previous.get(item)) run.add(item);
  return run;
}

export function pairNodes(older: Graph, newer: Graph): Pairing {
  const [before, after] = [nodesOfGraph(older), nodesOfGraph(newer)];
  const twins = new Map<NodeLocation, NodeLocation>();
  for (const likeness of LIKENESSES) {
    const free = groupBy(before.filter((one) => !twins.has(one)).reverse(), likeness);
    free.delete(undefined);
    for (const placed of after.filter((one) => !twins.has(one))) {
      const twin = free.get(likeness(placed))?.pop();
      if (twin) twins.set(twin, placed).set(placed, twin);
    }
  }
  const moved = new Set<NodeLocation>();
  const stayed: NodeLocation[] = [];
  for (const placed of after) {
    const { parent } = placed;
    const twin = twins.get(placed);
    if (twin === undefined) continue;
    if (parent && twin.parent && twins.get(parent) === twin.parent) stayed.push(placed);
    else if (parent || twin.parent || placed.loose !== twin.loose) moved.add(placed);
  }
  for (const siblings of groupBy(stayed, ({ parent }) => parent).values()) {
    const inOrder = longestRising(siblings, (one) => twins.get(one)?.index ?? 0);
    for (const placed of siblings) if (!inOrder.has(placed)) moved.add(placed);
  }
  return { before, after, twins, moved };
}
