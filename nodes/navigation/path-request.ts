import type { Point } from "../../game/frame.ts";
import type { Question } from "../../game/game.ts";
import { pointAlong } from "../../game/geometry.ts";
import type { GameNode, GameRun } from "../../game/run.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import { hasPassed } from "../../runtime/time.ts";
import { advanced, quantity } from "../shorthand.ts";
import { avoidZonesOf, isNearGuessedZone, zonesBetween } from "./avoidance.ts";
import { type Coroutine, castRays } from "./coroutine.ts";
import { publish } from "./state.ts";

export const SERVICE_PARAMS = {
  patience: advanced(quantity("Wait for a path, in seconds", 2)),
  attempts: { kind: "count", label: "Times to ask for it", min: 1, default: 3, advanced: true },
} as const;

export type PathClient = GameNode<{ patience: Evaluate<number>; attempts: number }>;
export type PathAnswer = readonly Point[] | "unreachable" | "server_timeout";

/** Seconds between an error and the next request. */
const BACKOFF = 0.5;
/** Yards. */
const MAX_STEP = 5;
/** When guessed zones leave no way at all, they are tried at these shares of their size. */
const SHARES = [1, 0.5, 0];

/** Asks until the service answers. Null if it never does. */
function* askService({ run, params, scope }: PathClient, request: Question): Coroutine<readonly Point[] | null> {
  for (let attempt = 1; attempt <= params.attempts; attempt++) {
    const order = run.ask(request);
    const [since, patience] = [run.time, params.patience(scope) + run.game.frame.latency];
    while (order.state === "running" && !hasPassed(patience, since, run.time)) yield;
    if (order.state === "done") {
      publish(run, { service: "up" });
      return order.points ?? [];
    }
    const hasFailed = order.state !== "running";
    if (hasFailed) publish(run, { service: "error" });
    if (attempt === params.attempts) break;
    for (const pause = run.time; hasFailed && !hasPassed(BACKOFF, pause, run.time); ) yield;
    publish(run, { service: "retrying" });
  }
  publish(run, { service: "down" });
  return null;
}

/** A path that keeps out of the avoid zones. */
export function* findPath(client: PathClient, from: Point, to: Point): Coroutine<PathAnswer> {
  const { run } = client;
  for (const share of avoidZonesOf(run).some(({ guessed }) => guessed) ? SHARES : [1]) {
    const points = yield* askService(client, { type: "findPath", from, to, avoid: zonesBetween(run, from, to, share) });
    if (points === null) return "server_timeout";
    if (points.length > 0) return points;
  }
  return "unreachable";
}

/** The nearest spot in a straight line that is clear of the guessed zones, if the player is not and there is one. */
function* stepClear(run: GameRun, from: Point): Coroutine<Point | undefined> {
  if (!isNearGuessedZone(run, from)) return undefined;
  const rays = Array.from({ length: 16 }, (_, index) => ({ from, heading: 22.5 * index, yards: MAX_STEP + 1 }));
  const lengths = yield* castRays(run, rays);
  for (let yards = 0.5; yards <= MAX_STEP; yards += 0.5) {
    const open = rays.filter((_, index) => (lengths[index] ?? 0) > yards + 0.5);
    const spot = open
      .map(({ heading }) => pointAlong(from, heading, yards))
      .find((one) => !isNearGuessedZone(run, one));
    if (spot) return spot;
  }
  return undefined;
}

/** The same from where the player stands. */
export function* pathFromHere(client: PathClient, to: Point): Coroutine<PathAnswer> {
  const from = { ...client.run.game.frame.player.position };
  const clear = yield* stepClear(client.run, from);
  const found = yield* findPath(client, clear ?? from, to);
  return clear && typeof found !== "string" ? [clear, ...found] : found;
}
