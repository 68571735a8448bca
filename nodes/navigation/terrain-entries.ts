import { gameEntriesOn } from "../../game/define.ts";
import type { Point } from "../../game/frame.ts";
import { groundDistance, isUnit, type Place, pointAlong, positionOf } from "../../game/geometry.ts";
import type { GameRun } from "../../game/run.ts";
import { raised, STEP_HEIGHT } from "../../game/terrain/terrain.ts";
import { roundTime } from "../../runtime/time.ts";
import { KNEE } from "./coroutine.ts";
import { navigationOf } from "./state.ts";

const global = gameEntriesOn(undefined, "terrain");
const PLACE = { name: "place", type: "place" } as const;
/** Yards that a corridor is measured to each side. */
const MAX_HALF_WIDTH = 50;

function isPathClear(run: GameRun, yards: number): boolean {
  const { path, waypoint, fullState } = navigationOf(run);
  const { position, airborne } = run.game.frame.player;
  // In the air, the ground below is what counts.
  let from = airborne
    ? { ...position, z: run.game.heightsAt(position).findLast((z) => z <= position.z) ?? position.z }
    : position;
  let left = fullState.startsWith("navigating") ? yards : 0;
  for (let index = waypoint; index < path.length && left > 0; index++) {
    const to = path[index] as Point;
    const hit = run.game.raycast(raised(from, KNEE), raised(to, KNEE));
    if (hit !== null) return groundDistance(from, hit) > left;
    run.spend(1);
    left -= groundDistance(from, to);
    from = to;
  }
  return true;
}

export const terrainEntries = [
  global({
    name: "groundHeight",
    params: [PLACE],
    returns: "number",
    help: "The height of what a unit would stand on at a place: the highest ground not above it, or else the lowest. It has no value inside a wall.",
    example:
      "groundHeight(point(20, 0)) == 0 && groundHeight(point(20, 0, 9)) == 3.5 && groundHeight(point(20, -6)) == 1.75",
    read(place, { run }) {
      const point = positionOf(place);
      const heights = run.game.heightsAt(point);
      return heights.findLast((z) => z <= point.z + STEP_HEIGHT) ?? heights[0] ?? Number.NaN;
    },
  }),
  global({
    name: "heightsAt",
    params: [PLACE],
    returns: "number[]",
    help: "Every height at which a unit can stand at a place, the lowest first. Under a bridge there are two.",
    example: "heightsAt(point(20, 0)).count == 2 && heightsAt(point(20, 0))[1] == 3.5",
    read: (place, { run }) => run.game.heightsAt(positionOf(place)),
  }),
  global({
    name: "raycast",
    params: [
      { name: "from", type: "place" },
      { name: "to", type: "place" },
    ],
    returns: "point",
    help: "Where the straight line between two places first meets something, mapped or not. Missing if it meets nothing. A unit's end of it is at knee height.",
    example:
      "raycast(point(20, 0, 9), point(20, 0, -1)) == point(20, 0, 3.5) && !raycast(player, point(30, 0, 1)).exists",
    read(from, to, { run }) {
      const end = (place: Place) => (isUnit(place) ? raised(place.position, KNEE) : place);
      return run.game.raycast(end(from), end(to));
    },
  }),
  global({
    name: "corridorWidth",
    params: [
      { ...PLACE, optional: true },
      { name: "heading", type: "number", optional: true },
    ],
    returns: "number",
    help: `Yards of open ground across a heading at a place, up to ${MAX_HALF_WIDTH} to each side. With neither, it is the player's.`,
    example: "corridorWidth(point(20, 0)) == 4 && corridorWidth(point(-20, 0)) == 100",
    read(place, heading, { run: { game } }) {
      const { player } = game.frame;
      const from = raised(positionOf(place ?? player), KNEE);
      const side = (turn: number) => {
        const to = pointAlong(from, (heading ?? player.heading) + turn, MAX_HALF_WIDTH);
        return groundDistance(from, game.raycast(from, to) ?? to);
      };
      return roundTime(side(90) + side(-90));
    },
  }),
  global({
    name: "nav.pathClear",
    params: [{ name: "yards", type: "number", optional: true }],
    returns: "boolean",
    help: "Whether nothing stands on what is left of the path, or on that many yards of it.",
    example: "nav.pathClear(10) && !nav.pathClear",
    read: (yards, { run }) => isPathClear(run, yards ?? Number.POSITIVE_INFINITY),
  }),
];
