import { defineGameNode } from "../../game/define.ts";
import type { Point } from "../../game/frame.ts";
import { centreDistance, lengthOf, positionOf } from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import { writeSlot } from "../../runtime/engine/program.ts";
import { roundTime } from "../../runtime/time.ts";
import { type Coroutine, proceed } from "./coroutine.ts";
import { inquire, inquiryBehaviour } from "./inquiry.ts";
import { PathPlanner } from "./path-planner.ts";
import { findPath, type PathClient, SERVICE_PARAMS } from "./path-request.ts";
import { shortOrder } from "./tour.ts";

export interface Plan {
  /** The places of the stops in the list that was given, in the order to visit them. */
  order: readonly number[];
  /** With the start at the end, if it returns. */
  points: readonly Point[];
  unitIds: readonly string[];
  legs: readonly number[];
}

/** What Plan Route found last, under "last". */
export const PLANS: MemoryKey<Plan> = { name: "plan" };
const MAX_STOPS = 300;
/** Paths that are asked for at one time. */
const BATCH_SIZE = 100;

/** The length of the path for each pair of points: endless where there is none, and null if the service is down. */
function* pathLengths(client: PathClient, pairs: readonly (readonly [Point, Point])[]): Coroutine<number[] | null> {
  const lengths: number[] = [];
  for (let first = 0; first < pairs.length; first += BATCH_SIZE) {
    if (first > 0) yield;
    const asked = pairs
      .slice(first, first + BATCH_SIZE)
      .map(([from, to], index) => ({ from, index, coroutine: findPath(client, from, to) }));
    for (const waiting = new Set(asked); waiting.size > 0; ) {
      for (const one of waiting) {
        const answer = one.coroutine.next().value;
        if (answer === "server_timeout") return null;
        if (answer === undefined) continue;
        lengths[first + one.index] =
          answer === "unreachable" ? Number.POSITIVE_INFINITY : lengthOf([one.from, ...answer]);
        waiting.delete(one);
      }
      if (waiting.size > 0) yield;
    }
  }
  return lengths;
}

/** The stops that can be reached, and the distances between the start and them. Null if the service is down. */
function* measure(client: PathClient, start: Point, stops: readonly Point[]) {
  const outward = stops.map((stop) => [start, stop] as const);
  const fromStart = yield* pathLengths(client, outward);
  if (fromStart === null) return null;
  const kept = [...stops.keys()].filter((index) => Number.isFinite(fromStart[index]));
  const pairs = kept.flatMap((from, place) =>
    kept.slice(0, place).map((to) => [stops[from], stops[to]] as [Point, Point]),
  );
  const among = yield* pathLengths(client, pairs);
  const out = (place: number) => fromStart[kept[place - 1] ?? -1] ?? 0;
  const distance = (a: number, b: number): number => {
    if (a <= b) return a === b ? 0 : distance(b, a);
    // Whatever the service says, two stops are joined by way of the start.
    return b === 0 ? out(a) : Math.min(among?.[((a - 1) * (a - 2)) / 2 + b - 1] ?? 0, out(a) + out(b));
  };
  return among && { kept, distance };
}

export const planRoute = defineGameNode({
  type: "planRoute",
  title: "Plan Route",
  category: "navigation",
  icon: "waypoints",
  help: `Finds a short order in which to visit up to ${MAX_STOPS} units or points from where the character stands: the shortest, for up to 11. Succeeds, with the result in plan.points and so on. Stops with no path are left out. Fails if none is left, or the path service is down.`,
  children: NO_CHILDREN,
  needs: "paths",
  params: {
    units: { kind: "expression", type: "unit[]", label: "Visit these units", optional: true, placeholder: "objects" },
    points: { kind: "expression", type: "point[]", label: "Or these points", optional: true },
    returns: { kind: "boolean", label: "Return to the start", default: false },
    by: { kind: "choice", label: "Measure", options: ["paths", "straight lines"], default: "paths" },
    ...SERVICE_PARAMS,
  },
  sentence: ({ units, points = "…", returns }) =>
    `Plan a ${returns === "true" ? "round trip" : "route"} through ${units ?? points}`,
  check: ({ params }) =>
    Boolean(params?.units) === Boolean(params?.points) ? "Plan Route needs either units or points." : undefined,
  ...inquiryBehaviour,
  tick(node) {
    const { params, scope, run } = node;
    if (node.running) return proceed(node);
    const units = params.units?.(scope) ?? [];
    const stops = params.points?.(scope) ?? units.map(({ position }) => ({ ...position }));
    const start = { ...run.game.frame.player.position };
    return inquire(node, [start, ...stops], function* () {
      run.memory.of(PLANS).clear();
      if (stops.length > MAX_STOPS) return node.fail("too many stops", `${stops.length} of ${MAX_STOPS}`);
      const straight = {
        kept: [...stops.keys()],
        distance: (a: number, b: number) => centreDistance(stops[a - 1] ?? start, stops[b - 1] ?? start),
      };
      const measured = params.by === "paths" ? yield* measure(node, start, stops) : straight;
      if (measured === null) return node.fail("server_timeout");
      const { kept, distance } = measured;
      if (kept.length === 0) return node.fail(stops.length === 0 ? "the list is empty" : "unreachable");

      const places = shortOrder(kept.length, distance, params.returns);
      const order = places.map((place) => kept[place - 1] as number);
      const visits = params.returns ? [...places, 0] : places;
      run.memory.of(PLANS).set("last", {
        order,
        points: visits.map((place) => stops[kept[place - 1] ?? -1] ?? start),
        unitIds: order.flatMap((index) => units[index]?.id ?? []),
        legs: visits.map((place, index) => roundTime(distance(visits[index - 1] ?? 0, place))),
      });
      return "success";
    });
  },
});

export const canReach = defineGameNode({
  type: "canReach",
  title: "Can Reach",
  category: "navigation",
  icon: "locate",
  help: "Asks for a path without walking it. Succeeds if there is one, and puts its length in a variable. Fails if there is none, or the path service is down; the variable then has no value.",
  children: NO_CHILDREN,
  needs: "paths",
  params: {
    to: { kind: "expression", type: "place", label: "To", default: "target" },
    as: { kind: "variable", holds: "number", label: "Variable for the length", default: "pathLength" },
    ...SERVICE_PARAMS,
  },
  sentence: ({ to }) => `Can reach ${to}?`,
  ...inquiryBehaviour,
  tick(node) {
    const { params, scope, run } = node;
    if (node.running) return proceed(node);
    const place = params.to(scope);
    const from = { ...run.game.frame.player.position };
    const to = place && { ...positionOf(place) };
    return inquire(node, to ? [from, to] : [], function* () {
      const answer = to === null ? MISSING : yield* new PathPlanner(node).find(to, 0);
      const length = typeof answer === "string" ? Number.NaN : roundTime(lengthOf([from, ...answer.points]));
      writeSlot(scope, params.as, length);
      return typeof answer === "string" ? node.fail(answer) : "success";
    });
  },
});
