import { defineGameNode } from "../../game/define.ts";
import type { Point } from "../../game/frame.ts";
import { centreDistance, distanceToLine, groundDistance, headingTo, pointAlong } from "../../game/geometry.ts";
import { outcomeOfOrder } from "../../game/orders.ts";
import type { GameRun } from "../../game/run.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { quantity } from "../shorthand.ts";
import { type Coroutine, castRays, resume } from "./coroutine.ts";
import { followerOf } from "./journey.ts";
import type { Recovery } from "./recovery.ts";
import { type MANOEUVRES, navigationOf, publish } from "./state.ts";
import { jumpToward, type Stepper, stepBehaviour, walkTo } from "./steps.ts";
import { trailOf } from "./trail.ts";

const MANOEUVRE = { category: "recovery", children: NO_CHILDREN, ...stepBehaviour } as const;

/** Yards beyond the place where it was stuck that count as getting past. */
const PAST = 1;
/** Within this many yards, a manoeuvre is not tried again on the way to one goal if it failed, or has got past this often. */
const SAME_SPOT = 1.5;
const MAX_PASSES = 2;
/** Yards to look and to go forward after a step aside. */
const AHEAD = 2.5;
const PROBE_STEP = 0.5;
const MAX_PROBE = 30;
/** A jump that an interruption spoils is made again, up to this many in all. */
const MAX_JUMPS = 3;
/** Yards by which a way back may differ from the trail. */
const OFF_TRAIL = 0.1;

const positionIn = ({ game }: GameRun) => game.frame.player.position;

/** Outside a recovery, the way ahead is where the character faces. */
function headingOf(run: GameRun): { at: Point; heading: number; recovery: Recovery | null } {
  const recovery = followerOf(run)?.recovery ?? null;
  const heading = recovery ? headingTo(recovery.at, recovery.toward) : run.game.frame.player.heading;
  return { at: { ...positionIn(run) }, heading, recovery };
}

function isPast(run: GameRun, { at, toward }: Recovery): boolean {
  const way = pointAlong({ x: 0, y: 0, z: 0 }, headingTo(at, toward), 1);
  const { x, y } = positionIn(run);
  return (x - at.x) * way.x + (y - at.y) * way.y >= Math.min(PAST, groundDistance(at, toward)) - 1e-6;
}

/** Shows a manoeuvre in the full state while it lasts. */
function* withState<T>(run: GameRun, name: (typeof MANOEUVRES)[number], coroutine: Coroutine<T>): Coroutine<T> {
  const show = (fullState: string) => followerOf(run)?.recovery && publish(run, { fullState });
  for (;;) {
    show(`navigating.recovering.${name}`);
    const step = coroutine.next();
    if (step.done) {
      show("navigating.recovering");
      return step.value;
    }
    yield;
  }
}

/** In a recovery it succeeds only if it gets past. Attempts at one spot are limited, to prevent a loop. */
function* tryToPass(node: Stepper, name: "jumping" | "strafing", coroutine: Coroutine<void>): Coroutine<Status> {
  const { run, key } = node;
  const follower = followerOf(run);
  const recovery = follower?.recovery;
  const tried = follower?.tried.get(key) ?? [];
  const here = recovery ? tried.filter(({ at }) => centreDistance(at, recovery.at) <= SAME_SPOT) : [];
  if (here.length >= MAX_PASSES || here.some(({ passed }) => !passed)) return node.fail("tried here already");
  yield* withState(run, name, coroutine);
  const passed = !recovery || isPast(run, recovery);
  if (recovery) follower.tried.set(key, [...tried, { at: recovery.at, passed }]);
  return passed ? "success" : node.fail("did not get past");
}

function* jumpAhead(node: Stepper): Coroutine<void> {
  const { recovery } = headingOf(node.run);
  for (let jumps = 0; jumps < MAX_JUMPS; jumps++) {
    const isSpoilt = yield* jumpToward(node, recovery?.toward);
    if (!isSpoilt || recovery === null || isPast(node.run, recovery)) return;
  }
}

export const jump = defineGameNode({
  ...MANOEUVRE,
  type: "jump",
  title: "Jump",
  icon: "chevrons-up",
  help: "Jumps, and runs until the character has landed. In a recovery it jumps toward the waypoint, and fails unless that gets it past, or if it has failed at this spot before.",
  needs: "movement",
  sentence: () => "Jump",
  outcome: ({ state }) => outcomeOfOrder(state.order),
  tick: (node) => resume(node, () => tryToPass(node, "jumping", jumpAhead(node))),
});

