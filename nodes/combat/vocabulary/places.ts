import { gameEntriesOn } from "../../../game/define.ts";
import type { Unit } from "../../../game/frame.ts";
import { centreDistance, edgeDistance, type Place, positionOf } from "../../../game/geometry.ts";
import type { GameRun } from "../../../game/run.ts";
import { hasSight } from "../../../game/sight.ts";
import { ENDLESS, numeric, relation, unit } from "./shorthand.ts";

const sighted = gameEntriesOn("unit", "sight");
const PLACE = { name: "place", type: "place" } as const;

/** A missing unit is this far from everything. */
const DISTANCE = { returns: "number", missing: ENDLESS } as const;

export function nearestOf(run: GameRun, list: readonly Unit[], from: Place): Unit | null {
  run.spend(list.length);
  let nearest: Unit | null = null;
  let least = Number.POSITIVE_INFINITY;
  for (const other of list) {
    const distance = centreDistance(other.position, positionOf(from)) - other.reach;
    if (distance >= least) continue;
    nearest = other;
    least = distance;
  }
  return nearest;
}

export const placeEntries = [
  unit({
    name: "position",
    returns: "point",
    help: "Where it stands.",
    example: "target.position == point(30, 0)",
    read: (self) => ({ ...self.position }),
  }),
  numeric(
    "reach",
    "Its combat reach in yards, or a ground effect's radius.",
    "target.reach == 1.5",
    (self) => self.reach,
  ),
  unit({
    ...DISTANCE,
    name: "distance",
    scale: "amount",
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
  relation(
    "meleeRangeOf",
    "Whether the two are close enough to swing at each other.",
    "unit('Boar').meleeRangeOf(unit('Squire')) && !target.meleeRangeOf(player)",
    (self, other, run) => edgeDistance(self, other) <= run.game.catalog.meleeRange,
  ),
  sighted({
    name: "los",
    aliases: ["hasLos"],
    returns: "boolean",
    help: "Whether the player has a line of sight to it. Walls and smoke block one.",
    example: "target.los && !unit('Ward').los",
    read: (self, { run: { game } }) => hasSight(game, game.frame.player.position, self.position),
  }),
  sighted({
    name: "losOf",
    params: [PLACE],
    returns: "boolean",
    help: "Whether it has a line of sight to a unit or a point.",
    example: "target.losOf(player) && !unit('Ward').losOf(player)",
    read: (self, place, { run }) => hasSight(run.game, self.position, positionOf(place)),
  }),
  sighted({
    name: "losOfLiteral",
    params: [PLACE],
    returns: "boolean",
    help: "The same, but it sees through smoke.",
    example: "unit('Ward').losOfLiteral(player) && !unit('Merchant').losOfLiteral(focus)",
    read: (self, place, { run }) => run.game.sees(self.position, positionOf(place)),
  }),
];
