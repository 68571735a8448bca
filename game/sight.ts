import type { Frame, Point, Unit } from "./frame.ts";
import { distanceToLine, groundDistance } from "./geometry.ts";

/** What lines of sight depend on. A `Game` is one. */
export interface SightSource {
  readonly frame: { readonly things: readonly Unit[] };
  sees(from: Point, to: Point): boolean;
}

/** Two who stand in one cloud see each other. */
function crossesEdge({ position: centre, reach }: Unit, from: Point, to: Point): boolean {
  const areInside = groundDistance(centre, from) <= reach && groundDistance(centre, to) <= reach;
  return !areInside && distanceToLine(centre, from, to) <= reach;
}

/** Whether neither a wall nor smoke is between two points. */
export function hasSight(sights: SightSource, from: Point, to: Point): boolean {
  for (const thing of sights.frame.things) {
    if (thing.smoke && crossesEdge(thing, from, to)) return false;
  }
  return sights.sees(from, to);
}

/** What a live game has said of a line, if it is between the very positions of the player and a unit. */
export function reportedSight(
  { player, hidden }: Pick<Frame, "player" | "hidden">,
  from: Point,
  to: Point,
  ownerOf: (position: Point) => Unit | undefined,
): boolean | undefined {
  const other = hidden && (from === player.position ? ownerOf(to) : to === player.position ? ownerOf(from) : undefined);
  return other && !hidden.includes(other.id);
}