/** Yards to the left of the nearest way past, below 0 to the right. Null if there is none. */
function* findGap(run: GameRun, reach: number): Coroutine<number | null> {
  const { at, heading, recovery } = headingOf(run);
  const offsets = Array.from(
    { length: Math.floor(reach / PROBE_STEP) },
    (_, index) => (index + 1) * PROBE_STEP,
  ).flatMap((aside) => [aside, -aside]);
  const ahead = (aside: number) => ({ from: pointAlong(at, heading + 90, aside), heading, yards: AHEAD });
  const sideways = [90, -90].map((turn) => ({ from: at, heading: heading + turn, yards: reach + 2 * PROBE_STEP }));
  const [left = 0, right = 0, front = AHEAD, ...lanes] = yield* castRays(run, [
    ...sideways,
    ...[0, ...offsets].map(ahead),
  ]);
  if (front < AHEAD) {
    const obstacle = pointAlong(at, heading, front);
    publish(run, { obstacle });
    if (recovery) recovery.obstacle = obstacle;
    run.signal("nav.obstacle", showValue(obstacle));
  }
  // It takes the second open lane, so as to pass the corner with room to spare.
  const isOpen = (aside: number, index: number) =>
    lanes[index] === AHEAD && lanes[index - 2] === AHEAD && Math.abs(aside) < (aside > 0 ? left : right);
  return offsets.find(isOpen) ?? null;
}

export const probe = defineGameNode({
  ...MANOEUVRE,
  type: "probe",
  title: "Probe",
  icon: "radar",
  help: "Casts rays ahead and to both sides. Succeeds if there is a way past within its reach, which the next Strafe then takes. Fails if there is none.",
  needs: "terrain",
  params: { reach: quantity("Look to each side, in yards", 6) },
  sentence: ({ reach }) => `Probe ${reach} yd to each side`,
  tick: (node) =>
    resume(node, function* () {
      const { run, params, scope } = node;
      const gap = yield* withState(run, "probing", findGap(run, Math.min(MAX_PROBE, params.reach(scope))));
      Object.assign(headingOf(run).recovery ?? {}, { gap });
      return gap === null ? node.fail("no way past") : "success";
    }),
});

function* sidestep(node: Stepper, side: string, distance: number): Coroutine<void> {
  const { run } = node;
  const { at, heading, recovery } = headingOf(run);
  const either = navigationOf(run).stuck % 2 === 0 ? -distance : distance;
  const aside = side === "left" ? distance : side === "right" ? -distance : (recovery?.gap ?? either);
  yield* walkTo(node, pointAlong(at, heading + 90, aside), "strafe");
  if (recovery) yield* walkTo(node, pointAlong(positionIn(run), heading, AHEAD - PROBE_STEP), "move");
}

export const strafe = defineGameNode({
  ...MANOEUVRE,
  type: "strafe",
  title: "Strafe",
  icon: "move-horizontal",
  help: "Steps to one side without turning, and succeeds. In a recovery it then goes forward, and fails unless that gets it past, or if it has failed at this spot before.",
  needs: "movement",
  params: {
    side: {
      kind: "choice",
      label: "Side",
      options: ["as probed", "left", "right"],
      default: "as probed",
      help: "With no Probe before it, “as probed” takes the sides in turn.",
    },
    distance: quantity("Yards, unless a Probe has measured them", 2.5),
  },
  sentence: ({ side, distance }) => `Strafe ${side === "as probed" ? side : `${distance} yd ${side}`}`,
  tick: (node) =>
    resume(node, () => tryToPass(node, "strafing", sidestep(node, node.params.side, node.params.distance(node.scope)))),
});

/** The trail's latest points that lead further and further from here, up to a distance. */
function backtrackPoints(run: GameRun, distance: number): Point[] {
  const { at, heading } = headingOf(run);
  const points: Point[] = [];
  for (const point of trailOf(run, "walked").toReversed()) {
    const reached = groundDistance(at, points.at(-1) ?? at);
    if (reached >= distance) break;
    if (groundDistance(at, point) > reached + PROBE_STEP) points.push(point);
  }
  return points.length > 0 ? cornersOf(at, points) : [pointAlong(at, heading + 180, distance)];
}

/** The points at which a way turns, and its last. Each costs a round trip to the game. */
function cornersOf(start: Point, points: readonly Point[]): Point[] {
  const corners: Point[] = [];
  let passed: Point[] = [];
  for (const [index, point] of points.entries()) {
    const [from, next] = [corners.at(-1) ?? start, points[index + 1]];
    passed.push(point);
    if (next && passed.every((one) => distanceToLine(one, from, next) <= OFF_TRAIL)) continue;
    corners.push(point);
    passed = [];
  }
  return corners;
}

export const backtrack = defineGameNode({
  ...MANOEUVRE,
  type: "backtrack",
  title: "Backtrack",
  icon: "undo-dot",
  help: "Backs out the way that the character came, as far as it can up to a distance, with a jump if something is in the way. Then it succeeds.",
  needs: "movement",
  params: { distance: quantity("Yards", 4) },
  sentence: ({ distance }) => `Back out ${distance} yd`,
  tick: (node) =>
    resume(node, () => {
      function* retreat(): Coroutine<Status> {
        const points = backtrackPoints(node.run, node.params.distance(node.scope));
        for (const point of points) {
          yield* walkTo(node, point, "strafe");
          if (groundDistance(positionIn(node.run), point) <= PROBE_STEP) continue;
          // It may have come over a fence.
          yield* jumpToward(node, points.at(-1));
          break;
        }
        return "success";
      }
      return withState(node.run, "backtracking", retreat());
    }),
});
