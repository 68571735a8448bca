import { gameEntriesOn } from "../../../game/define.ts";
import type { Unit } from "../../../game/frame.ts";
import { edgeDistance, isUnit, type Place, positionOf } from "../../../game/geometry.ts";
import type { GameRun } from "../../../game/run.ts";
import { SpatialIndex } from "../../../game/spatial-index.ts";
import type { Lambda } from "../../../runtime/expression/value.ts";
import { nearestOf } from "./places.ts";
import { unit } from "./shorthand.ts";
import { allEnemies } from "./unit-lists.ts";

const units = gameEntriesOn("unit[]", "units");
const PLACE = { name: "place", type: "place" } as const;
const YARDS = { name: "distance", type: "number" } as const;

/** A list gets a spatial index once a tick queries it repeatedly, so that one query for each of its units stays linear. */
function spatialIndexOf(run: GameRun, list: readonly Unit[]): SpatialIndex | null {
  if (list.length <= SpatialIndex.FEW) return null;
  const asked = run.sideList(() => ({ times: 0, index: new SpatialIndex(list) }), list);
  return ++asked.times < 3 ? null : asked.index;
}

function countAround(
  run: GameRun,
  list: readonly Unit[],
  place: Place,
  yards: number,
  filter?: Lambda<boolean>,
): number {
  const near = spatialIndexOf(run, list)?.near(positionOf(place), yards + (isUnit(place) ? place.reach : 0)) ?? list;
  run.spend(near.length);
  let count = 0;
  for (const other of near) {
    if (edgeDistance(other, place) <= yards && (filter === undefined || filter(other))) count++;
  }
  return count;
}

export const proximityEntries = [
  unit({
    name: "enemiesAround",
    scale: "count",
    params: [YARDS],
    returns: "number",
    help: "How many of allEnemies are within that many yards of it, reaches taken off. An enemy counts itself.",
    example: "target.enemiesAround(3) == 2 && target.enemiesAround(2.9) == 1",
    read: (self, yards, { run }) => countAround(run, run.sideList(allEnemies), self, yards),
  }),
  units({
    name: "around",
    scale: "count",
    params: [PLACE, YARDS, { name: "filter", type: "test", optional: true }],
    returns: "number",
    missing: 0,
    help: "How many of them are within that many yards of a unit or a point, reaches taken off. A unit counts as around itself.",
    example: "allEnemies.around(target, 8) == 2 && allEnemies.around(target, 8, u => u.breakableCC) == 1",
    read: (list, place, yards, filter, { run }) => countAround(run, list, place, yards, filter),
  }),
  units({
    name: "nearest",
    params: [{ ...PLACE, optional: true }],
    returns: "unit",
    help: "The one nearest to the player, or to a unit or a point. Missing if there is none.",
    example: "allEnemies.nearest.name == 'Boar' && allEnemies.nearest(point(50, 0)).name == 'Imp'",
    read(list, place, { run }) {
      const from = place ?? run.game.frame.player;
      return nearestOf(run, spatialIndexOf(run, list)?.nearestAmong(positionOf(from)) ?? list, from);
    },
  }),
];
