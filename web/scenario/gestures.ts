import { headingTo } from "../../game/geometry.ts";
import type { Wall } from "../../game/terrain/solid.ts";
import { own } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { edit, endUndoGroup, present } from "../document/store.ts";
import { freeName } from "../edits/ids.ts";
import { listAt, resolved, setAt, valueAt } from "../edits/pack-and-scenario.ts";
import { addRoute, freeRouteName, insertPoint, movePoint, type WaypointIndex } from "../edits/routes.ts";
import { namesOf, setValue } from "../forms/form.ts";
import { showFormAt } from "../shell/workspace-state.ts";
import type { Vector2, ViewTransform } from "../world/camera.ts";
import type { Gesture } from "../world/MapView.tsx";
import { mapObjectsOf, numbersIn } from "./map-objects.ts";
import { pathOfWaypoint, routeAt, selectedObject } from "./selection.ts";

/** Yards. */
export const SNAP = 0.5;
export const WALLS = ["scenario", "terrain", "walls"];

/** What each kind of obstacle has besides its corners. The argument is the direction in which it was drawn. */
export const OBSTACLES = {
  Wall: () => ({}),
  "Fence, not in the mesh": () => ({ name: "Fence", height: 1, mapped: false }),
  "Rock, not in the mesh": () => ({ name: "Rock", mapped: false }),
  "Door that shuts": () => ({ name: "Door", closesAt: 3 }),
  Bridge: () => ({ name: "Bridge", base: 3, height: 0.5 }),
  "Ramp, drawn upward": ({ x, y }: Vector2) => {
    const [axis, length] = Math.abs(x) >= Math.abs(y) ? (["x", x] as const) : (["y", y] as const);
    return { name: "Ramp", height: Math.min(3.5, Math.abs(length)), ramp: `${length < 0 ? "-" : "+"}${axis}` as const };
  },
} satisfies Record<string, (direction: Vector2) => Partial<Wall>>;
export type Obstacle = keyof typeof OBSTACLES;

const resolvedGraph = () => resolved(present().graph);

const isZoneName = (name: string) =>
  ["zones", "points"].some((list) => listAt(resolvedGraph(), ["scenario", list]).some((zone) => zone.name === name));

function towardPlayer(at: Vector2): number {
  const player = mapObjectsOf(present().graph).at(-1)?.unit.position ?? { x: 0, y: 0, z: 0 };
  return Math.round(headingTo({ ...at, z: 0 }, player));
}

export function append(list: Path, value: unknown, undoGroup: string | null = null): Path {
  const path = [...list, listAt(resolvedGraph(), list).length];
  setValue(path, value, undoGroup);
  showFormAt(path);
  return path;
}

/** Moves the positions at some paths together. */
export function dragPositions(paths: readonly Path[], start: Vector2, view: ViewTransform): Gesture {
  const before = resolvedGraph();
  return {
    move(event) {
      const at = view.pointAt(event, SNAP);
      const moved = (path: Path) => {
        const [x = 0, y = 0, ...z] = numbersIn(valueAt(before, path));
        return [x + at.x - start.x, y + at.y - start.y, ...z];
      };
      edit((graph) => paths.reduce((sofar, path) => setAt(sofar.graph, path, moved(path)), { graph }), "drag");
    },
    end: endUndoGroup,
  };
}

/** The positions that say where a map object is. */
export function positionsOf(mapObject: Path): Path[] {
  if (mapObject[1] === "zones")
    return listAt(resolvedGraph(), [...mapObject, "corners"]).map((_, index) => [...mapObject, "corners", index]);
  return (mapObject[2] === "walls" ? ["from", "to"] : ["position"]).map((key) => [...mapObject, key]);
}

/** Adds something to a list by a drag from corner to corner. */
function drawShape(list: Path, start: Vector2, view: ViewTransform, make: (end: Vector2) => object): Gesture {
  let path: Path | undefined;
  return {
    move(event) {
      const at = view.pointAt(event, SNAP);
      const thick = (from: number, to: number) => (to === from ? from + SNAP : to);
      const value = make({ x: thick(start.x, at.x), y: thick(start.y, at.y) });
      if (path) setValue(path, value, "drag");
      else path = append(list, value, "drag");
    },
    end: endUndoGroup,
  };
}

export function drawWall(kind: Obstacle, start: Vector2, view: ViewTransform): Gesture {
  return drawShape(WALLS, start, view, ({ x, y }) => ({
    ...OBSTACLES[kind]({ x: x - start.x, y: y - start.y }),
    from: [start.x, start.y],
    to: [x, y],
  }));
}

export function drawZone(start: Vector2, view: ViewTransform): Gesture {
  const list = ["scenario", "zones"];
  const name = freeName("Zone", isZoneName);
  return drawShape(list, start, view, ({ x, y }) => ({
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
export function placeUnit(type: string, side: string, at: Vector2): void {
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

export function placeSquad(type: string, side: string, at: Vector2): void {
  const list = ["scenario", "squads"];
  const name = freeName("Squad", (other) => listAt(resolvedGraph(), list).some((squad) => squad.name === other));
  append(list, { name, type, side, position: [at.x, at.y], heading: towardPlayer(at) });
}

export function placeGraveyard({ x, y }: Vector2): void {
  append(["scenario", "points"], { name: freeName("Graveyard", isZoneName), position: [x, y], graveyard: true });
}

/** A click names a point. A drag makes a circle of it. */
export function drawPoint(start: Vector2, view: ViewTransform): Gesture {
  const list = ["scenario", "points"];
  const name = freeName("Point", isZoneName);
  const point = { name, position: [start.x, start.y] };
  const radiusTo = ({ x, y }: Vector2) => Math.round(Math.hypot(x - start.x, y - start.y) / SNAP) * SNAP;
  const circle = drawShape(list, start, view, (end) => ({ ...point, radius: radiusTo(end) }));
  return { ...circle, end: (_, moved) => (moved ? endUndoGroup() : append(list, point)) };
}

/** Adds a point after the selected one, or at the end of the selected route, or as the start of a new route. */
export function extendRoute(at: Vector2 & { z?: number }, undoGroup: string | null = null): void {
  const { graph } = present();
  const { name = freeRouteName(graph), waypoint } = routeAt(selectedObject()) ?? {};
  const legs = own(graph.routes, name)?.legs;
  const leg = waypoint?.leg ?? Math.max(0, (legs?.length ?? 1) - 1);
  const next = { leg, index: waypoint ? waypoint.index + 1 : (legs?.[leg]?.points.length ?? 0) };
  edit(() => insertPoint(legs ? graph : addRoute(graph, name).graph, name, next, { z: 0, ...at }), undoGroup);
  showFormAt(pathOfWaypoint(name, next));
}

/** With `isNew`, the point is put in at the first movement. */
export function dragWaypoint(name: string, waypoint: WaypointIndex, view: ViewTransform, isNew = false): Gesture {
  let change = isNew ? insertPoint : movePoint;
  if (!isNew) showFormAt(pathOfWaypoint(name, waypoint));
  const move: Gesture["move"] = (event) => {
    edit((graph) => change(graph, name, waypoint, view.pointAt(event, SNAP)), "drag");
    showFormAt(pathOfWaypoint(name, waypoint));
    change = movePoint;
  };
  return {
    move,
    end(event, moved) {
      if (isNew && !moved) move(event);
      endUndoGroup();
    },
  };
}
