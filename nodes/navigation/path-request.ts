import type { Point } from "../../game/frame.ts";
import type { Question } from "../../game/game.ts";
import { pointAlong } from "../../game/geometry.ts";
import type { GameNode, GameRun } from "../../game/run.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import { hasPassed } from "../../runtime/time.ts";
import { avoidZonesOf, isHemmedIn, zonesBetween } from "./avoidance.ts";
import { publish } from "./state.ts";
import { freeLengths, type Steps } from "./steps.ts";

export const SERVICE_PARAMS = {
  patience: {
    kind: "expression",
    type: "number",
    label: "Wait for a path, in seconds",
    min: 0,
    default: 2,
    advanced: true,
  },
  attempts: { kind: "count", label: "Times to ask for it", min: 1, default: 3, advanced: true },
} as const;

export type Asker = GameNode<{ patience: Evaluate<number>; attempts: number }>;
export type PathAnswer = readonly Point[] | "unreachable" | "server_timeout";

/** Seconds between an error and the next request. */
const BACKOFF = 0.5;
/** Yards. */
const WIDEST_STEP = 5;
/** When guessed zones leave no way at all, they are tried at these shares of their size. */
const SHARES = [1, 0.5, 0];

/** Asks until the service answers. Null if it never does. */
function* askService({ run, params, scope }: Asker, request: Question): Steps<readonly Point[] | null> {
  for (let attempt = 1; attempt <= params.attempts; attempt++) {
    const order = run.ask(request);
    const [since, patience] = [run.time, params.patience(scope) + run.game.frame.latency];
    while (order.state === "running" && !hasPassed(patience, since, run.time)) yield;
    if (order.state === "done") {
      publish(run, { service: "up" });
      return order.points ?? [];
    }
    const erred = order.state !== "running";
    if (erred) publish(run, { service: "error" });
    if (attempt === params.attempts) break;
    for (const pause = run.time; erred && !hasPassed(BACKOFF, pause, run.time); ) yield;
    publish(run, { service: "retrying" });
  }
  publish(run, { service: "down" });
  return null;
}

/** A path that keeps out of the avoid zones. */
export function* findPath(asker: Asker, from: Point, to: Point): Steps<PathAnswer> {
  const { run } = asker;
  for (const share of avoidZonesOf(run).some(({ guessed }) => guessed) ? SHARES : [1]) {
    const points = yield* askService(asker, { type: "findPath", from, to, avoid: zonesBetween(run, from, to, share) });
    if (points === null) return "server_timeout";
    if (points.length > 0) return points;
  }
  return "unreachable";
}

/** The nearest spot in a straight line that is clear of the guessed zones, if the player is not and there is one. */
function* stepClear(run: GameRun, from: Point): Steps<Point | undefined> {
  if (!isHemmedIn(run, from)) return undefined;
  const rays = Array.from({ length: 16 }, (_, index) => ({ from, heading: 22.5 * index, yards: WIDEST_STEP + 1 }));
  const lengths = yield* freeLengths(run, rays);
  for (let yards = 0.5; yards <= WIDEST_STEP; yards += 0.5) {
    const open = rays.filter((_, index) => (lengths[index] ?? 0) > yards + 0.5);
    const spot = open.map(({ heading }) => pointAlong(from, heading, yards)).find((one) => !isHemmedIn(run, one));
    if (spot) return spot;
  }
  return undefined;
}

/** The same from where the player stands. */
export function* pathFromHere(asker: Asker, to: Point): Steps<PathAnswer> {
  const from = { ...asker.run.game.frame.player.position };
  const clear = yield* stepClear(asker.run, from);
  const found = yield* findPath(asker, clear ?? from, to);
  return clear && typeof found !== "string" ? [clear, ...found] : found;
}
