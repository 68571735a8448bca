import { type PointerEvent, useMemo, useState } from "react";
import type { Point, Unit } from "../../runtime/game/frame.ts";
import { isOpenCell, type TerrainGrid } from "../../runtime/game/terrain.ts";
import { grouped } from "../../runtime/wording.ts";
import { command } from "../run/client.ts";
import { useSize } from "../ui/use-size.ts";
import type { Scene } from "./scene.ts";

type Extent = [left: number, bottom: number, right: number, top: number];

const PADDING = 30;
/** Pixels to a yard, at most. */
const CLOSEST = 12;
/** Seconds that a figure of damage stays up. */
const FLOAT = 1.1;
/** Beyond this many units, their names would hide them. */
const MOST_NAMED = 3;

/** The dead count too, so that the view does not jump at a death. */
function extentOf(units: readonly Unit[]): Extent {
  const xs = units.map(({ position }) => position.x);
  const ys = units.map(({ position }) => position.y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** The latest blow or heal on each unit, while it is fresh. More would only cover each other. */
function floatsOf({ journal, frame }: Scene) {
  const fresh = journal.flatMap((line) =>
    ("amount" in line || "how" in line) && frame.time - line.time < FLOAT ? [line] : [],
  );
  return [...new Map(fresh.map((line) => [line.targetId, line])).values()];
}

function wallsOf(terrain: TerrainGrid | null): string {
  const cell = terrain?.cell ?? 1;
  const runs = (terrain?.grid ?? []).flatMap((row, y) => {
    const marks = Array.from(row, (character) => (isOpenCell(character) ? " " : "#")).join("");
    return Array.from(
      marks.matchAll(/#+/g),
      ({ 0: run, index }) => `M${index * cell} ${y * cell}h${run.length * cell}v${cell}h${-run.length * cell}z`,
    );
  });
  return runs.join("");
}

function Figure({
  unit,
  at,
  radius,
  targeted,
  named,
}: {
  unit: Unit;
  at: { x: number; y: number };
  radius: number;
  targeted: boolean;
  named: boolean;
}) {
  const alive = unit.health > 0;
  return (
    <g className={`figure ${alive ? unit.side : "dead"}`} transform={`translate(${at.x} ${at.y})`}>
      <title>{`${unit.name}: ${grouped(unit.health)} of ${grouped(unit.healthMax)}`}</title>
      {targeted && alive && <circle className="ring" r={radius + 4} />}
      <circle r={radius} />
      {alive ? (
        <path className="nose" d={`M${radius - 1.5} 0L-1.500 -3V3z`} transform={`rotate(${-unit.heading})`} />
      ) : (
        <path className="cross" d="M-3 -3l6 6M3 -3l-6 6" />
      )}
      {alive && <rect className="gauge" x={-11} y={-radius - 10} width={22} height={3} rx={1.5} />}
      {alive && (
        <rect
          className="gauge full"
          x={-11}
          y={-radius - 10}
          width={(22 * unit.health) / unit.healthMax}
          height={3}
          rx={1.5}
        />
      )}
      {named && alive && <text y={radius + 15}>{unit.name}</text>}
    </g>
  );
}

/** The world from above, with y upward. It keeps every unit in view. */
export function WorldMap({ scene, canDrag }: { scene: Scene; canDrag: boolean }) {
  const { frame, terrain } = scene;
  const [{ width, height }, measure] = useSize();
  const [held, setHeld] = useState<{ id: string; at: Point } | null>(null);
  const [left, bottom, right, top] = extentOf(frame.units);
  const walls = useMemo(() => wallsOf(terrain), [terrain]);
  const scale = Math.max(
    1e-6,
    Math.min(CLOSEST, (width - 4 * PADDING) / (right - left || 1), (height - 2 * PADDING) / (top - bottom || 1)),
  );
  const origin = { x: width / 2 - ((left + right) / 2) * scale, y: height / 2 + ((bottom + top) / 2) * scale };
  const onScreen = ({ x, y }: Point) => ({ x: origin.x + x * scale, y: origin.y - y * scale });
  const unitOf = (id: string | null) => frame.units.find((unit) => unit.id === id);
  const player = unitOf(frame.playerId);
  const gridYards = 5 * 2 ** Math.max(0, Math.ceil(Math.log2(16 / (5 * scale))));

  const carry = (event: PointerEvent<SVGGElement>, { id, position }: Unit) => {
    const corner = event.currentTarget.ownerSVGElement?.getBoundingClientRect();
    if (!canDrag || !corner || (event.type === "pointermove" && held?.id !== id)) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const yards = (pixels: number) => Math.round((10 * pixels) / scale) / 10;
    const at = {
      x: yards(event.clientX - corner.x - origin.x),
      y: yards(origin.y - event.clientY + corner.y),
      z: position.z,
    };
    setHeld({ id, at: event.type === "pointerdown" ? position : at });
  };
  const putDown = ({ position }: Unit) => {
    if (held && held.at !== position)
      command({ type: "intervene", change: { type: "move", unitId: held.id, to: held.at } });
    setHeld(null);
  };

  return (
    <div className="world-map" ref={measure}>
      <svg width={width} height={height} role="img" aria-label="The world from above" data-can-drag={canDrag}>
        <pattern
          id="ground"
          patternUnits="userSpaceOnUse"
          x={origin.x}
          y={origin.y}
          width={gridYards * scale}
          height={gridYards * scale}
        >
          <path className="grid" d={`M0 ${gridYards * scale}V0H${gridYards * scale}`} />
        </pattern>
        <rect width="100%" height="100%" fill="url(#ground)" />
        <path className="walls" d={walls} transform={`translate(${origin.x} ${origin.y}) scale(${scale} ${-scale})`} />
        {frame.groundEffects.map(({ spellId, position, radius }) => (
          <circle
            key={spellId}
            className="area"
            cx={onScreen(position).x}
            cy={onScreen(position).y}
            r={radius * scale}
          />
        ))}
        {frame.units
          .toSorted((a, b) => Number(a.health > 0) - Number(b.health > 0))
          .map((unit) => (
            <g
              key={unit.id}
              data-unit={unit.name}
              onPointerDown={(event) => carry(event, unit)}
              onPointerMove={(event) => carry(event, unit)}
              onPointerUp={() => putDown(unit)}
            >
              <Figure
                unit={unit}
                at={onScreen(held?.id === unit.id ? held.at : unit.position)}
                radius={Math.max(6, Math.min(9, unit.reach * scale))}
                targeted={unit.id === player?.targetId}
                named={frame.units.length <= MOST_NAMED}
              />
            </g>
          ))}
        {frame.projectiles.map(({ spellId, from, to, targetId, launchedAt, landsAt }) => {
          const [start, end] = [onScreen(from), onScreen(unitOf(targetId)?.position ?? to)];
          const along = (share: number) =>
            `${start.x + (end.x - start.x) * share} ${start.y + (end.y - start.y) * share}`;
          const share = (frame.time - launchedAt) / (landsAt - launchedAt || 1);
          return (
            <path
              key={`${spellId} ${launchedAt}`}
              className="bolt"
              d={`M${along(Math.max(0, share - 0.06))}L${along(share)}`}
            />
          );
        })}
        {floatsOf(scene).map((line) => {
          const age = (frame.time - line.time) / FLOAT;
          const unit = unitOf(line.targetId);
          if (unit === undefined) return null;
          const { x, y } = onScreen(unit.position);
          const kind = line.type === "damage" && unit === player ? "hurt" : line.type;
          return (
            <text
              key={line.serial}
              className={`float ${kind}${"crit" in line && line.crit ? " crit" : ""}`}
              x={x}
              y={y - 21 - age * 12}
              opacity={1 - age ** 3}
            >
              {"amount" in line ? grouped(line.amount) : line.how}
            </text>
          );
        })}
        <text className="legend" x={8} y={height - 6}>
          {canDrag ? "Drag a unit to move it · " : ""}
          {gridYards} yd grid
        </text>
      </svg>
    </div>
  );
}
