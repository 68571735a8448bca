import { entriesOn } from "../../runtime/expression/entry.ts";
import type { Unit } from "../../runtime/game/frame.ts";
import { centreDistance, edgeDistance, isFacing, positionOf } from "../../runtime/game/geometry.ts";

const unit = entriesOn("unit", "units");
const units = entriesOn("unit[]", "units");
const sighted = entriesOn("unit", "sight");
const PLACE = { name: "place", type: "place" } as const;

/** A missing unit is this far from everything. */
const DISTANCE = { returns: "number", missing: 9999 } as const;

export const placeEntries = [
  unit({
    name: "position",
    returns: "point",
    help: "Where it stands.",
    example: "target.position == point(30, 0)",
    read: (self) => ({ ...self.position }),
  }),
  unit({
    ...DISTANCE,
    name: "distance",
    help: "Yards from the player, with both combat reaches taken off.",
    example: "target.distance == 27",
    read: (self, { run }) => edgeDistance(self, run.game.frame.player),
  }),
  unit({
    ...DISTANCE,
    name: "distanceTo",
    params: [PLACE],
    help: "Yards to a unit or a point, with combat reaches taken off.",
    example: "target.distanceTo(point(30, 10)) == 8.5",
    read: edgeDistance,
  }),
  unit({
    ...DISTANCE,
    name: "distanceToLiteral",
    params: [PLACE],
    help: "Yards to a unit or a point, from centre to centre.",
    example: "target.distanceToLiteral(player) == 30",
    read: (self, place) => centreDistance(self.position, positionOf(place)),
  }),
  unit({
    name: "facing",
    params: [PLACE, { name: "angle", type: "number", optional: true }],
    returns: "boolean",
    help: "Whether a unit or a point is in the cone before it. The angle is the cone's whole width, 180 if not given.",
    example: "player.facing(point(10, 9)) && !player.facing(point(10, 9), 60)",
    read: (self, place, angle) => isFacing(self, positionOf(place), angle),
  }),
  sighted({
    name: "los",
    aliases: ["hasLos"],
    returns: "boolean",
    help: "Whether the player has a line of sight to it.",
    example: "target.los",
    read: (self, { run: { game } }) => game.sees(game.frame.player.position, self.position),
  }),
  sighted({
    name: "losOf",
    params: [PLACE],
    returns: "boolean",
    help: "Whether it has a line of sight to a unit or a point.",
    example: "target.losOf(player)",
    read: (self, place, { run }) => run.game.sees(self.position, positionOf(place)),
  }),
  units({
    name: "around",
    params: [PLACE, { name: "distance", type: "number" }, { name: "filter", type: "test", optional: true }],
    returns: "number",
    missing: 0,
    help: "How many of them are within that many yards of a unit or a point, reaches taken off. A unit counts as around itself.",
    example: "allEnemies.around(target, 8) == 2 && allEnemies.around(player, 8) == 0",
    read(list, place, distance, filter, { run }) {
      run.spend(list.length);
      let count = 0;
      for (const other of list) {
        if (edgeDistance(other, place) <= distance && (filter === undefined || filter(other))) count++;
      }
      return count;
    },
  }),
  units({
    name: "nearest",
    params: [{ ...PLACE, optional: true }],
    returns: "unit",
    help: "The one nearest to the player, or to a unit or a point. Missing if there is none.",
    example: "allEnemies.nearest == target && allEnemies.nearest(point(50, 0)) != target",
    read(list, place, { run }) {
      run.spend(list.length);
      const from = place ?? run.game.frame.player;
      let nearest: Unit | null = null;
      let least = Number.POSITIVE_INFINITY;
      for (const other of list) {
        const distance = centreDistance(other.position, positionOf(from)) - other.reach;
        if (distance >= least) continue;
        nearest = other;
        least = distance;
      }
      return nearest;
    },
  }),
];
