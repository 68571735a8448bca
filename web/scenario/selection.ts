import type { Graph } from "../../runtime/graph/graph.ts";
import { isRecord } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { edit, present, useGraph } from "../document/store.ts";
import { type RouteSpot, removeRoute } from "../edits/routes.ts";
import { changeWrittenOut, listAt, setAt, valueAt, writtenOut } from "../edits/stage.ts";
import { showPlace, useWorkspace } from "../shell/workspace-state.ts";

export const WHOLE: Path = ["scenario"];

/** How long the path of a piece is, for those that a path may lead into. A route's point is a piece of its own. */
function lengthsOf([section, list, inner, , points]: Path): number[] {
  if (section === "routes") return points === "points" ? [6, 2] : [2];
  return ["units", "squads", "areas", "zones", "points"].includes(String(list)) ? [3] : inner === "walls" ? [4] : [];
}

/** The piece of the scenario, or the route, that a path leads into. Otherwise the scenario as a whole. */
function pieceAt(graph: Graph, path: Path = WHOLE): Path {
  if (path[0] === "scenario" && path[1] === "player") return path.slice(0, 2);
  const isThere = (length: number) =>
    path.length >= length && valueAt(writtenOut(graph), path.slice(0, length)) !== undefined;
  const length = lengthsOf(path).find(isThere);
  return length === undefined ? WHOLE : path.slice(0, length);
}

export function useSelectedPiece(): Path {
  return pieceAt(
    useGraph(),
    useWorkspace((state) => state.places.scenario),
  );
}

export const selectedPiece = () => pieceAt(present().graph, useWorkspace.getState().places.scenario);

export const canRemove = (path: Path) => path.length > 2 || path[0] === "routes";

/** The route that a piece is or belongs to, and which point of it, if one. */
export function routeAt([section, name, , leg, , index]: Path): { name: string; spot?: RouteSpot } | undefined {
  if (section !== "routes") return undefined;
  return { name: String(name), spot: index === undefined ? undefined : { leg: Number(leg), index: Number(index) } };
}

export const pathOfSpot = (name: string, { leg, index }: RouteSpot): Path => [
  "routes",
  name,
  "legs",
  leg,
  "points",
  index,
];

/** Whoever had a unit as a target or a focus then has none, unless another unit has its name. */
function withoutPiece(graph: Graph, path: Path): Graph {
  const name = path[1] === "units" ? valueAt(writtenOut(graph), [...path, "name"]) : undefined;
  return changeWrittenOut(setAt(graph, path, undefined).graph, (draft) => {
    const units = listAt(draft, ["scenario", "units"]);
    if (name === undefined || units.some((unit) => unit.name === name)) return;
    for (const unit of [...units, valueAt(draft, ["scenario", "player"])].filter(isRecord))
      for (const key of ["target", "focus"]) if (unit[key] === name) delete unit[key];
  });
}

/** After a route's point, the one before it is selected, so that several can go in a row. */
export function deletePiece(): void {
  const path = selectedPiece();
  const { name, spot } = routeAt(path) ?? {};
  edit((graph) => (name !== undefined && !spot ? removeRoute(graph, name) : { graph: withoutPiece(graph, path) }));
  showPlace(name !== undefined && spot ? pathOfSpot(name, { ...spot, index: Math.max(0, spot.index - 1) }) : WHOLE);
}
