import type { Point, Unit } from "../../game/frame.ts";
import { type Circle, distanceToLine, groundDistance, headingTo, pointAlong } from "../../game/geometry.ts";
import type { GameRun } from "../../game/run.ts";
import { type Coroutine, castRays } from "./coroutine.ts";

/** Degrees from straight away, the best first: for one threat, and for several, which may be all around. */
const TURNS = [0, 30, -30, 60, -60, 90, -90, 120, -120];
const ALL_TURNS = Array.from({ length: 24 }, (_, index) => 15 * Math.ceil(index / 2) * (index % 2 === 1 ? 1 : -1));
/** Yards to look ahead, to keep from a wall, and that make a way worth taking. */
const LOOK = 9;
const MAX_LOOK = 80;
const CLEARANCE = 1;
const SHORTEST = 1.5;
/** A yard beyond the leash counts against a way as this many yards nearer to the threat. */
const LEASH_WEIGHT = 2;
/** The same for a yard nearer to one of several threats on the way. */
const PASSING_WEIGHT = 4;

export interface Escape {
  /** Yards from every threat at which it is done. */
  safe: number;
  /** It keeps facing the nearest threat, and near to a spot. */
  leash?: Circle;
}

const least = (points: readonly Point[], measure: (point: Point) => number) =>
  points.reduce((yards, point) => Math.min(yards, measure(point)), Number.POSITIVE_INFINITY);

/** The way out of a ring leads nearer to it at first, so a flight from several looks beyond them all. */
function lookOf({ position }: Unit, threats: readonly Point[], { safe, leash }: Escape): number {
  const near = threats.map((threat) => groundDistance(position, threat)).filter((yards) => yards < 2 * safe);
  return leash || near.length < 2 ? LOOK : Math.min(MAX_LOOK, Math.max(LOOK, Math.max(...near) + safe));
}

/** The open spot that is furthest from the threats, of which the first is the nearest. Null when there is none. */
export function* findEscape(run: GameRun, threats: readonly Point[], way: Escape): Coroutine<Point | null> {
  const { player } = run.game.frame;
  const { leash } = way;
  const from = { ...player.position };
  const isAlone = threats.length === 1;
  const [away, yards] = [headingTo(threats[0] as Point, from), lookOf(player, threats, way)];
  const rays = (isAlone ? TURNS : ALL_TURNS).map((turn) => ({ from, heading: away + turn, yards }));
  const lengths = yield* castRays(run, rays);
  const roomAt = (spot: Point) => least(threats, (threat) => groundDistance(spot, threat));
  const scoreOf = (spot: Point) =>
    roomAt(spot) +
    (isAlone ? 0 : PASSING_WEIGHT * least(threats, (threat) => distanceToLine(threat, from, spot))) -
    (leash ? LEASH_WEIGHT * Math.max(0, groundDistance(spot, leash) - leash.radius) : 0);
  let best: { spot: Point; score: number } | null = null;
  for (const [index, { heading }] of rays.entries()) {
    const length = (lengths[index] ?? 0) - CLEARANCE;
    const spot = pointAlong(from, heading, length);
    // Kiting may pass the threat. Fleeing toward it would only oscillate.
    if (length < SHORTEST || (!leash && roomAt(spot) < roomAt(from) + CLEARANCE)) continue;
    const score = scoreOf(spot);
    if (best === null || score > best.score) best = { spot, score };
  }
  return best?.spot ?? null;
}
