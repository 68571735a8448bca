import { headingTo } from "../../game/geometry.ts";
import type { Wall } from "../../game/terrain/solid.ts";
import { own } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { edit, endGesture, present } from "../document/store.ts";
import { freeName } from "../edits/ids.ts";
import { addRoute, freeRouteName, insertPoint, movePoint, type RouteSpot } from "../edits/routes.ts";
import { listAt, setAt, valueAt, writtenOut } from "../edits/stage.ts";
import { namesOf, put } from "../forms/form.ts";
import { showPlace } from "../shell/workspace-state.ts";
import type { Lens, Spot } from "../world/camera.ts";
import type { Gesture } from "../world/MapView.tsx";
import { numbersIn, piecesOf } from "./pieces.ts";
import { pathOfSpot, routeAt, selectedPiece } from "./selection.ts";

/** Yards. */
export const SNAP = 0.5;
export const WALLS = ["scenario", "terrain", "walls"];

/** What each kind of obstacle has besides its corners. `way` is the direction in which it was drawn. */
export const OBSTACLES = {
  Wall: () => ({}),
  "Fence, not in the mesh": () => ({ name: "Fence", height: 1, mapped: false }),
  "Rock, not in the mesh": () => ({ name: "Rock", mapped: false }),
  "Door that shuts": () => ({ name: "Door", closesAt: 3 }),
  Bridge: () => ({ name: "Bridge", base: 3, height: 0.5 }),
  "Ramp, drawn upward": ({ x, y }: Spot) => {
    const [axis, length] = Math.abs(x) >= Math.abs(y) ? (["x", x] as const) : (["y", y] as const);
    return { name: "Ramp", height: Math.min(3.5, Math.abs(length)), ramp: `${length < 0 ? "-" : "+"}${axis}` as const };
  },
} satisfies Record<string, (way: Spot) => Partial<Wall>>;
export type Obstacle = keyof typeof OBSTACLES;

const whole = () => writtenOut(present().graph);

const isZoneName = (name: string) =>
  ["zones", "points"].some((list) => listAt(whole(), ["scenario", list]).some((zone) => zone.name === name));

function towardPlayer(at: Spot): number {
  const player = piecesOf(present().graph).at(-1)?.unit.position ?? { x: 0, y: 0, z: 0 };
  return Math.round(headingTo({ ...at, z: 0 }, player));
}

export function append(list: Path, value: unknown, gesture: string | null = null): Path {
  const path = [...list, listAt(whole(), list).length];
  put(path, value, gesture);
  showPlace(path);
  return path;
}

/** Moves the positions at some paths together. */
export function dragging(paths: readonly Path[], start: Spot, lens: Lens): Gesture {
  const before = whole();
  return {
    move(event) {
      const at = lens.under(event, SNAP);
      const moved = (path: Path) => {
        const [x = 0, y = 0, ...z] = numbersIn(valueAt(before, path));
        return [x + at.x - start.x, y + at.y - start.y, ...z];
      };
      edit((graph) => paths.reduce((sofar, path) => setAt(sofar.graph, path, moved(path)), { graph }), "drag");
    },
    end: endGesture,
  };
}

/** The positions that say where a piece is. */
export function positionsOf(piece: Path): Path[] {
  if (piece[1] === "zones")
    return listAt(whole(), [...piece, "corners"]).map((_, index) => [...piece, "corners", index]);
  return (piece[2] === "walls" ? ["from", "to"] : ["position"]).map((key) => [...piece, key]);
}

/** Adds something to a list by a drag from corner to corner. */
function drawing(list: Path, start: Spot, lens: Lens, make: (end: Spot) => object): Gesture {
  let path: Path | undefined;
  return {
    move(event) {
      const at = lens.under(event, SNAP);
      const thick = (from: number, to: number) => (to === from ? from + SNAP : to);
      const value = make({ x: thick(start.x, at.x), y: thick(start.y, at.y) });
      if (path) put(path, value, "drag");
      else path = append(list, value, "drag");
    },
    end: endGesture,
  };
}

export function drawingWall(kind: Obstacle, start: Spot, lens: Lens): Gesture {
  return drawing(WALLS, start, lens, ({ x, y }) => ({
    ...OBSTACLES[kind]({ x: x - start.x, y: y - start.y }),
    from: [start.x, start.y],
    to: [x, y],
  }));
}

export function drawingZone(start: Spot, lens: Lens): Gesture {
  const list = ["scenario", "zones"];
  const name = freeName("Zone", isZoneName);
  return drawing(list, start, lens, ({ x, y }) => ({
    name,
    corners: [
      [start.x, start.y],
      [x, start.y],
      [x, y],
      [start.x, y],
    ],
  }));
}

/** A name of its own lets it be targeted and asked about. */
export function placeUnit(type: string, side: string, at: Spot): void {
  const { graph } = present();
  const taken = namesOf(graph, "placed").map(({ name }) => name);
  const stem = type || "Fighter";
  let name = stem;
  for (let count = 2; taken.includes(name); count++) name = `${stem} ${count}`;
  append(["scenario", "units"], {
    name,
    ...(type && name !== type && { type }),
    side,
    position: [at.x, at.y],
    heading: towardPlayer(at),
  });
}

export function placeSquad(type: string, side: string, at: Spot): void {
  const list = ["scenario", "squads"];
  const name = freeName("Squad", (other) => listAt(whole(), list).some((squad) => squad.name === other));
  append(list, { name, type, side, position: [at.x, at.y], heading: towardPlayer(at) });
}

/** A click names a point. A drag makes a circle of it. */
export function drawingPoint(start: Spot, lens: Lens): Gesture {
  const list = ["scenario", "points"];
  const name = freeName("Point", isZoneName);
  const point = { name, position: [start.x, start.y] };
  const radiusTo = ({ x, y }: Spot) => Math.round(Math.hypot(x - start.x, y - start.y) / SNAP) * SNAP;
  const circle = drawing(list, start, lens, (end) => ({ ...point, radius: radiusTo(end) }));
  return { ...circle, end: (_, moved) => (moved ? endGesture() : append(list, point)) };
}

/** Adds a point after the selected one, or at the end of the selected route, or as the start of a new route. */
export function extendRoute(at: Spot & { z?: number }, gesture: string | null = null): void {
  const { graph } = present();
  const { name = freeRouteName(graph), spot } = routeAt(selectedPiece()) ?? {};
  const legs = own(graph.routes, name)?.legs;
  const leg = spot?.leg ?? Math.max(0, (legs?.length ?? 1) - 1);
  const next = { leg, index: spot ? spot.index + 1 : (legs?.[leg]?.points.length ?? 0) };
  edit(() => insertPoint(legs ? graph : addRoute(graph, name).graph, name, next, { z: 0, ...at }), gesture);
  showPlace(pathOfSpot(name, next));
}

/** With `isNew`, the point is put in at the first movement. */
export function draggingPoint(name: string, spot: RouteSpot, lens: Lens, isNew = false): Gesture {
  let change = isNew ? insertPoint : movePoint;
  if (!isNew) showPlace(pathOfSpot(name, spot));
  const move: Gesture["move"] = (event) => {
    edit((graph) => change(graph, name, spot, lens.under(event, SNAP)), "drag");
    showPlace(pathOfSpot(name, spot));
    change = movePoint;
  };
  return {
    move,
    end(event, moved) {
      if (isNew && !moved) move(event);
      endGesture();
    },
  };
}
