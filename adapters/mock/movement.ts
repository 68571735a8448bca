import type { Point } from "../../runtime/game/frame.ts";
import { headingTo } from "../../runtime/game/geometry.ts";
import type { Fighter } from "./fighter.ts";
import { stopWalking } from "./orders.ts";
import type { World } from "./world.ts";

/** Closer than this is there. It keeps rounding from asking for one more step. */
const HAIR = 1e-9;

export function groundDistance(a: Point, b: Point): number {
  return Math.sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

export function hasArrived(unit: Fighter, to: Point, within: number): boolean {
  return groundDistance(unit.position, to) <= within + HAIR;
}

/**
 * Moves a unit toward a point for some seconds, and gives the yards it went, or null at a wall.
 * A unit that `slides` goes along a wall instead, if that is any way forward.
 */
export function stepToward(
  world: World,
  unit: Fighter,
  goal: { to: Point; within: number; slides: boolean },
  seconds: number,
) {
  const { position } = unit;
  const { to, within, slides } = goal;
  const apart = groundDistance(position, to);
  const yards = Math.min(apart - within, unit.type.speed * unit.stats.speed * seconds);
  if (yards <= 0) return 0;
  unit.heading = headingTo(position, to);
  const arrives = yards >= apart - HAIR;
  const x = arrives ? to.x : position.x + ((to.x - position.x) * yards) / apart;
  const y = arrives ? to.y : position.y + ((to.y - position.y) * yards) / apart;
  const ways = slides ? [{ x, y }, { x }, { y }] : [{ x, y }];
  for (const way of ways) {
    const next = { ...position, ...way };
    const gone = groundDistance(position, next);
    if (gone === 0 || !world.terrain.isClear(position, next)) continue;
    Object.assign(position, next);
    return gone;
  }
  return null;
}

/** Carries on with the player's order to move. */
export function walk(world: World, unit: Fighter, seconds: number): void {
  if (unit.walk === null) return;
  const { to, within } = unit.walk;
  const gone = stepToward(world, unit, { to, within, slides: false }, seconds);
  world.totals.distance += gone ?? 0;
  if (hasArrived(unit, to, within)) {
    stopWalking(unit, "done");
  } else if (gone === null) {
    world.totals.stuck++;
    stopWalking(unit, "cancelled", "a wall is in the way");
  }
}
