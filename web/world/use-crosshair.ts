import { type KeyboardEvent, useState } from "react";
import type { Size } from "../ui/use-size.ts";
import type { Camera, Lens, Spot } from "./camera.ts";

const WAYS: Record<string, Spot> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ZOOMS: Record<string, number> = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };
/** Pixels. A step is the least whole number of yards that is this long. */
const LEAST_STEP = 6;
const FAST = 5;
const EDGE = 12;

function pieceSpots(map: Element): Spot[] {
  const corner = map.getBoundingClientRect();
  return [...map.querySelectorAll("[data-id], [data-place], [data-grip]")].map((piece) => {
    const { x, y, width, height } = (piece.querySelector("circle") ?? piece).getBoundingClientRect();
    return { x: x + width / 2 - corner.x, y: y + height / 2 - corner.y };
  });
}

/** Lets the keyboard work a map. It sends the events that a pointer would, so every gesture works alike for both. */
export function useCrosshair(lens: Lens, size: Size, setCamera: (camera: Camera) => void) {
  const [chosen, setChosen] = useState<Spot | null>(null);
  const [isHolding, setHolding] = useState(false);
  const [piece, setPiece] = useState(-1);
  const within = ({ x, y }: Spot) => ({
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
  const moveTo = (map: Element, wanted: Spot) => {
    const next = within(wanted);
    const { camera, scale } = lens;
    if (next.x !== wanted.x || next.y !== wanted.y) {
      // A gesture keeps the view that it began in.
      if (!isHolding)
        setCamera({ ...camera, x: camera.x + (wanted.x - next.x) / scale, y: camera.y - (wanted.y - next.y) / scale });
    }
    setChosen(next);
    if (isHolding) send(map, "pointermove", next);
  };
  const letGo = (map: Element) => {
    if (isHolding) send(map, "pointerup");
    setHolding(false);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const { key, shiftKey, currentTarget: map } = event;
    const [way, zoom] = [WAYS[key], ZOOMS[key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (way) {
      const step = Math.ceil(LEAST_STEP / lens.scale) * lens.scale * (shiftKey ? FAST : 1);
      moveTo(map, { x: at.x + way.x * step, y: at.y + way.y * step });
    } else if (key === "PageDown" || key === "PageUp") {
      const spots = pieceSpots(map);
      const next = key === "PageDown" ? (piece + 1) % spots.length : (piece > 0 ? piece : spots.length) - 1;
      setPiece(next || 0);
      moveTo(map, spots[next] ?? at);
    } else if (zoom && !isHolding) {
      setCamera({ ...lens.camera, scale: lens.zoomed(zoom, lens.camera).scale });
    } else if (isHolding && /^(g|enter|escape)$/i.test(key)) {
      letGo(map);
    } else if (/^(g|enter)$/i.test(key)) {
      send(map, "pointerdown");
      if (key === "Enter") send(map, "pointerup");
      else setHolding(true);
    } else return;
    event.preventDefault();
  };
  return { at, isHolding, onKeyDown, letGo };
}
