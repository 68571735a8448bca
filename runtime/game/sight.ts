import type { Point, Unit } from "./frame.ts";
import { distanceToLine, groundDistance } from "./geometry.ts";

/** What lines of sight depend on. A `Game` is one. */
export interface Sights {
  readonly frame: { readonly things: readonly Unit[] };
  sees(from: Point, to: Point): boolean;
}

/** Two who stand in one cloud see each other. */
function crossesEdge({ position: centre, reach }: Unit, from: Point, to: Point): boolean {
  const areInside = groundDistance(centre, from) <= reach && groundDistance(centre, to) <= reach;
  return !areInside && distanceToLine(centre, from, to) <= reach;
}

/** Whether neither a wall nor smoke is between two points. */
export function hasSight(sights: Sights, from: Point, to: Point): boolean {
  for (const thing of sights.frame.things) {
    if (thing.smoke && crossesEdge(thing, from, to)) return false;
  }
  return sights.sees(from, to);
}
