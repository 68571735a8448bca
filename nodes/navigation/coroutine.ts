import type { Point } from "../../game/frame.ts";
import { groundDistance, pointAlong } from "../../game/geometry.ts";
import type { GameNode, GameRun } from "../../game/run.ts";
import { raised, STEP_HEIGHT } from "../../game/terrain/terrain.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { hasPassed } from "../../runtime/time.ts";

/** Work that takes several ticks. It yields to wait for the next. */
export type Coroutine<Outcome> = Generator<undefined, Outcome>;

export interface CoroutineState {
  /** Null once it has ended. A halt leaves it, for a recovery to go on with. */
  coroutine: Coroutine<Status> | null;
}

/** What every node that is written as a coroutine has, besides its tick. */
export const coroutineBehaviour = { state: (): CoroutineState => ({ coroutine: null }) };

/** Takes a node's coroutine a step further. */
export function proceed({ state }: GameNode<unknown, CoroutineState>): Status {
  const step = state.coroutine?.next();
  if (step?.done === false) return "running";
  state.coroutine = null;
  return step?.value ?? "failure";
}

/** The same, but it first starts a new one unless the node `goesOn`. */
export function resume(
  node: GameNode<unknown, CoroutineState>,
  start: () => Coroutine<Status>,
  goesOn = node.running,
): Status {
  if (!goesOn || node.state.coroutine === null) node.state.coroutine = start();
  return proceed(node);
}

/** A ray at this height passes over what a unit steps over, and nothing else. */
export const KNEE = STEP_HEIGHT + 0.05;
/** Seconds to wait for an answer about a ray. */
const RAY_TIMEOUT = 2;

/** How far each of some level rays gets from knee height. One with no answer gets nowhere. */
export function* castRays(
  run: GameRun,
  rays: readonly { from: Point; heading: number; yards: number }[],
): Coroutine<number[]> {
  const asked = rays.map(({ from, heading, yards }) => {
    const start = raised(from, KNEE);
    return { start, yards, order: run.ask({ type: "raycast", from: start, to: pointAlong(start, heading, yards) }) };
  });
  const since = run.time;
  while (
    asked.some(({ order }) => order.state === "running") &&
    !hasPassed(RAY_TIMEOUT + run.game.frame.latency, since, run.time)
  )
    yield;
  return asked.map(({ start, yards, order: { state, points } }) =>
    state !== "done" ? 0 : points?.[0] ? groundDistance(start, points[0]) : yards,
  );
}
