import { defineGameNode } from "../../game/define.ts";
import type { Point } from "../../game/frame.ts";
import { centreDistance, groundDistance } from "../../game/geometry.ts";
import type { GameRun } from "../../game/run.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { hasPassed } from "../../runtime/time.ts";
import { counted, rounded } from "../../runtime/wording.ts";
import { advanced, quantity } from "../shorthand.ts";
import { type Crossing, goalBeyond, isIn, wrongZone } from "./crossing.ts";
import type { Goal } from "./goal.ts";
import { mustWait } from "./pause-movement.ts";
import { interruptTravel, ongoingJourney, startTravel, TRAVEL_PARAMS, type TravelState, WITHIN } from "./travel.ts";

/** How far a node has got on its route. It is kept when the node is halted, or fails on the way. */
interface Progress {
  points: readonly Point[];
  /** The yards from the first point to each. */
  offsets: readonly number[];
  index: number;
  direction: 1 | -1;
  /** A border that is still to be crossed. */
  border: Crossing | null;
  /** While it goes straight on toward that border: when it was last ticked, and the seconds that it has not had to wait. */
  crossing: { at: number; seconds: number } | null;
  /** How often it has had to go back to the last point before the border. */
  returns: number;
}

/** Points of which the paths are asked for ahead. */
const LOOK_AHEAD = 6;

function begin(points: readonly Point[], border: Crossing | null, from: Point | null): Progress {
  const offsets: number[] = [];
  for (const [index, point] of points.entries())
    offsets.push((offsets.at(-1) ?? 0) + groundDistance(points[index - 1] ?? point, point));
  const distances = from ? points.slice(0, border?.after).map((point) => centreDistance(point, from)) : [];
  const index = distances.reduce((best, yards, place) => (yards < (distances[best] ?? 0) ? place : best), 0);
  return { points, offsets, index, direction: 1, border, crossing: null, returns: 0 };
}

/** Adds the time since it was last ticked to that spent on the way to the border. */
function timeCrossing({ crossing }: Progress, run: GameRun): void {
  if (crossing === null) return;
  if (!mustWait(run)) crossing.seconds += run.time - crossing.at;
  crossing.at = run.time;
}

/** Goes on to the next point. Returns false after the last. */
function advance(progress: Progress, mode: string): boolean {
  const { length } = progress.points;
  if (mode === "there and back" && progress.index === length - 1) progress.direction = -1;
  progress.index += progress.direction;
  if (mode === "loop") progress.index %= length;
  return progress.points[progress.index] !== undefined || progress.border !== null;
}

/** The yards of the route before the stretch to its present point, and after that point. */
function routeContextOf(progress: Progress, mode: string): Goal["route"] {
  const { offsets, index, direction, points, border } = progress;
  const later = { ...progress };
  const upcoming: Point[] = [];
  while (upcoming.length < LOOK_AHEAD && advance(later, mode) && later.index < (border?.after ?? points.length))
    upcoming.push(points[later.index] as Point);
  const [whole, here, previous] = [offsets.at(-1) ?? 0, offsets[index] ?? 0, offsets[index - direction] ?? 0];
  if (direction < 0) return { index, upcoming, before: 2 * whole - previous, after: here };
  return { index, upcoming, before: previous, after: whole - here + (mode === "there and back" ? whole : 0) };
}

