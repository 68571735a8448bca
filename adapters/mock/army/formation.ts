import type { Point } from "../../../game/frame.ts";
import { pointAlong } from "../../../game/geometry.ts";
import type { World } from "../world.ts";

/** The places of some men in ranks about a centre, the front rank first. One that is in a wall is at the centre. */
export function ranksAt(world: World, centre: Point, heading: number, men: number, width: number | null): Point[] {
  const { spacing, ranks } = world.rulebook.rules.squads;
  const files = width === null ? Math.ceil(men / ranks) : Math.min(men, Math.floor(width / spacing) + 1);
  const rows = Math.ceil(men / files);
  return Array.from({ length: men }, (_, index) => {
    const row = Math.floor(index / files);
    const inRow = Math.min(files, men - row * files);
    const abreast = pointAlong(centre, heading - 90, ((index % files) - (inRow - 1) / 2) * spacing);
    const place = pointAlong(abreast, heading, ((rows - 1) / 2 - row) * spacing);
    return (world.terrain.canStep(centre, place) && world.terrain.standAt(place)) || { ...centre };
  });
}
