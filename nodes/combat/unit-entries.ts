import { entriesOn } from "../../runtime/expression/entry.ts";
import type { Power, Unit } from "../../runtime/game/frame.ts";
import { powerOf } from "../../runtime/game/refusal.ts";
import { secondsUntil } from "../../runtime/time.ts";

const unit = entriesOn("unit", "units");

function text(name: "name" | "id" | "class" | "role", help: string, example: string) {
  return unit({ name, returns: "text", help, example, read: (self) => self[name] });
}

function truth(name: string, help: string, example: string, read: (self: Unit) => boolean) {
  return unit({ name, returns: "boolean", help, example, read });
}

function measure(name: string, help: string, example: string, read: (self: Unit) => number) {
  return unit({ name, returns: "number", help, example, read });
}

function ofPower(name: string, help: string, example: string, read: (power: Power) => number) {
  return unit({
    name,
    params: [{ name: "kind", type: "power", optional: true }],
    returns: "number",
    help: `${help} Its main resource if no kind is given, and 0 if it has none of that kind.`,
    example,
    read(self, kind) {
      const power = kind === undefined ? self.powers[0] : powerOf(self, kind);
      return power === undefined ? 0 : read(power);
    },
  });
}

export const unitEntries = [
  truth("exists", "Whether there is such a unit.", "target.exists && !friends[5].exists", () => true),
  text("name", "Its name.", "target.name == 'ogre'"),
  text("id", "What tells it from others of its name.", "target.id != player.id"),
  text("class", "Its class, as the game names it.", "player.class == 'mage'"),
  text("role", "Its role, as the game names it.", "player.role == 'damage'"),
  measure("level", "Its level.", "player.level == 60", (self) => self.level),
  truth("alive", "Whether it has health left.", "target.alive", (self) => self.health > 0),
  truth("dead", "Whether it has died.", "dead.first.dead && !target.dead", (self) => self.health <= 0),
  truth("enemy", "Whether it is on the enemy's side.", "target.enemy", (self) => self.side === "enemy"),
  truth(
    "friend",
    "Whether it is on the player's side.",
    "player.friend && !target.friend",
    (self) => self.side === "friend",
  ),
  truth("combat", "Whether it is in combat.", "target.combat", (self) => self.combat),
  truth("moving", "Whether it is moving.", "!player.moving", (self) => self.moving),
  unit({
    name: "isUnit",
    params: [{ name: "unit", type: "unit" }],
    returns: "boolean",
    help: "Whether the two are the same unit.",
    example: "player.target.isUnit(target)",
    read: (self, other) => self === other,
  }),
  unit({
    name: "target",
    returns: "unit",
    help: "Its target. Missing if it has none.",
    example: "target.target == player",
    read: (self, { run }) => run.game.unit(self.targetId),
  }),
  measure(
    "hp",
    "Its health in percent, from 0 to 100.",
    "target.hp == 25",
    (self) => (100 * self.health) / self.healthMax,
  ),
  measure("health", "Its health in points.", "target.health == 500", (self) => self.health),
  measure("healthMax", "Its full health in points.", "target.healthMax == 2000", (self) => self.healthMax),
  ofPower("power", "How much of a resource it has.", "player.power('mana') == 1500", ({ value }) => value),
  ofPower(
    "powerPct",
    "A resource in percent, from 0 to 100.",
    "player.powerPct('mana') == 25",
    ({ value, max }) => (100 * value) / max,
  ),
  ofPower(
    "powerDeficit",
    "How much of a resource it lacks.",
    "player.powerDeficit == 4500",
    ({ value, max }) => max - value,
  ),
  truth(
    "casting",
    "Whether it is casting. A channel does not count.",
    "!player.casting",
    ({ cast }) => cast !== null && !cast.channel,
  ),
  truth("channeling", "Whether it is channeling.", "!player.channeling", ({ cast }) => cast?.channel ?? false),
  unit({
    name: "castRemains",
    returns: "number",
    help: "Seconds until its cast or channel ends, or 0.",
    example: "player.castRemains == 0",
    read: ({ cast }, { run }) => (cast === null ? 0 : secondsUntil(cast.endsAt, run.time)),
  }),
];
