import type { Point, Unit } from "../../../game/frame.ts";
import {
  type Circle,
  distanceToLine,
  groundDistance,
  headingTo,
  pointAlong,
  wrapHeading,
} from "../../../game/geometry.ts";
import { zoneContains } from "../../../game/zone.ts";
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

/** Where to head on open ground, to pass the nearest no-go zone between two points. Null if none is between them. */
export function roundNoGo({ field }: World, from: Point, to: Point): Point | null {
  const [zone] = field.noGo
    .filter(({ position, reach }) => distanceToLine(position, from, to) < reach)
    .sort((a, b) => groundDistance(a.position, from) - groundDistance(b.position, from));
  return zone ? tangent(zone, from, to) : null;
}

/** The no-go zones that a path between two points goes round: all but those that it starts or ends in. */
export function noGoCircles({ field }: World, from: Point, to: Point): Circle[] {
  return field.noGo
    .filter((zone) => !zoneContains(zone, from) && !zoneContains(zone, to))
    .map(({ position, reach }) => ({ ...position, radius: reach }));
}
