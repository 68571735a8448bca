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

/** Keys to match nodes by, most reliable first. Two imports of nearly one file number their ids differently, so ids do not come first. */
const MATCH_KEYS: ((placed: NodeLocation) => string | undefined)[] = [
  (placed) => `${placed.node.id} ${placed.tree} ${contentOf(placed)}`,
  ({ parent, loose, tree, node }) => (parent || loose ? undefined : `${tree} ${node.type}`),
  (placed) => (placed.node.children?.length ? undefined : `${placed.tree} ${contentOf(placed)}`),
  ({ node }) => node.id,
  (placed) => `${placed.tree} ${contentOf(placed)}`,
  ({ tree, node }) => (node.params ? `${tree} ${node.type} ${canonical(node.params)}` : undefined),
];

export interface NodeMatching {
  before: NodeLocation[];
  after: NodeLocation[];
  /** Each node's counterpart in the other graph. */
  matches: Map<NodeLocation, NodeLocation>;
  /** Of `after`: those with another parent, and the fewest that account for a new order. */
  moved: Set<NodeLocation>;
}

/** The longest increasing subsequence. */
function longestIncreasing<T>(items: T[], rank: (item: T) => number): Set<T> {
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

export function matchNodes(older: Graph, newer: Graph): NodeMatching {
  const [before, after] = [nodesOfGraph(older), nodesOfGraph(newer)];
  const matches = new Map<NodeLocation, NodeLocation>();
  for (const matchKey of MATCH_KEYS) {
    const free = groupBy(before.filter((one) => !matches.has(one)).reverse(), matchKey);
    free.delete(undefined);
    for (const placed of after.filter((one) => !matches.has(one))) {
      const match = free.get(matchKey(placed))?.pop();
      if (match) matches.set(match, placed).set(placed, match);
    }
  }
  const moved = new Set<NodeLocation>();
  const stayed: NodeLocation[] = [];
  for (const placed of after) {
    const { parent } = placed;
    const match = matches.get(placed);
    if (match === undefined) continue;
    if (parent && match.parent && matches.get(parent) === match.parent) stayed.push(placed);
    else if (parent || match.parent || placed.loose !== match.loose) moved.add(placed);
  }
  for (const siblings of groupBy(stayed, ({ parent }) => parent).values()) {
    const inOrder = longestIncreasing(siblings, (one) => matches.get(one)?.index ?? 0);
    for (const placed of siblings) if (!inOrder.has(placed)) moved.add(placed);
  }
  return { before, after, matches, moved };
}
