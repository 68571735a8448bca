import { type KeyboardEvent, useState } from "react";
import type { Size } from "../ui/use-size.ts";
import type { Camera, Vector2, ViewTransform } from "./camera.ts";

const DIRECTIONS: Record<string, Vector2> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ZOOMS: Record<string, number> = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };
/** Pixels. A step is the least whole number of yards that is this long. */
const MIN_STEP = 6;
const FAST = 5;
const EDGE = 12;

function objectPositions(map: Element): Vector2[] {
  const corner = map.getBoundingClientRect();
  return [...map.querySelectorAll("[data-id], [data-place], [data-grip]")].map((mapObject) => {
    const { x, y, width, height } = (mapObject.querySelector("circle") ?? mapObject).getBoundingClientRect();
    return { x: x + width / 2 - corner.x, y: y + height / 2 - corner.y };
  });
}

/** Lets the keyboard work a map. It sends the events that a pointer would, so every gesture works alike for both. */
export function useCrosshair(view: ViewTransform, size: Size, setCamera: (camera: Camera) => void) {
  const [chosen, setChosen] = useState<Vector2 | null>(null);
  const [isHolding, setHolding] = useState(false);
  const [mapObject, setMapObject] = useState(-1);
  const within = ({ x, y }: Vector2) => ({
    x: Math.min(size.width - EDGE, Math.max(EDGE, x)),
    y: Math.min(size.height - EDGE, Math.max(EDGE, y)),
  });
  const at = within(chosen ?? { x: size.width / 2, y: size.height / 2 });

  const send = (map: Element, type: string, { x, y } = at) => {
    const corner = map.getBoundingClientRect();
    const [clientX, clientY] = [corner.x + x, corner.y + y];
    const target = document.elementsFromPoint(clientX, clientY).find((under) => map.contains(under)) ?? map;
    target.dispatchEvent(new PointerEvent(type, { bubbles: true, clientX, clientY }));
  };
  const moveTo = (map: Element, wanted: Vector2) => {
    const next = within(wanted);
    const { camera, scale } = view;
    if (next.x !== wanted.x || next.y !== wanted.y) {
      // A gesture keeps the view that it began in.
      if (!isHolding)
        setCamera({ ...camera, x: camera.x + (wanted.x - next.x) / scale, y: camera.y - (wanted.y - next.y) / scale });
    }
    setChosen(next);
    if (isHolding) send(map, "pointermove", next);
  };
  const release = (map: Element) => {
    if (isHolding) send(map, "pointerup");
    setHolding(false);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const { key, shiftKey, currentTarget: map } = event;
    const [direction, zoom] = [DIRECTIONS[key], ZOOMS[key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction) {
      const step = Math.ceil(MIN_STEP / view.scale) * view.scale * (shiftKey ? FAST : 1);
      moveTo(map, { x: at.x + direction.x * step, y: at.y + direction.y * step });
    } else if (key === "PageDown" || key === "PageUp") {
      const screenPoints = objectPositions(map);
      const next =
        key === "PageDown"
          ? (mapObject + 1) % screenPoints.length
          : (mapObject > 0 ? mapObject : screenPoints.length) - 1;
      setMapObject(next || 0);
      moveTo(map, screenPoints[next] ?? at);
    } else if (zoom && !isHolding) {
      setCamera({ ...view.camera, scale: view.zoomed(zoom, view.camera).scale });
    } else if (isHolding && /^(g|enter|escape)$/i.test(key)) {
      release(map);
    } else if (/^(g|enter)$/i.test(key)) {
      send(map, "pointerdown");
      if (key === "Enter") send(map, "pointerup");
      else setHolding(true);
    } else return;
    event.preventDefault();
  };
  return { at, isHolding, onKeyDown, release };
}
