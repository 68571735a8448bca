import type { Random } from "../runtime/random.ts";
import { roundTime } from "../runtime/time.ts";
import { type Point, UNIT_DEFAULTS, type Unit } from "./frame.ts";
import { centreOf, groundDistance, pointOf } from "./geometry.ts";
import { encloses, type Zone } from "./terrain/zones.ts";

// A zone stands in a frame as a unit, so that lists, variables and events can hold one.

export function circleZone(name: string, position: Point, radius: number, noGo = false): Unit {
  const id = `zone-${name}`;
  return { ...UNIT_DEFAULTS, id, name, kind: "zone", side: "neutral", position, reach: radius, ...(noGo && { noGo }) };
}

export function polygonZones(zones: readonly Zone[]): Unit[] {
  return zones.map(({ name, corners }, index) => ({
    ...circleZone(name, centreOf(corners.map(pointOf)) as Point, 0),
    // Several may have one name.
    id: `polygon-${index + 1}`,
    corners,
  }));
}

/** Of anything but a polygon: whether the point is within its reach. */
export function zoneContains({ corners, position, reach }: Unit, point: Point): boolean {
  return corners ? encloses(corners, point.x, point.y) : groundDistance(position, point) <= reach;
}

/** A sliver of a polygon that this many draws miss gives its first corner. */
const MAX_DRAWS = 200;

/** A point of a zone, each as likely as another. */
export function randomPointIn(zone: Unit, random: Random): Point {
  const { position, reach } = zone;
  const corners = zone.corners ?? [-reach, reach].map((yards) => [position.x + yards, position.y + yards] as const);
  const between = (axis: 0 | 1) => {
    const values = corners.map((corner) => corner[axis]);
    const least = Math.min(...values);
    return roundTime(least + random() * (Math.max(...values) - least));
  };
  for (let draw = 0; draw < MAX_DRAWS; draw++) {
    const spot = { x: between(0), y: between(1), z: position.z };
    if (zoneContains(zone, spot)) return spot;
  }
  return zone.corners ? pointOf(corners[0] ?? []) : { ...position };
}
