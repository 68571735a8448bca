import { type Edge, type NodeHandle, Position } from "@xyflow/react";
import type { CardNode } from "./Card.tsx";
import type { ConnectorEdge } from "./Connector.tsx";
import { type Box, boxesBetween, type Layout, overlaps, PORT_Y, type Rect } from "./layout.ts";
import type { NoteNode } from "./NoteCard.tsx";

export type FlowNode = CardNode | NoteNode;

const HANDLE = 10;

function handlesOf({ width }: Rect): NodeHandle[] {
  const size = { y: PORT_Y - HANDLE / 2, width: HANDLE, height: HANDLE };
  return [
    { type: "target", position: Position.Left, x: -HANDLE / 2, ...size },
    { type: "source", position: Position.Right, x: width - HANDLE / 2, ...size },
  ];
}

function geometryOf({ x, y, width, height }: Rect) {
  return { position: { x, y }, width, height, measured: { width, height } };
}

/**
 * What React Flow is handed: it keeps each node in the DOM, so it gets only those near the view.
 * A branch that crosses the view brings its parent and its last child, which its trunk runs between.
 */
export function elementsIn(
  layout: Layout,
  region: Rect,
  selection: readonly string[],
): { nodes: FlowNode[]; edges: Edge[] } {
  const shown = new Set<Box>();
  for (const box of boxesBetween(layout, region.y, region.y + region.height)) {
    if (overlaps(box, region)) shown.add(box);
    const last = box.children.at(-1);
    if (last && box.y < region.y + region.height && box.bottom > region.y) shown.add(box).add(last);
  }
  const selected = new Set(selection);
  const boxes = [...shown].sort((a, b) => a.order - b.order);
  const notes = layout.notes.filter((note) => overlaps(note, region));
  const lastShown = new Map<Box, Box>();
  const edges = boxes.flatMap((box): ConnectorEdge[] => {
    const {
      node: { id },
      parent,
    } = box;
    if (parent === null || !shown.has(parent)) return [];
    const above = lastShown.get(parent);
    lastShown.set(parent, box);
    return [
      {
        id,
        type: "branch",
        source: parent.node.id,
        target: id,
        selectable: false,
        data: { joinY: above && above.y + PORT_Y },
      },
    ];
  });
  return {
    edges,
    nodes: [
      ...notes.map(
        (note): NoteNode => ({
          id: note.note.id,
          type: "note",
          data: { placed: note },
          selected: selected.has(note.note.id),
          ...geometryOf(note),
        }),
      ),
      ...boxes.map(
        (box): CardNode => ({
          id: box.node.id,
          type: "card",
          data: { box },
          selected: selected.has(box.node.id),
          handles: handlesOf(box),
          ...geometryOf(box),
        }),
      ),
    ],
  };
}
