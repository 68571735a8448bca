import type { Point } from "../../game/frame.ts";
import { groundDistance, pointAlong } from "../../game/geometry.ts";
import type { GameNode, GameRun } from "../../game/run.ts";
import { raised, STEP_HEIGHT } from "../../game/terrain/terrain.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { hasPassed } from "../../runtime/time.ts";

/** Work that takes several ticks. It yields to wait for the next. */
export type Coroutine<Outcome> = Generator<undefined, Outcome>;

interface CoroutineState {
  coroutine: Coroutine<Status> | null;
}

/** What every node that is written as a coroutine has, besides its tick. */
export const coroutineBehaviour = {
  state: (): CoroutineState => ({ coroutine: null }),
  halt: ({ state }: GameNode<unknown, CoroutineState>) => void state.coroutine?.return("failure"),
};

export function resume(node: GameNode<unknown, CoroutineState>, start: () => Coroutine<Status>): Status {
  if (!node.running || node.state.coroutine === null) node.state.coroutine = start();
  return node.state.coroutine.next().value ?? "running";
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

/** Seconds without a quarter of a yard's movement that end a short walk. */
const STALL = 0.3;

/** A short walk that ends when it arrives or gets no further. */
export function* walkTo({ run, key }: GameNode, to: Point, type: "move" | "strafe"): Coroutine<void> {
  const order = run.send({ type, to, within: 0 }, key);
  try {
    let still = { at: { ...run.game.frame.player.position }, since: run.time };
    while (order.state === "running" && !hasPassed(STALL + run.game.frame.latency, still.since, run.time)) {
      yield;
      const { position } = run.game.frame.player;
      if (groundDistance(position, still.at) >= 0.25) still = { at: { ...position }, since: run.time };
    }
  } finally {
    run.cancel(order);
  }
}
