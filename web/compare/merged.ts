import type { GraphNode, Tree } from "../../runtime/graph/graph.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import type { Change, GraphDiff } from "../../tools/sharing/diff.ts";
import type { Mark } from "../share/TreeImage.tsx";

export const COLOURS = { added: "success", removed: "danger", moved: "select", changed: "warning" };

/** The id of a change's card. A removed node may have had the id of one that is there. */
export const cardIdOf = ({ kind, nodeId }: Pick<Change, "kind" | "nodeId">) =>
  `${kind === "removed" ? "-" : "+"}${nodeId}`;

export function marksOf(changes: readonly Change[]): Map<string, Mark> {
  const marks = new Map<string, Mark>();
  for (const change of changes) {
    const { kind } = change;
    const text = [marks.get(cardIdOf(change))?.text, kind].filter(Boolean).join(", ");
    marks.set(cardIdOf(change), { colour: COLOURS[kind], text, isGone: kind === "removed" });
  }
  return marks;
}

/** The newer tree of a name, with what was removed put back where it was. `titles` gets each card's. */
export function mergedTree(
  { matching: { before, after, matches }, titleOf }: GraphDiff,
  name: string,
  titles: Map<string, string>,
): Tree {
  const newer = new Set(after);
  const below = new Map<NodeLocation | null, NodeLocation[]>();
  for (const location of [...after, ...before.filter((one) => !matches.has(one))]) {
    const isOld = !newer.has(location);
    const parent = isOld && location.parent ? (matches.get(location.parent) ?? location.parent) : location.parent;
    if (parent === null && location.tree !== name) continue;
    const siblings = below.get(parent) ?? [];
    below.set(parent, siblings);
    siblings.splice(isOld && parent ? location.index : siblings.length, 0, location);
  }
  const card = (location: NodeLocation): GraphNode => {
    const id = cardIdOf({ kind: newer.has(location) ? "added" : "removed", nodeId: location.node.id });
    titles.set(id, titleOf(location.node));
    return { ...location.node, id, folded: false, children: below.get(location)?.map(card) };
  };
  const tops = (below.get(null) ?? []).map(card);
  titles.set("tops", "Several branches");
  return { root: tops.length === 1 ? (tops[0] as GraphNode) : { id: "tops", type: "", children: tops } };
}
