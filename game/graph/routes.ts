import type * as z from "zod";
import { findNamed } from "../../runtime/named.ts";
import type { Point } from "../frame.ts";
import { pointOf } from "../geometry.ts";
import type { legSchema, routeSchema } from "./route-schema.ts";
import { builtInZones, type ZoneMap } from "./zone-maps.ts";

export type RouteLeg = z.infer<typeof legSchema>;
export type Route = z.infer<typeof routeSchema>;

export function mapOf({ zone = "", map }: Pick<RouteLeg, "zone" | "map">): ZoneMap | undefined {
  return map ?? findNamed(builtInZones(), zone)?.map;
}

/** The axes swap: down the map is along the world's x, and across it is along y. */
export function toWorld(leg: RouteLeg, written: readonly number[]): Point {
  const map = leg.percent ? mapOf(leg) : undefined;
  const { x: across, y: down, z: height } = pointOf(written);
  if (map === undefined) return pointOf(written);
  return {
    x: map.top + ((map.bottom - map.top) * down) / 100,
    y: map.left + ((map.right - map.left) * across) / 100,
    z: height,
  };
}

/** A point of the world as a leg writes it. */
export function fromWorld(leg: RouteLeg, { x, y, z: height }: Point): number[] {
  const map = leg.percent ? mapOf(leg) : undefined;
  const share = (value: number, from: number, to: number) => Math.round((1e5 * (value - from)) / (to - from)) / 1000;
  const flat = map ? [share(y, map.left, map.right), share(x, map.top, map.bottom)] : [x, y];
  return height === 0 ? flat : [...flat, height];
}
