import type { Point } from "../../game/frame.ts";
import { stanceOf } from "../../game/sides.ts";
import { SpatialIndex } from "../../game/spatial-index.ts";
import type { Fighter } from "./fighter.ts";
import type { World } from "./world.ts";

/** Each side has one spatial index for each of these. */
const RELATIONS = { foes: 0, friends: 1, members: 2 };

function buildIndex(world: World, key: number, belongs: (unit: Fighter) => boolean): SpatialIndex<Fighter> {
  const index = new SpatialIndex(world.units.filter(belongs));
  world.spatialIndexes.set(key, index);
  return index;
}

/** The foes or the friends of a unit that are near a point. It may include some that are further away. */
export function unitsNear(world: World, unit: Fighter, who: "foes" | "friends", point: Point, yards: number) {
  const key = 3 * unit.faction.index + RELATIONS[who];
  const index =
    world.spatialIndexes.get(key) ??
    buildIndex(world, key, (other) => (who === "foes" ? unit.isFoeOf(other) : stanceOf(unit, other) === "friend"));
  return index.near(point, yards);
}

/** The same for the members of the side with this index. */
export function membersNear(world: World, side: number, point: Point, yards: number) {
  const key = 3 * side + RELATIONS.members;
  const index = world.spatialIndexes.get(key) ?? buildIndex(world, key, ({ faction }) => faction.index === side);
  return index.near(point, yards);
}
