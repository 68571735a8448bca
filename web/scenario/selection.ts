import type { Graph } from "../../runtime/graph/graph.ts";
import { isRecord } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { edit, present, useGraph } from "../document/store.ts";
import { changeResolved, listAt, resolved, setAt, valueAt } from "../edits/pack-and-scenario.ts";
import { removeRoute, type WaypointIndex } from "../edits/routes.ts";
import { showFormAt, useWorkspace } from "../shell/workspace-state.ts";

export const SCENARIO_PATH: Path = ["scenario"];

/** The path lengths of the map objects that a path may lead into. A waypoint counts as an object. */
function lengthsOf([section, list, inner, , points]: Path): number[] {
  if (section === "routes") return points === "points" ? [6, 2] : [2];
  return ["units", "squads", "areas", "zones", "points"].includes(String(list)) ? [3] : inner === "walls" ? [4] : [];
}

/** The map object, or the route, that a path leads into. Otherwise the scenario as a whole. */
function objectAt(graph: Graph, path: Path = SCENARIO_PATH): Path {
  if (path[0] === "scenario" && path[1] === "player") return path.slice(0, 2);
  const isThere = (length: number) =>
    path.length >= length && valueAt(resolved(graph), path.slice(0, length)) !== undefined;
  const length = lengthsOf(path).find(isThere);
  return length === undefined ? SCENARIO_PATH : path.slice(0, length);
}

export function useSelectedObject(): Path {
  return objectAt(
    useGraph(),
    useWorkspace((state) => state.places.scenario),
  );
}

export const selectedObject = () => objectAt(present().graph, useWorkspace.getState().places.scenario);

export const canRemove = (path: Path) => path.length > 2 || path[0] === "routes";

/** The route that a map object is or belongs to, and which point of it, if one. */
export function routeAt([section, name, , leg, , index]: Path): { name: string; waypoint?: WaypointIndex } | undefined {
  if (section !== "routes") return undefined;
  return { name: String(name), waypoint: index === undefined ? undefined : { leg: Number(leg), index: Number(index) } };
}

export const pathOfWaypoint = (name: string, { leg, index }: WaypointIndex): Path => [
  "routes",
  name,
  "legs",
  leg,
  "points",
  index,
];

/** Whoever had a unit as a target or a focus then has none, unless another unit has its name. */
function withoutObject(graph: Graph, path: Path): Graph {
  const name = path[1] === "units" ? valueAt(resolved(graph), [...path, "name"]) : undefined;
  return changeResolved(setAt(graph, path, undefined).graph, (draft) => {
    const units = listAt(draft, ["scenario", "units"]);
    if (name === undefined || units.some((unit) => unit.name === name)) return;
    for (const unit of [...units, valueAt(draft, ["scenario", "player"])].filter(isRecord))
      for (const key of ["target", "focus"]) if (unit[key] === name) delete unit[key];
  });
}

/** After a route's point, the one before it is selected, so that several can go in a row. */
export function deleteObject(): void {
  const path = selectedObject();
  const { name, waypoint } = routeAt(path) ?? {};
  edit((graph) => (name !== undefined && !waypoint ? removeRoute(graph, name) : { graph: withoutObject(graph, path) }));
  showFormAt(
    name !== undefined && waypoint
      ? pathOfWaypoint(name, { ...waypoint, index: Math.max(0, waypoint.index - 1) })
      : SCENARIO_PATH,
  );
}
