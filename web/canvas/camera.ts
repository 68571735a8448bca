import type { Viewport } from "@xyflow/react";
import type { Size } from "../ui/use-size.ts";
import type { Vector2 } from "../world/camera.ts";
import { type Layout, overlaps, type Rect } from "./layout.ts";

/** Below this, an overview stands in for the cards. */
export const MIN_CARD_ZOOM = 0.3;
export const MAX_ZOOM = 2;
export const MARGIN = 18;
/** A tree opens no smaller than this, so that its cards can be read. */
export const READABLE_ZOOM = 0.85;

export function visibleRect({ x, y, zoom }: Viewport, { width, height }: Size): Rect {
  return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
}

/** Shows as much as it can at a zoom from `least` to 1, starting from the top left corner. */
export function fitViewport(bounds: Rect, size: Size, least: number): Viewport {
  const fits = Math.min((size.width - 2 * MARGIN) / bounds.width, (size.height - 2 * MARGIN) / bounds.height);
  const zoom = Math.max(least, Math.min(1, fits));
  return { x: Math.round(MARGIN - bounds.x * zoom), y: Math.round(MARGIN - bounds.y * zoom), zoom };
}

/** A tree can be made small enough to fit, and any tree as small as cards go. */
export const minZoomFor = (bounds: Rect, size: Size) => Math.min(MIN_CARD_ZOOM, fitViewport(bounds, size, 1e-6).zoom);

/** A card at a size that can be read, with as much of what leads to it as there is room for. */
export function zoomToNode(rect: Rect, size: Size): Viewport {
  const zoom = READABLE_ZOOM;
  return scrollIntoView(rect, { x: MARGIN, y: size.height / 3 - rect.y * zoom, zoom }, size);
}

/** Moves no more than it takes to show a rectangle. */
export function scrollIntoView(rect: Rect, viewport: Viewport, size: Size): Viewport {
  const { zoom } = viewport;
  const along = (offset: number, start: number, length: number, room: number) =>
    Math.max(MARGIN - start * zoom, Math.min(offset, room - MARGIN - (start + length) * zoom));
  return {
    x: along(viewport.x, rect.x, rect.width, size.width),
    y: along(viewport.y, rect.y, rect.height, size.height),
    zoom,
  };
}

/** How much of a very wide view is searched for a free spot. */
const FARTHEST = 4000;

export function freeSpotIn(view: Rect, { boxes, notes, bounds }: Layout): Vector2 {
  const searched = { ...view, width: Math.min(view.width, FARTHEST), height: Math.min(view.height, FARTHEST) };
  const taken = [...boxes, ...notes].filter((rect) => overlaps(rect, searched));
  for (let y = view.y + MARGIN; y + 80 < view.y + searched.height; y += 30) {
    for (let x = view.x + MARGIN; x + 240 < view.x + searched.width; x += 30) {
      const room = { x: x - 24, y: y - 14, width: 268, height: 96 };
      if (!taken.some((rect) => overlaps(rect, room))) return { x, y };
    }
  }
  return { x: bounds.x, y: bounds.y + bounds.height + 48 };
}
