import { resolveRoutes } from "../../game/compile/routes.ts";
import type { Point } from "../../game/frame.ts";
import { groundDistance, headingTo, lengthOf, pointAlong } from "../../game/geometry.ts";
import type { Route } from "../../game/graph/routes.ts";
import { isOpenCell } from "../../game/terrain/grid.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import { FORMAT_VERSION, type Graph, type GraphNode } from "../../runtime/graph/graph.ts";
import { refuse } from "../../runtime/problem.ts";

// A route or a terrain is no graph by itself. These put one in a graph that tries it out.

/** Seconds: twice the time at a run, and no more than a scenario may last. */
const timeFor = (yards: number) => Math.min(86_400, 60 + Math.ceil((2 * yards) / 7));
const flat = ({ x, y }: Point) => [x, y].map((yards) => Math.round(100 * yards) / 100);

function demoGraph(name: string, root: GraphNode, scenario: Record<string, unknown>): Graph {
  const whole = { name, stopWhenDone: true, ...scenario };
  return { format: "bough", version: FORMAT_VERSION, name, main: "main", trees: { main: { root } }, scenario: whole };
}

/** Yards from the end of a crossing's first path to the border that stands in for the real one. */
export const STAND_IN_BORDER = 10;
/** Yards of each zone around its part of the route. */
const ZONE_MARGIN = 30;

function boundingZone(name: string, points: readonly Point[]) {
  const [[left, right], [low, high]] = (["x", "y"] as const).map((axis) => [
    Math.floor(points.reduce((min, point) => Math.min(min, point[axis]), Number.POSITIVE_INFINITY) - ZONE_MARGIN),
    Math.ceil(points.reduce((max, point) => Math.max(max, point[axis]), Number.NEGATIVE_INFINITY) + ZONE_MARGIN),
  ]) as [number[], number[]];
  return {
    name,
    corners: [
      [left, low],
      [right, low],
      [right, high],
      [left, high],
    ],
  };
}

function zonesOfCrossing(points: readonly Point[], { from, to, after }: { from: string; to: string; after: number }) {
  const before = points.slice(0, after);
  const last = before.at(-1) as Point;
  const previous = before.findLast((point) => groundDistance(point, last) > 0);
  const heading = previous ? headingTo(previous, last) : 0;
  const corner = (ahead: number, aside: number) =>
    flat(pointAlong(pointAlong(last, heading, STAND_IN_BORDER + ahead), heading + 90, aside));
  const gate = {
    name: to,
    corners: [corner(0, -5), corner(2 * ZONE_MARGIN, -5), corner(2 * ZONE_MARGIN, 5), corner(0, 5)],
  };
  return [boundingZone(to, points), boundingZone(from, before), gate];
}

export function routeDemo(name: string, route: Route): Graph {
  const { points = [], crossing } = resolveRoutes({ route }, []).get("route") ?? {};
  const zone = route.legs[0]?.zone;
  const zones = crossing ? zonesOfCrossing(points, crossing) : zone ? [boundingZone(zone, points)] : [];
  const player = { position: flat(points[0] as Point) };
  const root = { id: "follow", type: "followPath", params: { route: name } };
  return {
    ...demoGraph(name, root, { duration: timeFor(lengthOf(points)), player, zones }),
    routes: { [name]: route },
  };
}

/** The first open cell, the one that is the most steps from it, and how many those are. */
function longestWalk({ grid }: TerrainPlan): { start: number[]; goal: number[]; steps: number } {
  const width = grid[0]?.length ?? 0;
  const isOpen = (cell: number) => isOpenCell(grid[Math.floor(cell / width)]?.[cell % width] ?? "@");
  const steps = new Int32Array(width * grid.length);
  const first = steps.findIndex((_, cell) => isOpen(cell));
  if (first < 0) refuse("This map has no open cell.");
  const reached = [first];
  steps[first] = 1;
  for (const cell of reached) {
    const beside = [cell % width > 0 ? cell - 1 : -1, cell % width < width - 1 ? cell + 1 : -1];
    for (const next of [...beside, cell - width, cell + width]) {
      if (steps[next] !== 0 || !isOpen(next)) continue;
      steps[next] = (steps[cell] ?? 0) + 1;
      reached.push(next);
    }
  }
  const last = reached.at(-1) ?? first;
  const middleOf = (cell: number) => [(cell % width) + 0.5, Math.floor(cell / width) + 0.5];
  return { start: middleOf(first), goal: middleOf(last), steps: steps[last] ?? 0 };
}

export function terrainDemo(name: string, terrain: TerrainPlan): Graph {
  const { start, goal, steps } = longestWalk(terrain);
  const root = { id: "walk", type: "moveTo", params: { to: `point(${goal.join(", ")})` } };
  return demoGraph(name, root, { duration: timeFor(steps), player: { position: start }, terrain });
}
