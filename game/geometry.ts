import { roundTime } from "../runtime/time.ts";
import type { Point, Unit } from "./frame.ts";

export type Place = Unit | Point;

const DEGREES = 180 / Math.PI;

export function isUnit(place: Place): place is Unit {
  return (place as Partial<Unit>).position !== undefined;
}

export function positionOf(place: Place): Point {
  return isUnit(place) ? place.position : place;
}

/** Math.hypot may round differently from one engine to the next; a square root may not. */
export function centreDistance(a: Point, b: Point): number {
  const x = a.x - b.x;
  const y = a.y - b.y;
  const z = a.z - b.z;
  return Math.sqrt(x * x + y * y + z * z);
}

/** The distance with both combat reaches taken off. */
export function edgeDistance(from: Place, to: Place): number {
  const reaches = (isUnit(from) ? from.reach : 0) + (isUnit(to) ? to.reach : 0);
  return Math.max(0, centreDistance(positionOf(from), positionOf(to)) - reaches);
}

/** From 0 up to 360. Rounded, since engines differ in the last digits of an arctangent. */
export function headingTo(from: Point, to: Point): number {
  const degrees = Math.atan2(to.y - from.y, to.x - from.x) * DEGREES;
  const heading = Math.round((degrees + 360) * 1e6) / 1e6;
  // A remainder of fractions is slow, and every cast and swing comes here.
  return heading < 360 ? heading : heading - 360;
}

/** `width` is the whole angle of the cone. A unit faces the spot it stands on. */
export function isFacing(unit: Unit, point: Point, width = 180): boolean {
  if (point.x === unit.position.x && point.y === unit.position.y) return true;
  return angleBetween(headingTo(unit.position, point), unit.heading) <= width / 2;
}

/** The lesser turn from one heading to another, from 0 to 180. */
export function angleBetween(a: number, b: number): number {
  const gap = Math.abs(a - b);
  const turn = gap < 360 ? gap : gap % 360;
  return Math.min(turn, 360 - turn);
}

export function wrapHeading(degrees: number): number {
  return ((degrees % 360) + 360) % 360;
}

/** The point some yards along a heading. Rounded, since engines differ in the last digits of a sine. */
export function pointAlong(from: Point, heading: number, yards: number): Point {
  const part = (turn: (angle: number) => number) => yards * (Math.round(turn(heading / DEGREES) * 1e9) / 1e9);
  return { x: from.x + part(Math.cos), y: from.y + part(Math.sin), z: from.z };
}

export function groundDistance(a: Point, b: Point): number {
  return Math.sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

export function groundSpeed({ x, y }: Point): number {
  return Math.sqrt(x * x + y * y);
}

export function pointOf([x = 0, y = 0, z = 0]: readonly number[]): Point {
  return { x, y, z };
}

export interface Circle extends Point {
  radius: number;
}

/** Over the ground, from a point to the nearest point of the line between two others. */
export function distanceToLine(point: Point, from: Point, to: Point): number {
  const x = to.x - from.x;
  const y = to.y - from.y;
  const along = ((point.x - from.x) * x + (point.y - from.y) * y) / (x * x + y * y || 1);
  const share = Math.min(1, Math.max(0, along));
  return groundDistance(point, { x: from.x + x * share, y: from.y + y * share, z: 0 });
}

export function lengthOf(points: readonly Point[]): number {
  return points.reduce((sum, point, index) => sum + centreDistance(points[index - 1] ?? point, point), 0);
}

/** Null for no points. */
export function centreOf(points: readonly Point[]): Point | null {
  const mean = (axis: keyof Point) =>
    roundTime(points.reduce((sum, point) => sum + point[axis], 0) / points.length) + 0;
  return points.length === 0 ? null : { x: mean("x"), y: mean("y"), z: mean("z") };
}
