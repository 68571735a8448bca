import type { GameEnvironment } from "../../../game/compile/environment.ts";
import { FEATURE_KINDS, isCreature, UNIT_KINDS, type Unit } from "../../../game/frame.ts";
import { mayFight, stanceOf } from "../../../game/sides.ts";
import type { Entry } from "../../../runtime/expression/entry.ts";
import { roundTime } from "../../../runtime/time.ts";
import type { EntryExtras } from "../../shorthand.ts";
import { flag, numeric, relation, unit } from "./shorthand.ts";

const KINDS = [...UNIT_KINDS, ...FEATURE_KINDS];

function text(name: "id" | "class" | "role", help: string, example: string, extras?: EntryExtras) {
  return unit({ name, returns: "text", help, example, read: (self) => self[name], ...extras });
}

const canFight = (unit: Unit) => unit.health > 0 && (isCreature(unit) || unit.kind === "squad");

export function canAttack(self: Unit, other: Unit): boolean {
  return canFight(self) && canFight(other) && mayFight(self, other);
}

export const identityEntries: Entry[] = [
  flag(
    "exists",
    "Whether there is such a unit.",
    "target.exists && !friends[9].exists",
    (self, { run }) => run.game.unit(self.id) !== null,
  ),
  unit({
    name: "name",
    returns: "text",
    gives: "unitName",
    help: "Its name.",
    example: "target.name == 'ogre'",
    read: (self) => self.name,
  }),
  text("id", "What tells it from others of its name.", "target.id != player.id"),
  unit({
    name: "kind",
    returns: "text",
    gives: KINDS,
    help: `One of ${KINDS.join(", ")}. A trigger is a ground effect.`,
    example: "target.kind == 'creature' && focus.kind == 'player'",
    read: (self) => self.kind,
  }),
  text("class", "Its class, as the game names it.", "player.class == 'mage'", {
    mayGive: ({ catalog }: GameEnvironment) => catalog.classes,
  }),
  text("role", "Its role, as the game names it.", "unit('Squire').role == 'tank'"),
  numeric("level", "Its level.", "player.level == 60", (self) => self.level),
  flag("alive", "Whether it has health left.", "target.alive && !unit('Rat').alive", (self) => self.health > 0, {
    drift: 0,
  }),
  flag("dead", "Whether it has died.", "unit('Rat').dead && !target.dead", (self) => self.health <= 0, { drift: 0 }),
  flag(
    "enemy",
    "Whether it is hostile to the player.",
    "target.enemy && !healer.enemy",
    (self, { run }) => stanceOf(run.game.frame.player, self) === "enemy",
  ),
  flag(
    "friend",
    "Whether it is on the player's side, or on a friendly one.",
    "player.friend && !target.friend",
    (self, { run }) => stanceOf(run.game.frame.player, self) === "friend",
  ),
  flag("combat", "Whether it is in combat.", "target.combat && !unit('Imp').combat", (self) => self.combat, {
    drift: 0,
  }),
  relation(
    "isUnit",
    "Whether the two are the same unit.",
    "player.target.isUnit(target)",
    (self, other) => self === other,
  ),
  relation(
    "canAttack",
    "Whether both are alive, and their sides may fight: they are hostile, or one is neutral to the player's.",
    "target.canAttack(healer) && !target.canAttack(focus) && !player.canAttack(unit('Rat'))",
    canAttack,
  ),
  relation(
    "friendOf",
    "Whether the two are on the same side, or on friendly ones.",
    "target.friendOf(focus) && !target.friendOf(player)",
    (self, other) => stanceOf(self, other) === "friend",
  ),
  unit({
    name: "hasTalent",
    drift: 0,
    params: [{ name: "talent", type: "talent" }],
    returns: "boolean",
    help: "Whether it has the talent.",
    example: "player.hasTalent('Shatter') && !target.hasTalent('Shatter')",
    read: (self, talent) => self.talents.includes(talent),
  }),
  unit({
    name: "hasTag",
    params: [{ name: "tag", type: "tag" }],
    returns: "boolean",
    help: "Whether the game has given it that tag.",
    example: "unit('Imp').hasTag('demon') && !target.hasTag('demon')",
    read: (self, tag) => self.tags.some((own) => own.toLowerCase() === tag.toLowerCase()),
  }),
  unit({
    name: "target",
    returns: "unit",
    help: "Its target. Missing if it has none.",
    example: "unit('Boar').target == unit('Squire')",
    read: (self, { run }) => run.game.unit(self.targetId),
  }),
  unit({
    name: "owner",
    returns: "unit",
    help: "Whose pet, totem or ground effect it is. Missing if no one's.",
    example: "pet.owner == player && !target.owner.exists",
    read: (self, { run }) => run.game.unit(self.ownerId),
  }),
  numeric("uptime", "Seconds since it came into view.", "unit('Imp').uptime == 2.5", (self, { run }) =>
    roundTime(run.time - self.seenAt),
  ),
];
