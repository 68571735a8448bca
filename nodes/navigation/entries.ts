import type { ResolvedRoute } from "../../game/compile/routes.ts";
import { gameEntriesOn } from "../../game/define.ts";
import { groundDistance, positionOf } from "../../game/geometry.ts";
import type { GameRun } from "../../game/run.ts";
import type { Entry } from "../../runtime/expression/entry.ts";
import { roundTime } from "../../runtime/time.ts";
import { avoidZonesOf } from "./avoidance.ts";
import { PLANS } from "./planning.ts";
import { FAILURES, FULL_STATES, type Navigation, navigationOf, SERVICE_STATES, STATES } from "./state.ts";

const global = gameEntriesOn(undefined, "movement");

function textEntry(
  name: string,
  gives: readonly string[],
  help: string,
  example: string,
  read: (now: Navigation) => string,
) {
  return global({
    name: `nav.${name}`,
    returns: "text",
    gives,
    help,
    example,
    read: ({ run }) => read(navigationOf(run)),
  });
}

function numberEntry(name: "waypoint" | "routePoint" | "remaining" | "stuck", help: string, example: string) {
  return global({ name: `nav.${name}`, returns: "number", help, example, read: ({ run }) => navigationOf(run)[name] });
}

function pointEntry(name: "destination" | "obstacle", help: string, example: string) {
  return global({ name: `nav.${name}`, returns: "point", help, example, read: ({ run }) => navigationOf(run)[name] });
}

const planOf = ({ memory }: GameRun) => memory.of(PLANS).get("last");

/** Each graph has its own, which knows the names of its routes. */
export function routeEntry(routes: ReadonlyMap<string, ResolvedRoute>): Entry {
  return gameEntriesOn(undefined)({
    name: "route",
    params: [{ name: "name", type: "text", options: [...routes.keys()] }],
    returns: "point[]",
    help: "The points of one of the graph's routes, in the world's coordinates.",
    example: "route('tour').count == 2 && route('tour')[1] == point(40, 0)",
    read: (name) => routes.get(name)?.points ?? [],
  });
}

export const navigationEntries = [
  textEntry("state", STATES, `One of ${STATES.join(", ")}.`, "nav.state == 'navigating'", ({ fullState }) =>
    fullState.replace(/\..*/, ""),
  ),
  textEntry(
    "fullState",
    FULL_STATES,
    "The state and, while navigating, what it is doing: awaiting_path, following_path, repathing, deferred, or recovering and under that jumping, probing, strafing or backtracking.",
    "nav.fullState == 'navigating.following_path'",
    ({ fullState }) => fullState,
  ),
  textEntry(
    "failure",
    FAILURES,
    `Why it failed: ${FAILURES.join(", ")}. Empty if it has not.`,
    "nav.failure == ''",
    ({ failure }) => failure,
  ),
  textEntry(
    "service",
    SERVICE_STATES,
    `How the path service did last: ${SERVICE_STATES.join(", ")}.`,
    "nav.service == 'up'",
    ({ service }) => service,
  ),
  pointEntry(
    "destination",
    "Where it is going, or went. In a route it is the next point. Missing while idle.",
    "nav.destination == point(40, 0)",
  ),
  global({
    name: "nav.path",
    returns: "point[]",
    help: "The points of its path, without the start.",
    example: "nav.path.count == 1 && nav.path.first == point(40, 0)",
    read: ({ run }) => navigationOf(run).path,
  }),
  numberEntry("waypoint", "The place in nav.path of the point that it is heading for, from 0.", "nav.waypoint == 0"),
  numberEntry("routePoint", "The place in a route of the point that it is heading for, from 0.", "nav.routePoint == 1"),
  numberEntry("remaining", "Yards that are left of the path, and of the route.", "floor(nav.remaining) == 22"),
  global({
    name: "nav.progress",
    returns: "number",
    scale: "share",
    help: "The share of the way that is behind it, from 0 to 1.",
    example: "floor(10 * nav.progress) == 4",
    read: ({ run }) => navigationOf(run).progress,
  }),
  numberEntry(
    "stuck",
    "How many times it has been stuck since it last made headway.",
    "nav.stuck == 0 && nav.obstacle.exists",
  ),
  pointEntry("obstacle", "What it was last stuck on. Missing if it has not been.", "floor(nav.obstacle.x) == 10"),
  global({
    name: "nav.avoidZones",
    returns: "point[]",
    help: "The centres of the avoid zones.",
    example: "nav.avoidZones.count == 1 && nav.avoidZones.first == point(0, -30)",
    read: ({ run }) => avoidZonesOf(run).map(({ x, y, z }) => ({ x, y, z })),
  }),
  global({
    name: "nav.avoids",
    params: [{ name: "place", type: "place" }],
    returns: "boolean",
    help: "Whether a unit or a point is in an avoid zone.",
    example: "nav.avoids(point(0, -27)) && !nav.avoids(player)",
    read: (place, { run }) => avoidZonesOf(run).some((zone) => groundDistance(zone, positionOf(place)) <= zone.radius),
  }),
  global({
    name: "zone",
    returns: "text",
    help: "The name of the zone that the player is in. Empty outside any.",
    example: "zone == 'Meadow'",
    read: ({ run }) => run.game.frame.place.zone,
  }),
  routeEntry(new Map()),
  global({
    name: "plan.order",
    returns: "number[]",
    help: "After Plan Route: the places of the stops in its list, from 0, in the order to visit them.",
    example: "plan.order[0] == 1 && plan.order[1] == 0",
    read: ({ run }) => planOf(run)?.order ?? [],
  }),
  global({
    name: "plan.points",
    returns: "point[]",
    help: "The stops in that order, and then the start if it returns.",
    example: "plan.points.first == point(-3, 0)",
    read: ({ run }) => planOf(run)?.points ?? [],
  }),
  global({
    name: "plan.units",
    returns: "unit[]",
    help: "The units in that order, if it was given units, less those that have gone.",
    example: "plan.units.first.name == 'Near Herb'",
    read: ({ run }) => planOf(run)?.unitIds.flatMap((id) => run.game.unit(id) ?? []) ?? [],
  }),
  global({
    name: "plan.legs",
    returns: "number[]",
    help: "The yards to each of plan.points from the one before.",
    example: "plan.legs[0] == 3 && plan.legs[1] == 4",
    read: ({ run }) => planOf(run)?.legs ?? [],
  }),
  global({
    name: "plan.length",
    returns: "number",
    help: "The yards of the whole plan, or 0.",
    example: "plan.length == 7",
    read: ({ run }) => roundTime(planOf(run)?.legs.reduce((sum, yards) => sum + yards, 0) ?? 0),
  }),
];
