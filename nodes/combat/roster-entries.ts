import { entriesOn } from "../../runtime/expression/entry.ts";
import type { Unit } from "../../runtime/game/frame.ts";
import type { Game } from "../../runtime/game/game.ts";

const global = entriesOn(undefined, "units");

function roster(name: string, help: string, example: string, belongs: (unit: Unit, player: Unit) => boolean) {
  const build = ({ frame }: Game) => frame.units.filter((unit) => belongs(unit, frame.player));
  return global({ name, returns: "unit[]", help, example, read: ({ run }) => run.list(build) });
}

const isLivingEnemy = (unit: Unit) => unit.side === "enemy" && unit.health > 0;

export const rosterEntries = [
  global({
    name: "player",
    returns: "unit",
    help: "The character that the graph plays.",
    example: "player.name == 'Frost Mage'",
    read: ({ run }) => run.game.frame.player,
  }),
  global({
    name: "target",
    returns: "unit",
    help: "The player's target. Missing if there is none.",
    example: "target.name == 'Ogre'",
    read: ({ run: { game } }) => game.unit(game.frame.player.targetId),
  }),
  roster(
    "enemies",
    "Living enemies that are in combat with us.",
    "enemies.count == 1",
    (unit) => isLivingEnemy(unit) && unit.combat,
  ),
  roster("allEnemies", "Every living enemy.", "allEnemies.count == 2", isLivingEnemy),
  roster(
    "friends",
    "Living friends, without the player.",
    "friends.first.name == 'Squire'",
    (unit, player) => unit.side === "friend" && unit.health > 0 && unit !== player,
  ),
  roster("dead", "Dead units of any side.", "dead.count == 1", (unit) => unit.health <= 0),
  roster("units", "Every unit, living or dead, the player among them.", "units.count == 5", () => true),
];
