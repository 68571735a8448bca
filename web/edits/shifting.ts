import { produce } from "immer";
import type { Graph } from "../../runtime/graph/graph.ts";
import { refuse } from "../../runtime/problem.ts";
import { type EditResult, indexOf, treeIn } from "./change.ts";
import { moveNodes } from "./placement.ts";
import { neighbours } from "./reshape.ts";

export type Direction = "up" | "down" | "left" | "right";

const STEP = 20;
const STEPS = { up: [0, -STEP], down: [0, STEP], left: [-STEP, 0], right: [STEP, 0] } as const;

function slide(graph: Graph, tree: string, ids: readonly string[], direction: Direction): EditResult {
  const [right, down] = STEPS[direction];
  const slid = produce(graph, (draft) => {
    const { notes = [], loose = [] } = treeIn(draft, tree);
    for (const one of [...notes, ...loose]) {
      if (!ids.includes("node" in one ? (one.node as { id: string }).id : one.id)) continue;
      one.x += right;
      one.y += down;
    }
  });
  return { graph: slid, select: [...ids] };
}

/**
 * Up and down change the order of rows. Right puts them into the row above, and left takes them out of their parent.
 * Notes and loose branches, which have a position, slide.
 */
export function shiftNodes(graph: Graph, tree: string, ids: readonly string[], direction: Direction): EditResult {
  const { byId } = indexOf(graph);
  const isFree = (id: string) => !byId.has(id) || (byId.get(id)?.loose && !byId.get(id)?.parent);
  if (ids.every(isFree)) return slide(graph, tree, ids, direction);
  const rows = neighbours(graph, ids);
  const [{ parent, index }] = rows;
  if (parent === null) refuse("The root stays where it is. Wrap it to put a node above it.");
  const siblings = parent.node.children ?? [];
  const moveTo = (parentId: string, place: number) => moveNodes(graph, ids, { kind: "child", parentId, index: place });
  if (direction === "up") return moveTo(parent.node.id, Math.max(0, index - 1));
  if (direction === "down") return moveTo(parent.node.id, Math.min(siblings.length, index + rows.length + 1));
  if (direction === "left")
    return moveTo(parent.parent?.node.id ?? refuse("It is as far out as it can go."), parent.index + 1);
  const above = siblings[index - 1] ?? refuse("There is no row above to put it into.");
  return moveTo(above.id, above.children?.length ?? 0);
}
