import { useMemo } from "react";
import { wallsInRow } from "../../game/terrain/grid.ts";
import { isActive, isDoor, solidOf, type Wall } from "../../game/terrain/solid.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import type { ViewTransform } from "./camera.ts";
import { gridBox } from "./extent.ts";

function gridPath({ grid, cell }: TerrainPlan): string {
  const runs = grid.flatMap((row, y) =>
    wallsInRow(row).map(([from, to]) => `M${from * cell} ${y * cell}H${to * cell}v${cell}H${from * cell}z`),
  );
  return runs.join("");
}

export const boxPath = ({ from: [x, y], to: [right, top] }: { from: readonly number[]; to: readonly number[] }) =>
  `M${x} ${y}H${right}V${top}H${x}z`;

/** What a box amounts to for someone on foot. */
function kindOfWall(wall: Wall): "door" | "ramp" | "deck" | "low" | "wall" {
  if (isDoor(wall)) return "door";
  if (wall.ramp) return "ramp";
  if (wall.base) return "deck";
  return wall.height === undefined ? "wall" : "low";
}

function describe(wall: Wall): string {
  const { name, height, base, ramp, mapped, closesAt, opensAt } = wall;
  const facts = [
    height !== undefined && `${height} yd ${base ? `thick, ${base} yd up` : "high"}`,
    ramp && `rises toward ${ramp}`,
    closesAt !== undefined && `shuts at ${closesAt} s`,
    opensAt !== undefined && `opens at ${opensAt} s`,
    (mapped === false || isDoor(wall)) && "not in the mesh",
  ];
  return [name ?? "Wall", ...facts].filter(Boolean).join(", ");
}

const MAX_LABELLED_WALLS = 60;
/** Pixels to a yard from which there is room for names. */
const MIN_LABEL_SCALE = 4.5;
const ARROWS = { "+x": "→", "-x": "←", "+y": "↑", "-y": "↓" };

/** An arrow up each ramp, and each name once. */
function WallLabels({ walls, view }: { walls: readonly Wall[]; view: ViewTransform }) {
  return walls.map(({ name, ramp, from, to }, index) => {
    const isNamed = view.scale >= MIN_LABEL_SCALE && walls.findIndex((other) => other.name === name) === index;
    const { x, y } = view.toScreen({ x: (from[0] + to[0]) / 2, y: (from[1] + to[1]) / 2 });
    const place = `sign ${index}`;
    const sign = ramp ? ARROWS[ramp] : isNamed && name;
    return (
      sign && (
        <text key={place} x={x} y={y + 4}>
          {sign}
        </text>
      )
    );
  });
}

/** With no `time`, every door is drawn shut. */
export function Walls({ terrain, view, time }: { terrain: TerrainPlan | null; view: ViewTransform; time?: number }) {
  const cells = useMemo(() => (terrain ? gridPath(terrain) : ""), [terrain]);
  const { grid = [], cell = 1, walls = [], enclosed } = terrain ?? {};
  const rim = enclosed && boxPath(gridBox({ grid, cell }));
  return (
    <>
      <g transform={view.transform}>
        <path className="walls" d={cells} />
        {rim && <path className="rim" d={rim} />}
        {walls.map((wall, index) => {
          const place = `walls ${index}`;
          return (
            <path
              key={place}
              className={`walls box ${kindOfWall(wall)}`}
              d={boxPath(wall)}
              data-place={place}
              data-mapped={wall.mapped !== false && !isDoor(wall)}
              data-open={time !== undefined && !isActive(solidOf(wall), time)}
            >
              <title>{describe(wall)}</title>
            </path>
          );
        })}
      </g>
      {walls.length <= MAX_LABELLED_WALLS && <WallLabels walls={walls} view={view} />}
    </>
  );
}
