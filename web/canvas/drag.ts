import type { PointerEvent as ReactPointerEvent } from "react";
import { create } from "zustand";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { symbolTableOf } from "../checking/symbol-table.ts";
import { clearFocus } from "../commands/focus.ts";
import { addNode, type NodeTemplate, nodeFrom } from "../commands/node-choices.ts";
import { edit, present } from "../document/store.ts";
import { topmost } from "../edits/change.ts";
import { changeNote } from "../edits/notes.ts";
import { type Destination, moveNodes, placementError } from "../edits/placement.ts";
import { notifyError } from "../shell/notices.ts";
import type { Vector2 } from "../world/camera.ts";
import { dropPlaceAt } from "./drop.ts";
import { canvas } from "./handle.ts";
import { type Box, PORT_Y, type Rect, TITLE_HEIGHT } from "./layout.ts";

/** `from` is the card or note that was picked up. */
export type DragPayload =
  | { kind: "new"; template: NodeTemplate }
  | { kind: "nodes"; ids: readonly string[]; from: Rect }
  | { kind: "note"; id: string; from: Rect };

export interface DropTarget {
  to: Destination;
  mark: Rect & { shape: "line" | "frame" | "outline" };
  /** What a drop would do, or why it is refused. */
  caption: string;
  refused: boolean;
}

interface Drag {
  nodes: GraphNode[];
  pointer: Vector2;
  /** Null outside the canvas. */
  dropTarget: DropTarget | null;
}

export const useDrag = create<{ drag: Drag | null }>(() => ({ drag: null }));

const THRESHOLD = 5;

function draggedNodes(payload: DragPayload): GraphNode[] {
  const { graph } = present();
  if (payload.kind === "note") return [];
  return payload.kind === "new"
    ? [nodeFrom(graph, payload.template)]
    : topmost(graph, payload.ids).map(({ node }) => node);
}

function captionFor(to: Destination, parent: Box | undefined, nodes: GraphNode[]): string {
  if (to.kind === "loose" || parent === undefined) return nodes.length === 0 ? "Move the note" : "Leave unattached";
  const above = (parent.node.children ?? [])
    .slice(0, to.index)
    .filter((child) => !nodes.includes(child) && !child.disabled);
  return `Row ${above.length + 1} of “${symbolTableOf(present().graph).title(parent.node)}”`;
}

function dropTargetAt(
  pointer: Vector2,
  payload: DragPayload,
  nodes: GraphNode[],
  grabOffset: Vector2,
): DropTarget | null {
  const at = canvas.current?.locate(pointer);
  if (!canvas.current || !at) return null;
  const { graph, tree } = present();
  const layout = canvas.current.layout();
  const isDragged = (box: Box | null): boolean => box !== null && (nodes.includes(box.node) || isDragged(box.parent));
  const corner = { x: at.x - grabOffset.x, y: at.y - grabOffset.y };
  const { width, height } = payload.kind === "new" ? { width: 180, height: TITLE_HEIGHT } : payload.from;
  const ground = {
    to: { kind: "loose", tree, ...corner },
    mark: { shape: "outline", ...corner, width, height },
  } as const;
  const { to, mark } = (payload.kind !== "note" && dropPlaceAt(layout, at.x, at.y, isDragged)) || ground;
  const error = placementError(graph, nodes, to);
  const parent = to.kind === "child" ? layout.boxOf(to.parentId) : undefined;
  return { to, mark, caption: error ?? captionFor(to, parent, nodes), refused: error !== undefined };
}

function drop(payload: DragPayload, { to, mark, caption, refused }: DropTarget): void {
  if (refused) notifyError(caption);
  else if (payload.kind === "new") addNode(payload.template, to);
  else if (payload.kind === "nodes") edit((graph) => moveNodes(graph, payload.ids, to));
  else edit((graph) => changeNote(graph, present().tree, payload.id, { x: Math.round(mark.x), y: Math.round(mark.y) }));
}

/** The click that ends a drag must not also select, or add a node. */
function swallowClick(): void {
  const swallow = (event: Event) => event.stopPropagation();
  addEventListener("click", swallow, true);
  setTimeout(() => removeEventListener("click", swallow, true));
}

/** Follows a press from the palette or a card. It becomes a drag once the pointer has moved a little. */
export function startDrag(press: ReactPointerEvent, payload: DragPayload): void {
  if (press.button !== 0) return;
  const origin = { x: press.clientX, y: press.clientY };
  const held = payload.kind === "new" ? null : canvas.current?.locate(origin);
  const grabOffset =
    held && payload.kind !== "new" ? { x: held.x - payload.from.x, y: held.y - payload.from.y } : { x: 24, y: PORT_Y };
  const listening = new AbortController();
  const { signal } = listening;
  let cancelled = false;

  const follow = (pointer: Vector2) => {
    const nodes = useDrag.getState().drag?.nodes ?? draggedNodes(payload);
    useDrag.setState({ drag: { nodes, pointer, dropTarget: dropTargetAt(pointer, payload, nodes, grabOffset) } });
  };
  const scroll = () => {
    const { drag } = useDrag.getState();
    if (drag && canvas.current?.autoScroll(drag.pointer)) follow(drag.pointer);
    if (!signal.aborted) requestAnimationFrame(scroll);
  };
  const onMove = ({ clientX: x, clientY: y }: PointerEvent) => {
    if (!cancelled && (useDrag.getState().drag || Math.hypot(x - origin.x, y - origin.y) > THRESHOLD)) follow({ x, y });
  };
  const onEnd = ({ type }: PointerEvent) => {
    const { drag } = useDrag.getState();
    listening.abort();
    useDrag.setState({ drag: null });
    if (drag || cancelled) swallowClick();
    if (!drag?.dropTarget || type !== "pointerup") return;
    // The keys should go to the canvas now, not to the palette.
    clearFocus();
    drop(payload, drag.dropTarget);
  };
  // No shortcut may change the graph under a drag.
  const onKey = (event: KeyboardEvent) => {
    event.stopPropagation();
    cancelled ||= event.key === "Escape";
    if (cancelled) useDrag.setState({ drag: null });
  };
  addEventListener("pointermove", onMove, { signal });
  addEventListener("pointerup", onEnd, { signal });
  addEventListener("pointercancel", onEnd, { signal });
  addEventListener("keydown", onKey, { signal, capture: true });
  requestAnimationFrame(scroll);
}
