import type { Point, Unit } from "./frame.ts";

/** What lines of sight depend on. A `Game` is one. */
export interface Sights {
  readonly frame: { readonly things: readonly Unit[] };
  sees(from: Point, to: Point): boolean;
}

/** Two who stand in one cloud see each other. */
function crossesEdge({ position: centre, reach }: Unit, from: Point, to: Point): boolean {
  const apart = (x: number, y: number) => (x - centre.x) * (x - centre.x) + (y - centre.y) * (y - centre.y);
  const limit = reach * reach;
  if (apart(from.x, from.y) <= limit && apart(to.x, to.y) <= limit) return false;
  const x = to.x - from.x;
  const y = to.y - from.y;
  const along = ((centre.x - from.x) * x + (centre.y - from.y) * y) / (x * x + y * y || 1);
  const share = Math.min(1, Math.max(0, along));
  return apart(from.x + x * share, from.y + y * share) <= limit;
}

/** Whether neither a wall nor smoke is between two points. */
export function hasSight(sights: Sights, from: Point, to: Point): boolean {
  for (const thing of sights.frame.things) {
    if (thing.smoke && crossesEdge(thing, from, to)) return false;
  }
  return sights.sees(from, to);
}
