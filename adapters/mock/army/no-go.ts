import type { Point, Unit } from "../../../game/frame.ts";
import { distanceToLine, groundDistance, headingTo, pointAlong, wrapHeading } from "../../../game/geometry.ts";
import type { Fighter } from "../fighter.ts";
import { hasArrived, stepToward } from "../movement.ts";
import type { World } from "../world.ts";

/** Yards that a unit keeps from the edge. */
const CLEARANCE = 0.25;

/** A goal inside a no-go zone becomes the nearest point outside it. */
export function outsideNoGo({ field }: World, point: Point): Point {
  const zone = field.noGo.find(({ position, reach }) => groundDistance(position, point) < reach);
  return zone
    ? { ...pointAlong(zone.position, headingTo(zone.position, point), zone.reach + CLEARANCE), z: point.z }
    : point;
}

/** A point along the tangent on the shorter way round. */
function tangent({ position: centre, reach }: Unit, from: Point, to: Point): Point {
  const toCentre = headingTo(from, centre);
  const angle = (Math.asin(Math.min(1, (reach + CLEARANCE) / groundDistance(from, centre))) * 180) / Math.PI;
  const turn = wrapHeading(headingTo(from, to) - toCentre) < 180 ? 1 : -1;
  // Rounded, since engines differ in the last digits of an arcsine.
  return pointAlong(from, toCentre + (turn * Math.round(angle * 1e6)) / 1e6, reach + groundDistance(from, centre));
}

/** Moves a unit toward a point for some seconds, out of any no-go zone and round those in its way. */
export function goToward(world: World, unit: Fighter, to: Point, within: number, seconds: number): void {
  const { position } = unit;
  const { noGo } = world.field;
  if (noGo.length === 0) {
    stepToward(world, unit, to, within, seconds);
    return;
  }
  const [exit, goal] = [outsideNoGo(world, position), outsideNoGo(world, to)];
  const isThere = hasArrived(unit, to, within);
  const [zone] = noGo
    .filter((one) => !isThere && distanceToLine(one.position, position, goal) < one.reach)
    .sort((a, b) => groundDistance(a.position, position) - groundDistance(b.position, position));
  if (exit !== position) stepToward(world, unit, exit, 0, seconds);
  else if (zone) stepToward(world, unit, tangent(zone, position, goal), 0, seconds);
  else stepToward(world, unit, isThere ? to : goal, isThere || goal === to ? within : 0, seconds);
}
