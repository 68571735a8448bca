import type { Point } from "../../runtime/game/frame.ts";
import { groundDistance, headingTo, pointAlong } from "../../runtime/game/geometry.ts";
import { exactly } from "../../runtime/time.ts";
import type { Fighter } from "./fighter.ts";
import { interruptCast, standStill, stopWalking } from "./orders.ts";
import type { World } from "./world.ts";

/** Closer than this is there. It keeps rounding from asking for one more step. */
const HAIR = 1e-9;
/** In yards and seconds. A jump is 1.6 yards high and takes 0.8 s. */
const JUMP_SPEED = 8;
const GRAVITY = 20;

export function hasArrived(unit: Fighter, to: Point, within: number): boolean {
  return groundDistance(unit.position, to) <= within + HAIR;
}

export function startMoving(world: World, unit: Fighter, x: number, y: number): void {
  const velocity = { x: exactly(x) + 0, y: exactly(y) + 0, z: 0 };
  if (velocity.x !== unit.velocity.x || velocity.y !== unit.velocity.y) unit.velocity = velocity;
  unit.moving = true;
  if (unit.cast && !unit.cast.type.whileMoving) interruptCast(world, unit, "the caster moved");
}

/**
 * Moves a unit toward a point for some seconds, and gives the yards it went, or null at a wall.
 * A unit that `slides` goes along a wall instead, if that is any way forward.
 */
export function stepToward(
  world: World,
  unit: Fighter,
  { to, within, slides }: { to: Point; within: number; slides: boolean },
  seconds: number,
): number | null {
  const { position } = unit;
  const apart = groundDistance(position, to);
  const yards = Math.min(apart - within, unit.type.speed * unit.stats.speed * seconds);
  if (yards <= HAIR) {
    standStill(world, unit);
    return 0;
  }
  unit.heading = headingTo(position, to);
  const arrives = yards >= apart - HAIR;
  const x = arrives ? to.x : position.x + ((to.x - position.x) * yards) / apart;
  const y = arrives ? to.y : position.y + ((to.y - position.y) * yards) / apart;
  const ways = slides ? [{ x, y }, { x }, { y }] : [{ x, y }];
  for (const way of ways) {
    const next = { ...position, ...way };
    const gone = groundDistance(position, next);
    if (gone === 0 || !world.terrain.isClear(position, next)) continue;
    startMoving(world, unit, (next.x - position.x) / seconds, (next.y - position.y) / seconds);
    Object.assign(position, next);
    return gone;
  }
  standStill(world, unit);
  return null;
}

/** A unit in fear runs from whoever frightened it. Gives whether it is in fear. */
export function flee(world: World, unit: Fighter, seconds: number): boolean {
  const dread = unit.controls.length > 0 && unit.auras.find(({ type }) => type.control === "fear")?.source;
  if (!dread) return false;
  const to = pointAlong(unit.position, headingTo(dread.position, unit.position), 100);
  stepToward(world, unit, { to, within: 0, slides: true }, seconds);
  return true;
}

function fly(world: World, unit: Fighter): void {
  if (unit.leap === null) return;
  const seconds = exactly(world.time - unit.leap.startedAt);
  const height = exactly(JUMP_SPEED * seconds - (GRAVITY * seconds * seconds) / 2);
  unit.position.z = unit.leap.floor + Math.max(0, height);
  if (height <= 0 && seconds > 0) unit.leap = null;
}

/** Carries on with the player's order to move, and its jump. */
export function walk(world: World, unit: Fighter, seconds: number): void {
  fly(world, unit);
  if (flee(world, unit, seconds)) return;
  if (unit.walk === null) {
    standStill(world, unit);
    return;
  }
  const { to, within } = unit.walk;
  const gone = stepToward(world, unit, { to, within, slides: false }, seconds);
  world.totals.distance += gone ?? 0;
  if (hasArrived(unit, to, within)) {
    stopWalking(world, unit, "done");
  } else if (gone === null) {
    world.totals.stuck++;
    stopWalking(world, unit, "cancelled", "a wall is in the way");
  }
}
