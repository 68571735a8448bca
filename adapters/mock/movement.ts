import type { Point } from "../../game/frame.ts";
import { groundDistance, headingTo, pointAlong } from "../../game/geometry.ts";
import { STEP_HEIGHT } from "../../game/terrain/terrain.ts";
import { roundTime } from "../../runtime/time.ts";
import type { Fighter } from "./fighter.ts";
import { interruptCast, standStill, stopWalking } from "./orders.ts";
import type { World } from "./world.ts";

/** Closer than this is there. It keeps rounding from asking for one more step. */
const EPSILON = 1e-9;
/** In yards and seconds. A jump is 1.6 yards high and takes 0.8 s. A knockback takes 0.5 s. */
const JUMP_SPEED = 8;
const KNOCK_SPEED = 5;
const GRAVITY = 20;
/** The longest piece of a step over ground with heights, so that no ramp rises more than a step within one. */
const STRIDE = 0.25;
const ORIGIN = { x: 0, y: 0, z: 0 };

export function hasArrived(unit: Fighter, to: Point, within: number): boolean {
  return groundDistance(unit.position, to) <= within + EPSILON;
}

/** In yards a second. */
export const speedOf = ({ runSpeed, fatigueScale, pace }: Fighter) => runSpeed * fatigueScale * pace;

function startMoving(world: World, unit: Fighter, x: number, y: number): void {
  const velocity = { x: roundTime(x) + 0, y: roundTime(y) + 0, z: 0 };
  if (velocity.x !== unit.velocity.x || velocity.y !== unit.velocity.y) unit.velocity = velocity;
  unit.moving = true;
  if (unit.cast && !unit.cast.type.whileMoving) interruptCast(world, unit, "the caster moved");
}

/** It reports the velocity that it is trying for, even against a wall, as real games do. */
export function pushToward(world: World, unit: Fighter, to: Point): void {
  const { position } = unit;
  const pace = unit.runSpeed / groundDistance(position, to);
  if (pace > 0 && Number.isFinite(pace))
    startMoving(world, unit, (to.x - position.x) * pace, (to.y - position.y) * pace);
}

function takeOff(world: World, unit: Fighter, speed: number, push: Point | null = null): void {
  unit.flight = { startedAt: world.time, from: unit.position.z, speed, push };
}

export function jump(world: World, unit: Fighter): void {
  if (unit.cast && !unit.cast.type.whileMoving) interruptCast(world, unit, "the caster jumped");
  takeOff(world, unit, JUMP_SPEED);
}

export function teleport(world: World, unit: Fighter, to: Point): void {
  Object.assign(unit.position, to);
  unit.flight = null;
  if (unit.ownSquad?.order.kind === "hold") unit.slot = { ...to };
  world.invalidatePositions();
  world.updateZone();
}

/** Throws a unit away from a point, or backwards if it stands on it. */
export function knockBack(world: World, unit: Fighter, from: Point, yards: number): void {
  const heading = groundDistance(from, unit.position) > 0 ? headingTo(from, unit.position) : unit.heading + 180;
  interruptCast(world, unit, "the caster was knocked back");
  takeOff(world, unit, KNOCK_SPEED, pointAlong(ORIGIN, heading, (yards * GRAVITY) / (2 * KNOCK_SPEED)));
}

/** Moves a unit to a spot close by, or along whatever is in the way. Returns the yards that it went. */
function shift(world: World, unit: Fighter, x: number, y: number): number {
  const { terrain } = world;
  const { position } = unit;
  const { z } = position;
  let next = { x, y, z };
  if (!terrain.canStep(position, next)) next = { x, y: position.y, z };
  if ((next.x === position.x && next.y === position.y) || !terrain.canStep(position, next))
    next = { x: position.x, y, z };
  if (!terrain.canStep(position, next)) return 0;
  const gone = groundDistance(position, next);
  position.x = next.x;
  position.y = next.y;
  const floor = terrain.floorAt(position);
  if (floor > z || (unit.flight === null && z - floor <= STEP_HEIGHT)) position.z = floor;
  else if (unit.flight === null) takeOff(world, unit, 0);
  return gone;
}

function travel(world: World, unit: Fighter, x: number, y: number): number {
  const { position } = unit;
  if (!world.terrain.hasHeights) return shift(world, unit, x, y);
  const strides = Math.ceil(groundDistance(position, { x, y, z: 0 }) / STRIDE);
  const [across, up] = [(x - position.x) / strides, (y - position.y) / strides];
  let gone = 0;
  for (let stride = 0; stride < strides; stride++) gone += shift(world, unit, position.x + across, position.y + up);
  return gone;
}

/** Moves a unit toward a point for some seconds, and gives the yards that it went. */
export function stepToward(world: World, unit: Fighter, to: Point, within: number, seconds: number): number {
  const { x: fromX, y: fromY } = unit.position;
  const apart = groundDistance(unit.position, to);
  const yards = Math.min(apart - within, speedOf(unit) * seconds);
  let gone = 0;
  if (yards > EPSILON) {
    if (!unit.walk?.sideways) unit.heading = headingTo(unit.position, to);
    const arrives = yards >= apart - EPSILON;
    const x = arrives ? to.x : fromX + ((to.x - fromX) * yards) / apart;
    const y = arrives ? to.y : fromY + ((to.y - fromY) * yards) / apart;
    gone = travel(world, unit, x, y);
    if (arrives && hasArrived(unit, to, 0)) Object.assign(unit.position, { x, y });
  }
  if (gone === 0) standStill(world, unit);
  else startMoving(world, unit, (unit.position.x - fromX) / seconds, (unit.position.y - fromY) / seconds);
  return gone;
}

function fly(world: World, unit: Fighter): void {
  if (unit.flight === null) return;
  const { terrain } = world;
  const { position, flight } = unit;
  const seconds = roundTime(world.time - flight.startedAt);
  const z = flight.from + roundTime(flight.speed * seconds - (GRAVITY * seconds * seconds) / 2);
  const [floor, ceiling] = [terrain.floorAt(position), terrain.ceilingAt(position)];
  position.z = Math.max(floor, Math.min(z, ceiling));
  if (z > ceiling) takeOff(world, unit, 0, flight.push);
  else if (z <= floor && GRAVITY * seconds > flight.speed) unit.flight = null;
}

/** Moves a unit that is in the air, knocked back or in fear. Returns whether that overrides its own movement. */
export function applyForcedMovement(world: World, unit: Fighter, seconds: number): boolean {
  const { position } = unit;
  const push = unit.flight?.push;
  if (push && unit.flight?.startedAt !== world.time) {
    travel(world, unit, position.x + push.x * seconds, position.y + push.y * seconds);
    startMoving(world, unit, push.x, push.y);
  }
  fly(world, unit);
  if (push) return true;
  const fearSource = unit.controls.length > 0 && unit.auras.find(({ type }) => type.control === "fear")?.source;
  if (fearSource)
    stepToward(world, unit, pointAlong(position, headingTo(fearSource.position, position), 100), 0, seconds);
  return Boolean(fearSource);
}

/** Carries on with a tree's order to move. A wall does not end it: noticing that is the graph's business. */
export function walk(world: World, unit: Fighter, seconds: number): void {
  if (unit.walk === null) {
    standStill(world, unit);
    return;
  }
  const { to, within } = unit.walk;
  const gone = stepToward(world, unit, to, within, seconds);
  if (unit === world.player) world.totals.distance += gone;
  if (hasArrived(unit, to, within)) stopWalking(world, unit, "done");
  else if (gone === 0) pushToward(world, unit, to);
}
