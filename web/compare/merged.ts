import type { GraphNode, Tree } from "../../runtime/graph/graph.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import type { Change, GraphDiff } from "../../tools/sharing/diff.ts";
import type { Mark } from "../share/Picture.tsx";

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
  for (const placed of [...after, ...before.filter((one) => !matches.has(one))]) {
    const isOld = !newer.has(placed);
    const parent = isOld && placed.parent ? (matches.get(placed.parent) ?? placed.parent) : placed.parent;
    if (parent === null && placed.tree !== name) continue;
    const siblings = below.get(parent) ?? [];
    below.set(parent, siblings);
    siblings.splice(isOld && parent ? placed.index : siblings.length, 0, placed);
  }
  const card = (placed: NodeLocation): GraphNode => {
    const id = cardIdOf({ kind: newer.has(placed) ? "added" : "removed", nodeId: placed.node.id });
    titles.set(id, titleOf(placed.node));
    return { ...placed.node, id, folded: false, children: below.get(placed)?.map(card) };
  };
  const tops = (below.get(null) ?? []).map(card);
  titles.set("tops", "Several branches");
  return { root: tops.length === 1 ? (tops[0] as GraphNode) : { id: "tops", type: "", children: tops } };
}
