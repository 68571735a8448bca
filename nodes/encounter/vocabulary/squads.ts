import { gameEntriesOn } from "../../../game/define.ts";
import type { Unit } from "../../../game/frame.ts";
import type { GameRun } from "../../../game/run.ts";
import { stanceOf } from "../../../game/sides.ts";
import { FLANKS, MORALES, membersOf, PACES, SQUAD_ORDERS, type SquadState, squadOf } from "../../../game/squad.ts";
import type { Entry, ValueOf } from "../../../runtime/expression/entry.ts";
import { missingValue } from "../../../runtime/expression/value.ts";
import type { EntryExtras } from "../../shorthand.ts";
import { featuresNamed } from "../zones.ts";

const global = gameEntriesOn(undefined, "armies");
const unit = gameEntriesOn("unit", "armies");

export const stateOf = ({ game }: GameRun, self: Unit) => squadOf(game, self)?.squad;

/** It is read from a squad, or from any of its men. Of any other unit it is as of a missing one. */
function squadEntry<Type extends "number" | "boolean" | "text">(
  name: string,
  returns: Type,
  help: string,
  example: string,
  read: (state: SquadState) => ValueOf[Type],
  extras?: EntryExtras,
): Entry {
  const entry = unit({ name, returns: "number", help, example, read: () => 0 });
  const readState = (self: Unit, { run }: { run: GameRun }) => {
    const state = stateOf(run, self);
    return state ? read(state) : missingValue(returns);
  };
  return { ...entry, returns, read: readState, ...extras };
}

const percent = (name: "strength" | "spirit" | "fatigue" | "ammo", help: string, example: string) =>
  squadEntry(name, "number", help, example, (state) => state[name], { scale: "percent" });
const flag = (name: "inMelee" | "underFire" | "hidden" | "idle" | "holdsFire", help: string, example: string) =>
  squadEntry(name, "boolean", help, example, (state) => state[name]);
const oneOf = (name: "morale" | "order", gives: readonly string[], example: string) =>
  squadEntry(name, "text", `One of ${gives.join(", ")}.`, example, (state) => state[name], { gives });

const squads = ({ game }: GameRun) => game.frame.features?.filter(({ squad, health }) => squad && health > 0) ?? [];

function enemySquads(run: GameRun): Unit[] {
  const { player } = run.game.frame;
  const isKnown = ({ squad }: Unit) => squad?.seenBy.includes(player.faction?.name ?? "");
  return squads(run).filter((other) => stanceOf(player, other) === "enemy" && isKnown(other));
}

export const squadEntries = [
  global({
    name: "squad",
    params: [{ name: "name", type: "squad", optional: true }],
    returns: "unit",
    help: "The latest squad of that name, or with no name the squad whose tree or man this is. It is a unit that stands at its centre and has the health of all its men. Missing if there is none.",
    example: "squad('Spears').kind == 'squad' && !squad.exists",
    read: (name, { run }) =>
      name === undefined
        ? squadOf(run.game, run.game.frame.player)
        : (featuresNamed(run, "squad", name).at(-1) ?? null),
  }),
  global({
    name: "squads",
    returns: "unit[]",
    help: "The squads of any side that have men left.",
    example: "squads.count == 4",
    read: ({ run }) => run.sideList(squads),
  }),
  global({
    name: "enemySquads",
    returns: "unit[]",
    help: "Those that are hostile, and that this side can see.",
    example: "enemySquads.count == 1",
    read: ({ run }) => run.sideList(enemySquads),
  }),
  unit({
    name: "squad",
    returns: "unit",
    help: "Its squad. Missing if it has none. What follows can be read from a squad or from any of its men.",
    example: "unit('Spearman').squad == squad('Spears')",
    read: (self, { run }) => squadOf(run.game, self),
  }),
  unit({
    name: "members",
    returns: "unit[]",
    help: "The living men of its squad, the leader first.",
    example: "squad('Spears').members.count == 2",
    read(self, { run: { game } }) {
      const squad = squadOf(game, self);
      return squad ? membersOf(game, [squad]).filter(({ health }) => health > 0) : [];
    },
  }),
  squadEntry("squadKind", "text", "Its squad's kind.", "squad('Bows').squadKind == 'missile'", ({ kind }) => kind),
  percent("strength", "Its squad's health, in percent of that at the start.", "squad('Spears').strength == 90"),
  squadEntry(
    "menLeft",
    "number",
    "How many of its squad live.",
    "squad('Bows').menLeft == 2",
    (state) => state.memberIds.length,
    { scale: "count" },
  ),
  squadEntry(
    "kills",
    "number",
    "How many foes the men of its squad, and their pets, have killed.",
    "squad('Spears').kills == 0",
    ({ kills = 0 }) => kills,
    { scale: "count" },
  ),
  oneOf("morale", MORALES, "squad('Spears').morale == 'steady'"),
  percent("spirit", "What its morale goes by, from 100 down to 0.", "squad('Raiders').spirit == 71"),
  percent("fatigue", "From 0 when fresh up to 100.", "squad('Spears').fatigue == 5.25"),
  percent(
    "ammo",
    "Its squad's shots, in percent of those at the start. 0 if it has no missiles.",
    "squad('Bows').ammo == 80",
  ),
  squadEntry(
    "missileRange",
    "number",
    "Yards that its squad can shoot, or 0 with no shots left.",
    "squad('Bows').missileRange == 35 && squad('Spears').missileRange == 0",
    (state) => state.missileRange,
  ),
  flag(
    "inMelee",
    "Whether its squad has lately struck or been struck at close quarters.",
    "squad('Spears').inMelee && !squad('Bows').inMelee",
  ),
  flag(
    "underFire",
    "Whether its squad has lately been attacked from afar.",
    "squad('Raiders').underFire && !squad('Spears').underFire",
  ),
  unit({
    name: "threatened",
    params: [{ name: "flank", type: "text", options: FLANKS, optional: true }],
    returns: "boolean",
    help: "Whether a hostile squad is close on its squad's left, right or rear, or with no flank given on any of them.",
    example:
      "squad('Raiders').threatened('left') && !squad('Raiders').threatened('rear') && !squad('Spears').threatened",
    read: (self, flank, { run }) => stateOf(run, self)?.threats.some((one) => one === (flank ?? one)) ?? false,
  }),
  unit({
    name: "visibleTo",
    params: [{ name: "side", type: "side" }],
    returns: "boolean",
    help: "Whether that side knows where its squad is. A unit with no squad never hides.",
    example: "squad('Raiders').visibleTo('friend') && !squad('Lurkers').visibleTo('friend')",
    read: (self, side, { run }) => stateOf(run, self)?.seenBy.includes(side) ?? true,
  }),
  flag(
    "hidden",
    "Whether no hostile side knows where its squad is.",
    "squad('Lurkers').hidden && !squad('Raiders').hidden",
  ),
  flag(
    "idle",
    "Whether its squad holds, stands still and is not fighting.",
    "squad('Lurkers').idle && !squad('Bows').idle",
  ),
  oneOf("order", SQUAD_ORDERS, "squad('Spears').order == 'hold'"),
  squadEntry(
    "pace",
    "text",
    "How its squad has been ordered to go: walk, or else run.",
    "squad('Spears').pace == 'run'",
    ({ pace = "run" }) => pace,
    { gives: PACES },
  ),
  flag(
    "holdsFire",
    "Whether its squad has that rule, of its own or from its side.",
    "squad('Lurkers').holdsFire && !squad('Bows').holdsFire",
  ),
];
