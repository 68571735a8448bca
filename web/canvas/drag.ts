import type { PointerEvent as ReactPointerEvent } from "react";
import { create } from "zustand";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { meaningsOf } from "../checking/meanings.ts";
import { dropFocus } from "../commands/focus.ts";
import { addNode, type NodeTemplate, nodeFrom } from "../commands/node-choices.ts";
import { edit, present } from "../document/store.ts";
import { topmost } from "../edits/change.ts";
import { changeNote } from "../edits/notes.ts";
import { type Destination, moveNodes, placementFault } from "../edits/placement.ts";
import { notifyError } from "../shell/notices.ts";
import type { Spot } from "../world/camera.ts";
import { dropPlaceAt } from "./drop.ts";
import { canvas } from "./handle.ts";
import { type Box, PORT_Y, type Rect, TITLE_HEIGHT } from "./layout.ts";

/** `from` is the card or note that was picked up. */
export type Cargo =
  | { kind: "new"; template: NodeTemplate }
  | { kind: "nodes"; ids: readonly string[]; from: Rect }
  | { kind: "note"; id: string; from: Rect };

export interface Aim {
  to: Destination;
  mark: Rect & { shape: "line" | "frame" | "outline" };
  /** What letting go would do, or why it is refused. */
  caption: string;
  refused: boolean;
}

interface Drag {
  nodes: GraphNode[];
  pointer: Spot;
  /** Null outside the canvas. */
  aim: Aim | null;
}

export const useDrag = create<{ drag: Drag | null }>(() => ({ drag: null }));

const THRESHOLD = 5;

function carriedNodes(cargo: Cargo): GraphNode[] {
  const { graph } = present();
  if (cargo.kind === "note") return [];
  return cargo.kind === "new" ? [nodeFrom(graph, cargo.template)] : topmost(graph, cargo.ids).map(({ node }) => node);
}

function captionFor(to: Destination, parent: Box | undefined, nodes: GraphNode[]): string {
  if (to.kind === "loose" || parent === undefined) return nodes.length === 0 ? "Move the note" : "Leave unattached";
  const above = (parent.node.children ?? [])
    .slice(0, to.index)
    .filter((child) => !nodes.includes(child) && !child.disabled);
  return `Row ${above.length + 1} of “${meaningsOf(present().graph).title(parent.node)}”`;
}

function aimAt(pointer: Spot, cargo: Cargo, nodes: GraphNode[], grip: Spot): Aim | null {
  const at = canvas.current?.locate(pointer);
  if (!canvas.current || !at) return null;
  const { graph, tree } = present();
  const layout = canvas.current.layout();
  const isCarried = (box: Box | null): boolean => box !== null && (nodes.includes(box.node) || isCarried(box.parent));
  const corner = { x: at.x - grip.x, y: at.y - grip.y };
  const { width, height } = cargo.kind === "new" ? { width: 180, height: TITLE_HEIGHT } : cargo.from;
  const ground = {
    to: { kind: "loose", tree, ...corner },
    mark: { shape: "outline", ...corner, width, height },
  } as const;
  const { to, mark } = (cargo.kind !== "note" && dropPlaceAt(layout, at.x, at.y, isCarried)) || ground;
  const fault = placementFault(graph, nodes, to);
  const parent = to.kind === "child" ? layout.boxOf(to.parentId) : undefined;
  return { to, mark, caption: fault ?? captionFor(to, parent, nodes), refused: fault !== undefined };
}

function drop(cargo: Cargo, { to, mark, caption, refused }: Aim): void {
  if (refused) notifyError(caption);
  else if (cargo.kind === "new") addNode(cargo.template, to);
  else if (cargo.kind === "nodes") edit((graph) => moveNodes(graph, cargo.ids, to));
  else edit((graph) => changeNote(graph, present().tree, cargo.id, { x: Math.round(mark.x), y: Math.round(mark.y) }));
}

/** The click that ends a drag must not also select, or add a node. */
function swallowClick(): void {
  const swallow = (event: Event) => event.stopPropagation();
  addEventListener("click", swallow, true);
  setTimeout(() => removeEventListener("click", swallow, true));
}

/** Follows a press from the palette or a card. It becomes a drag once the pointer has moved a little. */
export function startDrag(press: ReactPointerEvent, cargo: Cargo): void {
  if (press.button !== 0) return;
  const origin = { x: press.clientX, y: press.clientY };
  const held = cargo.kind === "new" ? null : canvas.current?.locate(origin);
  const grip =
    held && cargo.kind !== "new" ? { x: held.x - cargo.from.x, y: held.y - cargo.from.y } : { x: 24, y: PORT_Y };
  const listening = new AbortController();
  const { signal } = listening;
  let cancelled = false;

  const follow = (pointer: Spot) => {
    const nodes = useDrag.getState().drag?.nodes ?? carriedNodes(cargo);
    useDrag.setState({ drag: { nodes, pointer, aim: aimAt(pointer, cargo, nodes, grip) } });
  };
  const scroll = () => {
    const { drag } = useDrag.getState();
    if (drag && canvas.current?.nudge(drag.pointer)) follow(drag.pointer);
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
    if (!drag?.aim || type !== "pointerup") return;
    // The keys should go to the canvas now, not to the palette.
    dropFocus();
    drop(cargo, drag.aim);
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
