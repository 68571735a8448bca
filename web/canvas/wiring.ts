import type { FinalConnectionState } from "@xyflow/react";
import { chooseNodeToAdd } from "../commands/node-choices.ts";
import { edit, present } from "../document/store.ts";
import { locationOf } from "../edits/change.ts";
import { arityError, type Destination, moveNodes } from "../edits/placement.ts";
import { notifyError } from "../shell/notices.ts";

/** A wire may end on a handle or anywhere on a card. From a parent to empty canvas, it offers a new child. */
export function onConnectEnd(
  event: MouseEvent | TouchEvent,
  { fromNode, fromHandle, toNode }: FinalConnectionState,
): void {
  const pointer = "changedTouches" in event ? event.changedTouches[0] : event;
  if (!fromNode || !fromHandle || !pointer) return;
  const under = document.elementFromPoint(pointer.clientX, pointer.clientY);
  const otherId = under?.closest<HTMLElement>("[data-node]")?.dataset.node ?? toNode?.id;
  const [parentId, childId] = fromHandle.type === "source" ? [fromNode.id, otherId] : [otherId, fromNode.id];
  if (parentId === undefined || parentId === childId) return;

  const { type, children = [] } = locationOf(present().graph, parentId).node;
  const to: Destination = { kind: "child", parentId, index: children.length };
  const full = arityError(type, children.length + 1);
  if (childId !== undefined) {
    if (!children.some(({ id }) => id === childId)) edit((graph) => moveNodes(graph, [childId], to));
  } else if (under?.closest(".react-flow")) {
    if (full) notifyError(full);
    else chooseNodeToAdd(to);
  }
}
