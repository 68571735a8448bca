import { createPortal } from "react-dom";
import type { Size } from "../ui/use-size.ts";
import "./overview.css";
import { useReactFlow, useViewport } from "@xyflow/react";
import { type MouseEvent, type RefObject, useEffect, useMemo, useState } from "react";
import { callKeyOf, nodeIdOf } from "../../runtime/engine/keys.ts";
import { isError } from "../../runtime/problem.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { useCallKey } from "../document/calls.ts";
import { select, useSelection } from "../document/store.ts";
import { usePlayback } from "../run/store.ts";
import { BandPaths } from "./BandPaths.tsx";
import { type Band, bandOf, bandsIn, type Projection, pathOfBands } from "./bands.ts";
import { MARGIN, zoomToNode } from "./camera.ts";
import { TITLE_CHARACTER } from "./card-text.ts";
import { type Box, boxesBetween, type Layout } from "./layout.ts";

const LABEL_HEIGHT = 18;
const MARK_HEIGHT = 4;
const MAX_MARKS = 500;

interface MarkProps {
  boxes: ReadonlyMap<string, Box>;
  projection: Projection;
  height: number;
}

/** Some nodes, each thick enough to be seen. */
function Marks({ kind, ids, boxes, projection, height }: MarkProps & { kind: string; ids: readonly string[] }) {
  const bands = ids.slice(0, MAX_MARKS).flatMap((id) => {
    const box = boxes.get(id);
    const band = box && bandOf(box, projection);
    return band ? { ...band, height: Math.max(MARK_HEIGHT, box.height * projection.scaleY) } : [];
  });
  return <path className={kind} d={pathOfBands(bands, height)} />;
}

function Activity(props: MarkProps) {
  const callKey = useCallKey();
  const steps = usePlayback()?.view.moment.record.steps ?? [];
  const running = steps.filter(({ key, status }) => status === "running" && callKeyOf(key) === callKey);
  return <Marks kind="running" ids={running.map(({ key }) => nodeIdOf(key))} {...props} />;
}

function Label({ band: { box, x, y, width } }: { band: Band }) {
  const room = Math.floor((width - 12) / TITLE_CHARACTER);
  return (
    <text x={x + 6} y={Math.max(0, y) + 14}>
      {box.title.length > room ? `${box.title.slice(0, Math.max(0, room - 1))}…` : box.title}
    </text>
  );
}

interface Props {
  layout: Layout;
  size: Size;
  flowElement: RefObject<HTMLElement | null>;
}

/** Stands in for the cards when they would be too small to read: each branch is a band, as high as all that it holds. */
export function Overview({ layout, size, flowElement }: Props) {
  const flow = useReactFlow();
  const { y: top, zoom: scaleY } = useViewport();
  // In the pane, the wheel and drags still reach React Flow.
  const [pane, setPane] = useState<Element | null>();
  useEffect(() => setPane(flowElement.current?.querySelector(".react-flow__pane")), [flowElement]);
  const selection = useSelection();
  const { problems } = useDiagnostics();
  const [hovered, setHovered] = useState<Box | null>(null);
  const boxes = useMemo(() => new Map(layout.boxes.map((box) => [box.node.id, box])), [layout]);
  const { bounds } = layout;
  const { width, height } = size;
  const scaleX = Math.min(1, (width - 2 * MARGIN) / bounds.width);
  const projection = { left: MARGIN - bounds.x * scaleX, top, scaleX, scaleY };
  const bands = bandsIn(layout, projection, height);
  const marking = { boxes, projection, height };

  const boxUnder = ({ clientX, clientY, currentTarget }: MouseEvent) => {
    const corner = currentTarget.getBoundingClientRect();
    const [x, y] = [(clientX - corner.x - projection.left) / scaleX, (clientY - corner.y - top) / scaleY];
    return boxesBetween(layout, y - 1 / scaleY, y + 1 / scaleY).findLast((box) => box.x <= x) ?? null;
  };
  const enter = (event: MouseEvent) => {
    const box = boxUnder(event);
    if (box === null) return;
    event.stopPropagation();
    select([box.node.id]);
    void flow.setViewport(zoomToNode(box, size));
  };
  if (!pane) return null;
  return createPortal(
    <>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the arrow keys select, and a command zooms to the selection. */}
      <svg
        className="fill overview"
        role="img"
        aria-label="Overview of the tree"
        width={width}
        height={height}
        onPointerMove={(event) => setHovered(boxUnder(event))}
        onPointerLeave={() => setHovered(null)}
        onClick={enter}
      >
        <BandPaths bands={bands} height={height} />
        <Activity {...marking} />
        <Marks kind="faulty" ids={problems.filter(isError).flatMap(({ nodeId }) => nodeId ?? [])} {...marking} />
        <Marks kind="chosen" ids={hovered ? [hovered.node.id, ...selection] : selection} {...marking} />
        {bands.map(
          (band) => band.height + Math.min(0, band.y) >= LABEL_HEIGHT && <Label key={band.box.node.id} band={band} />,
        )}
      </svg>
      <p className="floating overview-caption ellipsis">{hovered?.title ?? "Click a band to zoom in on it"}</p>
    </>,
    pane,
  );
}
