import type { Run, Scope } from "../../../runtime/engine/run.ts";
import { type Entry, entriesOn } from "../../../runtime/expression/entry.ts";
import { type Catalog, catalogKey } from "../../../runtime/game/catalog.ts";
import type { Unit, UnitKind } from "../../../runtime/game/frame.ts";
import { nearestOf } from "./places.ts";

const global = entriesOn(undefined, "units");

type Belongs = (unit: Unit, player: Unit) => boolean;

function builder(belongs: Belongs, among: "units" | "things" = "units") {
  return ({ game: { frame } }: Run) => frame[among].filter((unit) => belongs(unit, frame.player));
}

function roster(name: string, help: string, example: string | undefined, build: (run: Run) => Unit[]) {
  return global({ name, returns: "unit[]", help, example, read: ({ run }) => run.list(build) });
}

function handle(name: string, help: string, example: string, read: (scope: Scope) => Unit | null) {
  return global({ name, returns: "unit", help, example, read });
}

const stands = (unit: Unit) => unit.health > 0 && unit.kind !== "totem";
const living = (kind: UnitKind) => builder((unit, player) => unit.kind === kind && unit.health > 0 && unit !== player);

export const allEnemies = builder((unit) => unit.side === "enemy" && stands(unit));
const group = builder((unit, player) => unit.inGroup && unit.health > 0 && unit !== player);
const pets = living("pet");
const isHealer = ({ role }: Unit) => role.toLowerCase() === "healer";

function byName({ game: { frame } }: Run): Map<string, Unit[]> {
  const named = new Map<string, Unit[]>();
  for (const unit of [...frame.units, ...frame.things]) {
    const key = catalogKey(unit.name);
    named.set(key, named.get(key) ?? []);
    named.get(key)?.push(unit);
  }
  return named;
}

export const rosterEntries = [
  handle(
    "player",
    "The character that the graph plays.",
    "player.name == 'Frost Mage'",
    ({ run: { game } }) => game.frame.player,
  ),
  handle("target", "The player's target. Missing if there is none.", "target.name == 'Ogre'", ({ run: { game } }) =>
    game.unit(game.frame.player.targetId),
  ),
  handle(
    "focus",
    "A second unit that the player keeps an eye on. Missing if there is none.",
    "focus.name == 'Rogue'",
    ({ run: { game } }) => game.unit(game.frame.focusId),
  ),
  handle(
    "pet",
    "The player's living pet. Missing if there is none.",
    "pet.name == 'Elemental'",
    ({ run }) => run.list(pets).find(({ ownerId }) => ownerId === run.game.frame.player.id) ?? null,
  ),
  handle(
    "healer",
    "The first living healer of the group, or else the player if it is one. Missing if there is none.",
    "healer.name == 'Priest'",
    ({ run }) => run.list(group).find(isHealer) ?? [run.game.frame.player].find(isHealer) ?? null,
  ),
  global({
    name: "unit",
    params: [{ name: "name", type: "unitName" }],
    returns: "unit",
    help: "The nearest unit or object of that name, a living one if there is any. Missing if there is none.",
    example: "unit('ogre') == target && unit('Chest').kind == 'object'",
    read(name, { run }) {
      const all = run.list(byName).get(catalogKey(name)) ?? [];
      const alive = all.filter(({ health }) => health > 0);
      return nearestOf(run, alive.length > 0 ? alive : all, run.game.frame.player);
    },
  }),
  roster(
    "enemies",
    "Living enemies that are in combat with us. Totems are in none of the lists of a side.",
    "enemies.count == 3",
    builder((unit) => unit.side === "enemy" && unit.combat && stands(unit)),
  ),
  roster("allEnemies", "Every living enemy.", "allEnemies.count == 4", allEnemies),
  roster(
    "friends",
    "Living friends, without the player.",
    "friends.count == 4",
    builder((unit, player) => unit.side === "friend" && stands(unit) && unit !== player),
  ),
  roster("group", "The living members of the player's group, without the player.", "group.count == 2", group),
  roster(
    "fullGroup",
    "The living members of the group, the player among them.",
    "fullGroup.count == 3",
    builder((unit) => unit.inGroup && unit.health > 0),
  ),
  roster(
    "dead",
    "Dead units of any side.",
    "dead.count == 1",
    builder((unit) => unit.health <= 0),
  ),
  roster("pets", "Living pets of any side.", "pets.count == 1", pets),
  roster("players", "Other living players of any side.", "players.count == 2", living("player")),
  roster("totems", "Totems of any side.", "totems.first.name == 'Ward'", living("totem")),
  roster(
    "objects",
    "Chests, herbs and the like.",
    "objects.first.name == 'Chest'",
    builder(({ kind }) => kind === "object", "things"),
  ),
  roster(
    "triggers",
    "Ground effects. The reach of one is its radius, so its distance is 0 while the player touches it.",
    "triggers.first.distance == 15.5",
    builder(({ kind }) => kind === "trigger", "things"),
  ),
  roster(
    "units",
    "Every unit, living or dead, the player among them. Objects and ground effects are not.",
    "units.count == 11",
    builder(() => true),
  ),
];

/** The lists that a game names by tag. */
export function taggedRosters({ lists }: Catalog): Entry[] {
  return lists.map(({ name, tag }) => {
    const belongs = ({ health, tags }: Unit) => health > 0 && tags.some((own) => catalogKey(own) === catalogKey(tag));
    const build = ({ game: { frame } }: Run) => [...frame.units, ...frame.things].filter(belongs);
    return roster(name, `The living units and the objects that have the tag "${tag}".`, undefined, build);
  });
}
