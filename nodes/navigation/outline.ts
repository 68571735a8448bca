import type { Point } from "../../game/frame.ts";
import { angleBetween, groundDistance, headingTo, pointAlong } from "../../game/geometry.ts";
import type { GameRun } from "../../game/run.ts";
import { raised } from "../../game/terrain/terrain.ts";
import { type Coroutine, castRays } from "./coroutine.ts";

const RAYS = 90;
/** In yards: how far it looks, how near to the obstacle a ray must end, and the widest gap within one outline. */
const SIGHT = 12;
const NEAR = 3;
const JOINED = 1.75;
/** In yards: how far a wall is followed out of sight, in what steps, and how straight it must be. */
const FOLLOW = 8;
const STEP = 0.5;
const STRAIGHT = 0.2;

/** Yards above the knee at which a ray passes over all that a jump clears. */
const OVER_FENCES = 1.5;

/** Points on the side of an obstacle that faces the character. A fence that joins a wall is no part of the wall. */
export function* outlineOf(run: GameRun, obstacle: Point): Coroutine<Point[]> {
  const { position } = run.game.frame.player;
  const [low, high] = [{ ...position }, raised(position, OVER_FENCES)];
  const tall = yield* sweep(run, high, obstacle);
  return (tall.length > 0 ? tall : yield* sweep(run, low, obstacle)).map((point) => ({ ...point, z: low.z }));
}

/** What rays meet, from the obstacle to both sides, for as long as it goes on unbroken. */
function* sweep(run: GameRun, from: Point, obstacle: Point): Coroutine<Point[]> {
  const rays = Array.from({ length: RAYS }, (_, index) => ({ from, heading: (360 * index) / RAYS, yards: SIGHT }));
  const lengths = yield* castRays(run, rays);
  const hits = rays.map(({ heading }, index) => {
    const yards = lengths[index] ?? 0;
    return yards > 0 && yards < SIGHT ? pointAlong(from, heading, yards) : undefined;
  });
  const apart = hits.map((hit) => (hit ? groundDistance(hit, obstacle) : NEAR));
  const first = apart.indexOf(Math.min(...apart));
  if ((apart[first] ?? NEAR) >= NEAR) return [];
  const sides = [1, -1].map((turn) => {
    const points = [hits[first] as Point];
    while (points.length < RAYS) {
      const next = hits.at((first + turn * points.length) % RAYS);
      if (next === undefined || groundDistance(next, points.at(-1) as Point) > JOINED) break;
      points.push(next);
    }
    return points;
  });
  return [...sides.flat(), ...(yield* followWalls(run, from, sides))];
}

/**
 * Rays from one spot meet a long wall further and further apart, and so miss its end. This goes on along the line
 * of each side's last two points, with short rays across that line, for as long as they meet the wall.
 */
function* followWalls(run: GameRun, from: Point, sides: readonly Point[][]): Coroutine<Point[]> {
  const steps = FOLLOW / STEP;
  const lines = sides.flatMap((points) => {
    const [before, last] = points.slice(-2);
    if (before === undefined || last === undefined) return [];
    const along = headingTo(before, last);
    const across = along + (angleBetween(along + 90, headingTo(from, last)) < 90 ? 90 : -90);
    return [Array.from({ length: steps }, (_, step) => ({ at: pointAlong(last, along, STEP * (step + 1)), across }))];
  });
  const rays = lines
    .flat()
    .map(({ at, across }) => ({ from: pointAlong(at, across, -STEP), heading: across, yards: 2 * STEP }));
  const lengths = yield* castRays(run, rays);
  return lines.flatMap((line, index) => {
    const end = line.findIndex((_, step) => Math.abs((lengths[index * steps + step] ?? 0) - STEP) > STRAIGHT);
    return line.slice(0, end < 0 ? steps : end).map(({ at }) => at);
  });
}
