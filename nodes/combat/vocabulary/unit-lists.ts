import type { Catalog } from "../../../game/catalog.ts";
import { gameEntriesOn } from "../../../game/define.ts";
import type { Unit, UnitKind } from "../../../game/frame.ts";
import type { GameRun, GameScope } from "../../../game/run.ts";
import { stanceOf } from "../../../game/sides.ts";
import { membersOf, squadOf } from "../../../game/squad.ts";
import type { Entry } from "../../../runtime/expression/entry.ts";
import { catalogKey } from "../../../runtime/named.ts";
import { nearestOf } from "./places.ts";

const global = gameEntriesOn(undefined, "units");

type Belongs = (unit: Unit, player: Unit) => boolean;

function builder(belongs: Belongs, among: "units" | "things" = "units") {
  return ({ game: { frame } }: GameRun) => frame[among].filter((unit) => belongs(unit, frame.player));
}

type Build = (run: GameRun) => readonly Unit[];

/** A list that is the same for all units of a side. */
function unitList(name: string, help: string, example: string | undefined, build: Build) {
  return global({ name, returns: "unit[]", drift: 0, help, example, read: ({ run }) => run.sideList(build) });
}

function ownUnitList(name: string, help: string, example: string, build: Build) {
  return global({ name, returns: "unit[]", help, example, read: ({ run }) => run.list(build) });
}

const withoutPlayer =
  (build: Build, own = false) =>
  (run: GameRun) =>
    (own ? run.list(build) : run.sideList(build)).filter((unit) => unit !== run.game.frame.player);

function unitEntry(name: string, help: string, example: string, read: (scope: GameScope) => Unit | null) {
  return global({ name, returns: "unit", drift: 0, help, example, read });
}

const isCombatant = (unit: Unit) => unit.health > 0 && unit.kind !== "totem";
const living = (kind: UnitKind) => withoutPlayer(builder((unit) => unit.kind === kind && unit.health > 0));

export const allEnemies = builder((unit, player) => stanceOf(player, unit) === "enemy" && isCombatant(unit));
const party = builder((unit) => unit.inGroup && unit.health > 0);

/** To a man of a squad it is that. Any other unit outside the player's group is a group of one. */
function fullGroup(run: GameRun): readonly Unit[] {
  const { player } = run.game.frame;
  if (player.inGroup) return run.sideList(party);
  return membersOf(run.game, [squadOf(run.game, player) ?? player]).filter(({ health }) => health > 0);
}

const group = withoutPlayer(fullGroup, true);
const pets = living("pet");
const isHealer = ({ role }: Unit) => role.toLowerCase() === "healer";

function byName({ game: { frame } }: GameRun): Map<string, Unit[]> {
  const named = new Map<string, Unit[]>();
  for (const unit of [...frame.units, ...frame.things, ...(frame.features ?? [])]) {
    const key = catalogKey(unit.name);
    named.set(key, named.get(key) ?? []);
    named.get(key)?.push(unit);
  }
  return named;
}

export const unitListEntries = [
  unitEntry(
    "player",
    "The character that the graph plays. In the tree of a unit it is that unit, and in that of a squad its leader.",
    "player.name == 'Frost Mage'",
    ({ run: { game } }) => game.frame.player,
  ),
  unitEntry("target", "The player's target. Missing if there is none.", "target.name == 'Ogre'", ({ run: { game } }) =>
    game.unit(game.frame.player.targetId),
  ),
  unitEntry(
    "focus",
    "A second unit that the player keeps an eye on. Missing if there is none.",
    "focus.name == 'Rogue'",
    ({ run: { game } }) => game.unit(game.frame.focusId),
  ),
  unitEntry(
    "pet",
    "The player's living pet. Missing if there is none.",
    "pet.name == 'Elemental'",
    ({ run }) => run.list(pets).find(({ ownerId }) => ownerId === run.game.frame.player.id) ?? null,
  ),
  global({
    name: "healer",
    returns: "unit",
    help: "The first living healer of the group, or else the player if it is one. Missing if there is none.",
    example: "healer.name == 'Priest'",
    read: ({ run }) => run.list(group).find(isHealer) ?? [run.game.frame.player].find(isHealer) ?? null,
  }),
  global({
    name: "unit",
    params: [{ name: "name", type: "unitName" }],
    returns: "unit",
    help: "The nearest unit or object of that name, a living one if there is any. Missing if there is none.",
    example: "unit('ogre') == target && unit('Chest').kind == 'object'",
    read(name, { run }) {
      const all = run.sideList(byName).get(catalogKey(name)) ?? [];
      const alive = all.filter(({ health }) => health > 0);
      return nearestOf(run, alive.length > 0 ? alive : all, run.game.frame.player);
    },
  }),
  unitList(
    "enemies",
    "Living enemies that are in combat with us. Totems are in none of the lists of a side.",
    "enemies.count == 3",
    builder((unit, player) => unit.combat && stanceOf(player, unit) === "enemy" && isCombatant(unit)),
  ),
  unitList("allEnemies", "Every living enemy.", "allEnemies.count == 4", allEnemies),
  ownUnitList(
    "friends",
    "Living friends, without the player.",
    "friends.count == 4",
    withoutPlayer(builder((unit, player) => stanceOf(player, unit) === "friend" && isCombatant(unit))),
  ),
  ownUnitList("group", "The living members of the player's group, without the player.", "group.count == 2", group),
  ownUnitList(
    "fullGroup",
    "The living members of the group, the player among them. To a man of a squad, the group is his squad.",
    "fullGroup.count == 3",
    fullGroup,
  ),
  unitList(
    "dead",
    "Dead units of any side.",
    "dead.count == 1",
    builder((unit) => unit.health <= 0),
  ),
  ownUnitList("pets", "Living pets of any side.", "pets.count == 1", pets),
  ownUnitList("players", "Other living players of any side.", "players.count == 2", living("player")),
  ownUnitList("totems", "Totems of any side.", "totems.first.name == 'Ward'", living("totem")),
  unitList(
    "objects",
    "Chests, herbs and the like.",
    "objects.first.name == 'Chest'",
    builder(({ kind }) => kind === "object", "things"),
  ),
  unitList(
    "triggers",
    "Ground effects. The reach of one is its radius, so its distance is 0 while the player touches it.",
    "triggers.first.distance == 15.5",
    builder(({ kind }) => kind === "trigger", "things"),
  ),
  unitList(
    "units",
    "Every unit, living or dead, the player among them. Objects and ground effects are not.",
    "units.count == 11",
    builder(() => true),
  ),
];

/** The lists that a game names by tag. */
export function taggedUnitLists({ lists }: Catalog): Entry[] {
  return lists.map(({ name, tag }) => {
    const belongs = ({ health, tags }: Unit) => health > 0 && tags.some((own) => catalogKey(own) === catalogKey(tag));
    const build = ({ game: { frame } }: GameRun) => [...frame.units, ...frame.things].filter(belongs);
    return unitList(name, `The living units and the objects that have the tag "${tag}".`, undefined, build);
  });
}
