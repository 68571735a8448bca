import type { ReactNode } from "react";
import { unitIn } from "../../game/snapshot.ts";
import { type Anchor, type Mark, OVERLAY } from "../../nodes/overlay/marks.ts";
import { storedTable } from "../../runtime/engine/memory.ts";
import type { ViewTransform } from "./camera.ts";
import { EncounterResult, EncounterStatus } from "./EncounterStatus.tsx";
import type { Scene } from "./scene.ts";

const LARGEST_SCALE = 5;
const ALERTS_SHOWN = 3;

const marksOf = ({ memory }: Scene) => Object.entries(storedTable(memory, OVERLAY));

/** The marks that stand somewhere in the world. */
export function WorldMarks({ scene, view }: { scene: Scene; view: ViewTransform }) {
  const screenPointOf = (anchor: Anchor) => {
    const point = typeof anchor === "string" ? unitIn(scene.frame, anchor)?.position : anchor;
    return point && view.toScreen(point);
  };
  const draw = (mark: Mark) => {
    if (mark.kind === "line") {
      const [from, to] = [screenPointOf(mark.from), screenPointOf(mark.to)];
      return from && to && <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} />;
    }
    const at = "at" in mark && screenPointOf(mark.at);
    if (at && mark.kind === "circle") return <circle cx={at.x} cy={at.y} r={mark.radius * view.scale} />;
    return (
      at &&
      mark.kind === "text" && (
        <text x={at.x} y={at.y + 32}>
          {mark.text}
        </text>
      )
    );
  };
  return marksOf(scene).map(([key, mark]) => (
    <g key={key} className="mark" data-colour={mark.colour}>
      {draw(mark)}
    </g>
  ));
}

const ROWS = ["top", "middle", "bottom"];
const COLUMNS = ["left", "centre", "right"];
const cellOf = (position: string) =>
  `${ROWS.find((row) => position.startsWith(row)) ?? "middle"} ${COLUMNS.find((column) => position.endsWith(column)) ?? "centre"}`;

/** Where a mark stands over the view, and what it looks like. */
function overlayCellOf(key: string, mark: Mark, time: number): [cell: string, ReactNode][] {
  if (mark.kind === "banner" || mark.kind === "subtitle") {
    const attributes =
      mark.kind === "banner"
        ? { style: { fontSize: 11 * Math.min(mark.scale, LARGEST_SCALE) } }
        : { "data-bar": mark.bar };
    return [
      [
        cellOf(mark.position),
        <p key={key} className={mark.kind} data-colour={mark.colour} {...attributes}>
          {mark.text}
        </p>,
      ],
    ];
  }
  if (mark.kind !== "alert" && (mark.kind !== "message" || mark.from > time)) return [];
  return [
    [
      mark.kind === "alert" ? "bottom centre" : "top right",
      <p key={key} className={`${mark.kind}-mark`} data-colour={mark.colour}>
        {mark.text}
      </p>,
    ],
  ];
}

/** The marks that stand over the view. Those of one place are stacked, and those of one row share its width. */
export function Banners({ scene }: { scene: Scene }) {
  const marks = marksOf(scene);
  const isAlert = ([, mark]: (typeof marks)[number]) => mark.kind === "alert";
  const shown = [...marks.filter((one) => !isAlert(one)), ...marks.filter(isAlert).slice(-ALERTS_SHOWN)];
  const all = shown.flatMap(([key, mark]) => overlayCellOf(key, mark, scene.frame.time));
  return (
    <div className="banners" data-testid="overlay">
      {ROWS.map((row) => (
        <div key={row} data-row={row}>
          {COLUMNS.map((column) => (
            <div key={column} data-column={column}>
              {row === "top" && column === "left" && <EncounterStatus scene={scene} />}
              {row === "middle" && column === "centre" && <EncounterResult scene={scene} />}
              {all.flatMap(([cell, element]) => (cell === `${row} ${column}` ? [element] : []))}
            </div>
          ))}
        </div>
      ))}
    </div>
  );
}