export const followPath = defineGameNode({
  type: "followPath",
  title: "Follow Path",
  category: "navigation",
  icon: "route",
  help: "Goes to each point of a route in turn, as Move To does. When it is halted or fails, it later goes on toward the same point. Succeeds after the last; a loop runs for ever. A crossing is walked once: it fails in the wrong zone, or when no border comes in time.",
  children: NO_CHILDREN,
  needs: "paths",
  params: {
    route: { kind: "route", label: "Route", optional: true },
    points: {
      kind: "expression",
      type: "point[]",
      label: "Or these points",
      optional: true,
      placeholder: "plan.points",
    },
    mode: { kind: "choice", label: "Walk it", options: ["once", "loop", "there and back"], default: "once" },
    start: { kind: "choice", label: "Start at the", options: ["first", "nearest"], default: "first" },
    within: { ...WITHIN, label: "A point is reached within, in yards", default: 0.5, advanced: true },
    skip: { kind: "boolean", label: "Pass over a point that has no path", default: false, advanced: true },
    direct: { kind: "boolean", label: "Go straight from point to point", default: false, advanced: true },
    crossingSeconds: advanced(quantity("Wait for a border, in seconds", 10)),
    ...TRAVEL_PARAMS,
  },
  sentence: ({ route, points = "…", mode }) => `Follow ${route ?? points}${mode === "once" ? "" : `, ${mode}`}`,
  check: ({ params }) =>
    Boolean(params?.route) === Boolean(params?.points) ? "Follow Path needs either a route or points." : undefined,
  state: (): TravelState & { progress: Progress | null } => ({ journey: null, progress: null }),
  tick(node) {
    const { params, scope, state, run } = node;
    const mode = params.route?.crossing ? "once" : params.mode;
    let ongoing = ongoingJourney(node);
    if (!node.running) {
      const points = params.route?.points ?? params.points?.(scope) ?? [];
      const border = params.route?.crossing ?? null;
      if (points.length === 0 && border === null) return node.fail("the route has no points");
      const isSame = (point: Point, index: number) => centreDistance(point, points[index] as Point) === 0;
      // The dead come back to life somewhere else, where another point may be the nearest.
      const startsOver = params.start === "nearest" && state.journey?.failure?.reason === "died";
      if (startsOver || state.progress?.points.length !== points.length || !state.progress.points.every(isSame)) {
        state.progress = begin(points, border, params.start === "nearest" ? run.game.frame.player.position : null);
        ongoing = null;
      }
      const { crossing, index, returns } = state.progress;
      if (crossing) crossing.at = run.time;
      // Straight on is the way to the border only from the last point before it.
      if (crossing && index > 0 && (ongoing === null || ongoing.isDisplaced)) {
        Object.assign(state.progress, { index: index - 1, crossing: null, returns: returns + 1 });
        ongoing = null;
      }
    }
    const progress = state.progress as Progress;

    const nextGoal = (): Goal => {
      const { border, index, points } = progress;
      progress.crossing = index === border?.after ? { at: run.time, seconds: 0 } : null;
      if (progress.crossing) return goalBeyond(run, points.slice(0, index), node.children.length > 0);
      return {
        to: points[index] as Point,
        within: params.within(scope),
        direct: params.direct,
        route: routeContextOf(progress, mode),
      };
    };
    const isFresh = ongoing === null && progress.index === 0;
    const journey = ongoing ?? startTravel(node, nextGoal());
    const end = (status: Status) => {
      state.progress = null;
      return status;
    };
    if (progress.returns > params.maxRepath) {
      const detail = `it was taken off the way to the border ${counted(progress.returns, "time")}`;
      return end(journey.fail({ reason: "max_repath_exceeded", detail }));
    }

    // A route whose points are all in one place would otherwise loop within one tick.
    for (let turns = 0; turns <= progress.points.length; turns++) {
      const { border, crossing } = progress;
      timeCrossing(progress, run);
      // Two zones may leave a gap between them.
      if (border && !isIn(run, border.from) && (isFresh || !isIn(run, ""))) {
        if (isFresh || !isIn(run, border.to))
          return end(journey.fail(wrongZone(run, isFresh ? border.from : border.to)));
        Object.assign(progress, { border: null, index: border.after });
        if (progress.index === progress.points.length) return end(journey.arrive());
        journey.follower.setGoal(nextGoal());
      } else if (border && crossing && hasPassed(params.crossingSeconds(scope), 0, crossing.seconds)) {
        const detail = `not in ${border.to} after ${rounded(crossing.seconds)} s`;
        return end(journey.fail({ reason: "crossing_timeout", detail }));
      }
      const outcome = journey.tick();
      const isSkipped = params.skip && typeof outcome === "object" && outcome.reason === "unreachable";
      if (outcome !== "reached" && !isSkipped) return outcome === "running" ? outcome : journey.fail(outcome);
      run.spend(1);
      if (!isSkipped && (progress.points.length > 1 || mode !== "loop"))
        run.signal("nav.waypoint", `point ${progress.index + 1} of ${progress.points.length} of the route`);
      if (!advance(progress, mode)) return end(journey.arrive());
      journey.follower.setGoal(nextGoal());
    }
    return "running";
  },
  halt(node) {
    if (node.state.progress) timeCrossing(node.state.progress, node.run);
    interruptTravel(node);
  },
});
