import { gameEntriesOn } from "../../../game/define.ts";
import type { Unit } from "../../../game/frame.ts";
import { centreOf, edgeDistance } from "../../../game/geometry.ts";
import type { GameRun } from "../../../game/run.ts";
import { sideNameOf } from "../../../game/sides.ts";
import { membersOf, type SquadState } from "../../../game/squad.ts";
import { catalogKey } from "../../../runtime/named.ts";
import { ENDLESS } from "../../combat/vocabulary/shorthand.ts";
import { isInZone } from "../zones.ts";
import { stateOf } from "./squads.ts";

const units = gameEntriesOn("unit[]", "units");
const armyUnits = gameEntriesOn("unit[]", "armies");
const OTHER = [{ name: "other", type: "unit[]" }] as const;
const ZONE = [{ name: "zone", type: "zone" }] as const;

function filterUnits(run: GameRun, list: readonly Unit[], passes: (unit: Unit) => boolean): Unit[] {
  run.spend(list.length);
  return list.filter(passes);
}

const livingMembers = (run: GameRun, list: readonly Unit[]) =>
  filterUnits(run, membersOf(run.game, list), ({ health }) => health > 0);

function filter(
  name: string,
  param: { name: string; type: "side" | "unitType" | "zone" | "text" },
  help: string,
  example: string,
  passes: (unit: Unit, text: string, run: GameRun) => boolean,
) {
  return units({
    name,
    params: [param],
    returns: "unit[]",
    help,
    example,
    read: (list, text, { run }) => filterUnits(run, list, (unit) => passes(unit, text, run)),
  });
}

function combination(
  name: string,
  help: string,
  example: string,
  combine: (a: Set<Unit>, b: Set<Unit>) => Iterable<Unit>,
) {
  return units({
    name,
    params: OTHER,
    returns: "unit[]",
    help,
    example,
    read(list, other, { run }) {
      run.spend(list.length + other.length);
      return [...combine(new Set(list), new Set(other))];
    },
  });
}

function presence(name: string, help: string, example: string, holds: (inside: number, all: number) => boolean) {
  return units({
    name,
    params: ZONE,
    returns: "boolean",
    help,
    example,
    read(list, zone, { run }) {
      const men = livingMembers(run, list);
      return holds(men.filter(({ position }) => isInZone(run, zone, position)).length, men.length);
    },
  });
}

function share(name: string, help: string, example: string, key: keyof SquadState) {
  return armyUnits({
    name,
    scale: "share",
    returns: "number",
    help: `${help} From 0 to 1.`,
    example,
    read(list, { run }) {
      const men = livingMembers(run, list);
      return men.filter((man) => stateOf(run, man)?.[key]).length / (men.length || 1);
    },
  });
}

const isOfCategory = (unit: Unit, text: string, run: GameRun) =>
  [unit.kind, unit.class, unit.role, stateOf(run, unit)?.kind ?? "", ...unit.tags].some(
    (word) => word !== "" && catalogKey(word) === catalogKey(text),
  );

export const unitSetEntries = [
  filter(
    "ofSide",
    { name: "side", type: "side" },
    "Those of one side.",
    "squads.ofSide('Brigands').count == 1",
    (unit, side) => sideNameOf(unit) === side,
  ),
  filter(
    "ofCategory",
    { name: "word", type: "text" },
    "Those whose kind, class, role, squad's kind or one of whose tags is that word.",
    "squads.ofCategory('missile').first == squad('Bows') && units.ofCategory('wild').count == 4",
    isOfCategory,
  ),
  filter(
    "ofType",
    { name: "type", type: "unitType" },
    "Those that are one unit of the pack, whatever their names.",
    "units.ofType('Archer').count == 2",
    ({ name, typeName = name }, type) => catalogKey(typeName) === catalogKey(type),
  ),
  filter(
    "named",
    { name: "prefix", type: "text" },
    "Those whose names start with that text, in any letter case. It is plain text, not a pattern.",
    "squads.named('sp').count == 1 && !squads.named('.').any",
    ({ name }, prefix) => name.toLowerCase().startsWith(prefix.toLowerCase()),
  ),
  filter(
    "within",
    ZONE[0],
    "Those whose centres are in a zone.",
    "units.within('Wood').count == 2",
    ({ position }, zone, run) => isInZone(run, zone, position),
  ),
  units({
    name: "living",
    returns: "unit[]",
    help: "Those that are alive.",
    example: "units.living.count == units.count - 1",
    read: (list, { run }) => filterUnits(run, list, ({ health }) => health > 0),
  }),
  combination(
    "union",
    "Those of either list, each once.",
    "squads.union(enemySquads).union(zones).count == 7",
    (a, b) => new Set([...a, ...b]),
  ),
  combination("intersection", "Those of both lists.", "squads.intersection(enemySquads).count == 1", (a, b) =>
    [...a].filter((unit) => b.has(unit)),
  ),
  combination(
    "difference",
    "Those that are not in the other list.",
    "squads.difference(enemySquads).count == 3",
    (a, b) => [...a].filter((unit) => !b.has(unit)),
  ),
  units({
    name: "has",
    params: [{ name: "unit", type: "unit" }],
    returns: "boolean",
    help: "Whether a unit is among them.",
    example: "units.has(player) && !allEnemies.has(player)",
    read: (list, one, { run }) => filterUnits(run, list, (unit) => unit === one).length > 0,
  }),
  units({
    name: "centre",
    aliases: ["center"],
    returns: "point",
    help: "The mean of their positions. Missing if there is none.",
    example: "squad('Bows').members.centre == point(-10, 0)",
    read(list, { run }) {
      run.spend(list.length);
      return centreOf(list.map(({ position }) => position));
    },
  }),
  presence(
    "whollyIn",
    "Whether some live, and all of those are in a zone. A squad counts as its men.",
    "[squad('Lurkers')].whollyIn('Wood')",
    (inside, all) => inside > 0 && inside === all,
  ),
  presence(
    "partlyIn",
    "Whether some of the living are in a zone, and some are not.",
    "allEnemies.partlyIn('Wood') && ![squad('Lurkers')].partlyIn('Wood')",
    (inside, all) => inside > 0 && inside < all,
  ),
  presence("notIn", "Whether none of the living is in a zone.", "friends.notIn('Wood')", (inside) => inside === 0),
  units({
    name: "distanceTo",
    params: OTHER,
    scale: "amount",
    returns: "number",
    help: `Yards between the nearest two living men of two forces, reaches taken off. ${ENDLESS} if one has none.`,
    example: "[squad('Bows')].distanceTo([squad('Spears')]) == 7",
    read(list, other, { run }) {
      const [ours, theirs] = [livingMembers(run, list), livingMembers(run, other)];
      run.spend(ours.length * theirs.length);
      let least = ENDLESS;
      for (const man of ours) for (const foe of theirs) least = Math.min(least, edgeDistance(man, foe));
      return least;
    },
  }),
  share(
    "engagedShare",
    "The share of a force's living men whose squads are in melee.",
    "squads.ofSide('friend').engagedShare == 0.5",
    "inMelee",
  ),
  share(
    "underFireShare",
    "The share of them whose squads are under fire.",
    "allEnemies.underFireShare == 0.5",
    "underFire",
  ),
];
