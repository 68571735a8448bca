import type { Point } from "../frame.ts";

export const RAMPS = ["+x", "-x", "+y", "-y"] as const;

/** A box between two corners, as a scenario gives it. */
export interface Wall {
  name?: string;
  from: [x: number, y: number];
  to: [x: number, y: number];
  /** With none it is too high to get over or see over. */
  height?: number;
  base?: number;
  /** Its top rises from its base to its height in this direction. */
  ramp?: (typeof RAMPS)[number];
  /** False for one that the navigation mesh does not know. */
  mapped?: boolean;
  closesAt?: number;
  opensAt?: number;
}

type Span = readonly [least: number, most: number];

export interface Solid {
  x: Span;
  y: Span;
  z: Span;
  ramp: Wall["ramp"];
  /** When it is there. */
  during: Span;
}

export const isDoor = ({ closesAt, opensAt }: Wall) => closesAt !== undefined || opensAt !== undefined;

/** A mesh is built once, so it knows no door. */
export const isMapped = (wall: Wall) => wall.mapped !== false && !isDoor(wall);

export function solidOf(wall: Wall): Solid {
  const { from, to, base = 0, height = Number.POSITIVE_INFINITY, ramp, closesAt, opensAt } = wall;
  const span = (a: number, b: number): Span => [Math.min(a, b), Math.max(a, b)];
  const during: Span = [closesAt ?? Number.NEGATIVE_INFINITY, opensAt ?? Number.POSITIVE_INFINITY];
  return { x: span(from[0], to[0]), y: span(from[1], to[1]), z: [base, base + height], ramp, during };
}

/** A door that opens before it closes is there at both ends of time. */
export function isActive({ during: [closes, opens] }: Solid, time: number): boolean {
  return closes <= opens ? time >= closes && time < opens : time >= closes || time < opens;
}

export function isOver({ x, y }: Solid, point: { x: number; y: number }): boolean {
  return point.x >= x[0] && point.x <= x[1] && point.y >= y[0] && point.y <= y[1];
}

export function topAt(solid: Solid, point: { x: number; y: number }): number {
  const { ramp, z } = solid;
  if (ramp === undefined) return z[1];
  const axis = ramp.endsWith("x") ? "x" : "y";
  const [least, most] = solid[axis];
  const share = (point[axis] - least) / (most - least || 1);
  return z[0] + (z[1] - z[0]) * (ramp.startsWith("+") ? share : 1 - share);
}

export function between(from: Point, to: Point, share: number): Point {
  return {
    x: from.x + (to.x - from.x) * share,
    y: from.y + (to.y - from.y) * share,
    z: from.z + (to.z - from.z) * share,
  };
}

const isBeside = (span: Span, a: number, b: number) => (a < span[0] && b < span[0]) || (a > span[1] && b > span[1]);

/** The shares of a line at which it enters and leaves a solid's box, on these axes. Null if it does not. */
export function clipLine(solid: Solid, from: Point, to: Point, axes: readonly (keyof Point)[]): Span | null {
  // Nearly every step and line of sight passes far from a solid.
  if (isBeside(solid.x, from.x, to.x) || isBeside(solid.y, from.y, to.y)) return null;
  let enters = 0;
  let leaves = 1;
  for (const axis of axes) {
    const [least, most] = solid[axis];
    const way = to[axis] - from[axis];
    if (way === 0 && (from[axis] < least || from[axis] > most)) return null;
    if (way === 0) continue;
    enters = Math.max(enters, ((way > 0 ? least : most) - from[axis]) / way);
    leaves = Math.min(leaves, ((way > 0 ? most : least) - from[axis]) / way);
  }
  return enters <= leaves ? [enters, leaves] : null;
}

const SPACE = ["x", "y", "z"] as const;

/** The share of a line at which it first meets a solid, or null. */
export function rayHit(solid: Solid, from: Point, to: Point): number | null {
  const inside = clipLine(solid, from, to, SPACE);
  if (inside === null || solid.ramp === undefined) return inside?.[0] ?? null;
  const [first = 0, last = 0] = inside
    .map((share) => between(from, to, share))
    .map((point) => point.z - topAt(solid, point));
  if (first <= 0) return inside[0];
  return last > 0 ? null : inside[0] + ((inside[1] - inside[0]) * first) / (first - last);
}
