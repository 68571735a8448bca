import { Maximize } from "lucide-react";
import { type PointerEvent, type ReactNode, useId, useRef, useState } from "react";
import { clearFocus } from "../commands/focus.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { useSize } from "../ui/use-size.ts";
import { type Camera, fitCamera, type Vector2, ViewTransform } from "./camera.ts";
import { useCrosshair } from "./use-crosshair.ts";

/** What a press on the map goes on to do. */
export interface Gesture {
  move?(event: PointerEvent): void;
  /** `moved` is false for a click. */
  end?(event: PointerEvent, moved: boolean): void;
}

interface Props {
  label: string;
  /** What it keeps in view until the user pans or zooms. */
  points: readonly Vector2[];
  hint?: string;
  cursor?: string;
  /** A gesture that does not `move` anything leaves a drag to pan the map. */
  onPress?(event: PointerEvent, view: ViewTransform): Gesture | undefined;
  children(view: ViewTransform): ReactNode;
  /** Stands over the map, and does not move with it. */
  over?: ReactNode;
  buttons?: ReactNode;
}

/** Pixels that a pointer may stray and still click. */
const DRAG_THRESHOLD = 3;

/** The ground from above, to pan and zoom. */
export function MapView({ label, points, hint, cursor, onPress, children, over, buttons }: Props) {
  const [size, measure] = useSize();
  const [chosen, setChosen] = useState<Camera | null>(null);
  const press = useRef<{ x: number; y: number; camera: Camera; moved: boolean; gesture: Gesture } | null>(null);
  const pattern = useId();
  const view = new ViewTransform(chosen ?? fitCamera(points, size), size);
  const crosshair = useCrosshair(view, size, setChosen);
  const gridYards = 5 * 2 ** Math.max(0, Math.ceil(Math.log2(16 / (5 * view.scale))));
  const side = gridYards * view.scale;

  const begin = (event: PointerEvent) => {
    const gesture = (event.button === 0 && onPress?.(event, view)) || {};
    press.current = { x: event.clientX, y: event.clientY, camera: view.camera, moved: false, gesture };
    if (event.isTrusted) event.currentTarget.setPointerCapture(event.pointerId);
  };
  const move = (event: PointerEvent) => {
    if (press.current === null) return;
    const { x, y, camera, gesture } = press.current;
    const [right, down] = [event.clientX - x, event.clientY - y];
    press.current.moved ||= Math.abs(right) + Math.abs(down) > DRAG_THRESHOLD;
    if (!press.current.moved) return;
    if (gesture.move) gesture.move(event);
    else setChosen({ ...camera, x: camera.x - right / camera.scale, y: camera.y + down / camera.scale });
  };
  const end = (event: PointerEvent) => {
    press.current?.gesture.end?.(event, press.current.moved);
    press.current = null;
  };

  return (
    <div className="grow world-map" ref={measure}>
      <svg
        {...size}
        role="application"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it is worked by keys.
        tabIndex={0}
        onKeyDown={crosshair.onKeyDown}
        onBlur={({ currentTarget }) => crosshair.release(currentTarget)}
        // A click must not give it the arrow keys, which would then no longer move through the tree.
        onMouseDown={(event) => {
          event.preventDefault();
          clearFocus();
        }}
        aria-label={label}
        style={{ cursor }}
        onPointerDown={begin}
        onPointerMove={move}
        onPointerUp={end}
        onWheel={(event) => setChosen(view.zoomed(Math.exp(-event.deltaY / 500), view.pointAt(event, 0.001)))}
      >
        <pattern id={pattern} patternUnits="userSpaceOnUse" {...view.origin} width={side} height={side}>
          <path className="grid" d={`M0 ${side}V0H${side}`} />
        </pattern>
        <rect width="100%" height="100%" fill={`url(#${pattern})`} />
        {size.width > 0 && children(view)}
        <path
          className="crosshair"
          data-holding={crosshair.isHolding}
          d={`M${crosshair.at.x} ${crosshair.at.y}m-11 0h8m6 0h8m-11 -11v8m0 6v8`}
        />
        <text className="legend of-keys" x={8} y={size.height - 6}>
          Arrows move · PageDown finds a piece · Enter clicks · G drags
        </text>
        <text className="legend" x={8} y={size.height - 6}>
          {hint && `${hint} · `}
          {gridYards} yd grid
        </text>
      </svg>
      {over}
      <div className="row map-buttons">
        {chosen && (
          <IconButton
            small
            icon={Maximize}
            command={{ label: "Keep everything in view", run: () => setChosen(null) }}
          />
        )}
        {buttons}
      </div>
    </div>
  );
}
