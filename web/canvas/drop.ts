import { type Destination, maxChildren } from "../edits/placement.ts";
import { type Box, boxesBetween, COLUMN_GAP, type Layout, PORT_Y, type Rect, ROW_GAP } from "./layout.ts";

/** A place to drop, and how to show it: a line between rows, or a frame around the new parent. */
export interface DropPlace {
  to: Destination;
  mark: Rect & { shape: "line" | "frame" };
}

/** How far past the first or last row of a list a drop still joins it. */
const REACH = 40;
const SLOT_WIDTH = 180;

const inside = (x: number, y: number, rect: Rect) =>
  x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;

function beside(box: Box, parent: Box, after: boolean): DropPlace {
  const y = after ? box.bottom + ROW_GAP / 2 : box.y - ROW_GAP / 2;
  return {
    to: { kind: "child", parentId: parent.node.id, index: box.index + (after ? 1 : 0) },
    mark: { shape: "line", x: box.x, y, width: box.width, height: 0 },
  };
}

function into({ node, x, y, width, height }: Box): DropPlace {
  return {
    to: { kind: "child", parentId: node.id, index: node.children?.length ?? 0 },
    mark: { shape: "frame", x, y, width, height },
  };
}

function onCard(box: Box, y: number): DropPlace {
  const share = (y - box.y) / box.height;
  const takesChildren = maxChildren(box.node.type) > 0;
  if (box.parent === null || (takesChildren && share > 0.25 && share < 0.75)) return into(box);
  return beside(box, box.parent, share >= 0.5);
}

/** The place that a point of the canvas names. Null means empty canvas. */
export function dropPlaceAt(layout: Layout, x: number, y: number, isDragged: (box: Box) => boolean): DropPlace | null {
  const boxes = boxesBetween(layout, y - REACH, y + REACH);
  // A loose branch must be free to move a little, over where it lies now.
  const candidates = boxes.filter((box) => !(box.loose && box.parent === null && isDragged(box)));
  const card = candidates.findLast((box) => inside(x, y, box));
  if (card) return onCard(card, y);

  for (const reach of [ROW_GAP / 2, REACH]) {
    for (const box of candidates.toReversed()) {
      const column = {
        x: box.x - COLUMN_GAP / 2,
        y: box.y - reach,
        width: box.width + COLUMN_GAP / 2,
        height: box.bottom - box.y + 2 * reach,
      };
      if (box.parent && !isDragged(box.parent) && inside(x, y, column)) return beside(box, box.parent, y > box.y);
      const isBare = box.children.length === 0 && maxChildren(box.node.type) > 0 && !isDragged(box);
      const slot = {
        x: box.x + box.width,
        y: box.y - reach,
        width: COLUMN_GAP + SLOT_WIDTH,
        height: 2 * (PORT_Y + reach),
      };
      if (isBare && inside(x, y, slot)) return into(box);
    }
  }
  return null;
}
