import { useReactFlow, useViewport } from "@xyflow/react";
import { type PointerEvent, useMemo } from "react";
import type { Size } from "../ui/use-size.ts";
import { BandPaths } from "./BandPaths.tsx";
import { bandsIn } from "./bands.ts";
import { visibleRect } from "./camera.ts";
import type { Layout } from "./layout.ts";

const WIDTH = 120;
const HEIGHT = 76;
const PADDING = 6;

/** React Flow's own minimap knows only the nodes that it is handed, which are those in view. This one shows them all. */
export function Minimap({ layout, size }: { layout: Layout; size: Size }) {
  const flow = useReactFlow();
  const view = visibleRect(useViewport(), size);
  const { bounds } = layout;
  // A long list is squeezed, since at its true proportions it would be a thread.
  const scaleY = Math.min((HEIGHT - 2 * PADDING) / bounds.height, (WIDTH - 2 * PADDING) / bounds.width, 0.2);
  const scaleX = Math.min((WIDTH - 2 * PADDING) / bounds.width, 0.2);
  const left = (WIDTH - bounds.width * scaleX) / 2 - bounds.x * scaleX;
  const top = (HEIGHT - bounds.height * scaleY) / 2 - bounds.y * scaleY;

  const paths = useMemo(
    () => <BandPaths bands={bandsIn(layout, { left, top, scaleX, scaleY }, HEIGHT)} height={HEIGHT} />,
    [layout, left, top, scaleX, scaleY],
  );

  const panToPointer = (event: PointerEvent<SVGSVGElement>) => {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const corner = event.currentTarget.getBoundingClientRect();
    void flow.setCenter((event.clientX - corner.x - left) / scaleX, (event.clientY - corner.y - top) / scaleY, {
      zoom: flow.getZoom(),
    });
  };
  return (
    <svg
      className="minimap"
      role="img"
      aria-label="Minimap"
      width={WIDTH}
      height={HEIGHT}
      onPointerDown={panToPointer}
      onPointerMove={panToPointer}
    >
      {paths}
      <rect
        x={left + view.x * scaleX}
        y={top + view.y * scaleY}
        width={view.width * scaleX}
        height={Math.max(2, view.height * scaleY)}
      />
    </svg>
  );
}
