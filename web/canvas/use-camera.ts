import { useReactFlow, type Viewport } from "@xyflow/react";
import { type RefObject, useEffect, useEffectEvent, useImperativeHandle, useRef } from "react";
import { useDocument } from "../document/store.ts";
import type { Size } from "../ui/use-size.ts";
import {
  fitViewport,
  freeSpotIn,
  MIN_CARD_ZOOM,
  minZoomFor,
  READABLE_ZOOM,
  scrollIntoView,
  visibleRect,
  zoomToNode,
} from "./camera.ts";
import { canvas } from "./handle.ts";
import type { Layout } from "./layout.ts";

const EDGE = 24;
const AUTO_SCROLL_STEP = 9;

/** Where each tree was left, for as long as its graph is open. */
const savedViewports = new Map<string, Viewport>();

export function saveViewport(place: string, viewport: Viewport): void {
  savedViewports.set(place, viewport);
}

export function initialViewport(place: string, layout: Layout, size: Size): Viewport {
  return savedViewports.get(place) ?? fitViewport(layout.bounds, size, READABLE_ZOOM);
}

const rectOf = (layout: Layout, id: string) => layout.boxOf(id) ?? layout.notes.find(({ note }) => note.id === id);

/** Keeps the revealed node in view, and lends the canvas to commands and drags. */
export function useCamera(layout: Layout, size: Size, element: RefObject<HTMLElement | null>): void {
  const flow = useReactFlow();
  const revealed = useDocument((state) => state.revealed);
  const wasInside = useRef(false);

  // Until the user moves the view, it keeps the whole tree in sight as the tree or the panel grows.
  const fitted = useRef(fitViewport(layout.bounds, size, READABLE_ZOOM));
  const refit = useEffectEvent(() => {
    const next = fitViewport(layout.bounds, size, READABLE_ZOOM);
    const { x, y, zoom } = flow.getViewport();
    const untouched = x === fitted.current.x && y === fitted.current.y && zoom === fitted.current.zoom;
    if (untouched && next.x === x && next.y === y) void flow.setViewport(next);
    fitted.current = next;
  });
  const shape = [layout.bounds.width, layout.bounds.height, size.width, size.height].join();
  useEffect(() => {
    if (shape && flow.viewportInitialized) refit();
  }, [shape, flow.viewportInitialized]);

  const reveal = useEffectEvent((id: string) => {
    const rect = rectOf(layout, id);
    if (rect) void flow.setViewport(scrollIntoView(rect, flow.getViewport(), size));
  });
  useEffect(() => {
    if (revealed && flow.viewportInitialized) reveal(revealed.id);
  }, [revealed, flow.viewportInitialized]);

  useImperativeHandle(canvas, () => {
    const insets = ({ x, y }: { x: number; y: number }) => {
      const { left = 0, right = 0, top = 0, bottom = 0 } = element.current?.getBoundingClientRect() ?? {};
      return [x - left, right - x, y - top, bottom - y] as const;
    };
    return {
      layout: () => layout,
      fit: () => void flow.setViewport(fitViewport(layout.bounds, size, minZoomFor(layout.bounds, size))),
      zoomToNode(id) {
        const rect = rectOf(layout, id);
        if (rect) void flow.setViewport(zoomToNode(rect, size));
      },
      zoomBy: (factor) => void flow.zoomTo(flow.getZoom() * factor),
      freeSpot: () => freeSpotIn(visibleRect(flow.getViewport(), size), layout),
      showsCards: () => flow.getZoom() >= MIN_CARD_ZOOM,
      locate: (screen) =>
        flow.getZoom() >= MIN_CARD_ZOOM && insets(screen).every((inset) => inset >= 0)
          ? flow.screenToFlowPosition(screen)
          : null,
      autoScroll(screen) {
        const [left, right, top, bottom] = insets(screen);
        const nearest = Math.min(left, right, top, bottom);
        // A drag from the palette crosses the edge on its way in, and that must not scroll.
        wasInside.current = nearest >= 0 && (wasInside.current || nearest >= EDGE);
        const viewport = flow.getViewport();
        const view = visibleRect(viewport, size);
        const { bounds } = layout;
        const push = (inset: number, hidden: number) => (inset < EDGE && hidden > -EDGE / 2 ? AUTO_SCROLL_STEP : 0);
        const x = push(left, view.x - bounds.x) - push(right, bounds.x + bounds.width - view.x - view.width);
        const y =
          push(top, view.y - bounds.y) - push(bottom, bounds.y + bounds.height + 2 * EDGE - view.y - view.height);
        if (!wasInside.current || (x === 0 && y === 0)) return false;
        void flow.setViewport({ ...viewport, x: viewport.x + x, y: viewport.y + y });
        return true;
      },
    };
  }, [flow, layout, size, element]);
}
