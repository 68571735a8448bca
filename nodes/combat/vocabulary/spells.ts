import type { SpellInfo } from "../../../game/catalog.ts";
import { gameEntriesOn } from "../../../game/define.ts";
import type { Frame, SpellState } from "../../../game/frame.ts";
import { centreDistance, edgeDistance } from "../../../game/geometry.ts";
import { castRefusal, cooldownOf, costOf, defaultTarget } from "../../../game/refusal.ts";
import { roundTime, secondsUntil } from "../../../runtime/time.ts";
import type { EntryExtras } from "../../shorthand.ts";

const global = gameEntriesOn(undefined, "spells");
const spell = gameEntriesOn("spell", "spells");
const AIM = [{ name: "on", type: "place", optional: true }] as const;

/** The state of a stand-in. */
const UNKNOWN = { known: false, charges: 0, maxCharges: 0, rechargesAt: 0, rechargeTime: 0, castTime: 0, inFlight: 0 };

const stateOf = (frame: Frame, info: SpellInfo): SpellState => frame.spells[info.index] ?? UNKNOWN;

/** Seconds until the charge under way is back, or 0 at full charges. */
function recharging(state: SpellState, now: number): number {
  return state.charges < state.maxCharges ? secondsUntil(state.rechargesAt, now) : 0;
}

function numeric(
  name: string,
  help: string,
  example: string,
  read: (state: SpellState, now: number) => number,
  extras?: EntryExtras,
) {
  return spell({
    name,
    returns: "number",
    help,
    example,
    read: (info, { run }) => read(stateOf(run.game.frame, info), run.time),
    ...extras,
  });
}

export const spellEntries = [
  global({
    name: "spell",
    drift: 0,
    params: [{ name: "spell", type: "spell" }],
    returns: "spell",
    help: "One of the player's spells, by name or by id.",
    example: "spell('frostbolt') == spell(116)",
    read: (info) => info,
  }),
  spell({
    name: "exists",
    drift: 0,
    returns: "boolean",
    help: "Whether there is such a spell, and it is not one that was never cast.",
    example: "lastSpell.exists && !lastSpell(9).exists",
    read: () => true,
  }),
  spell({
    name: "name",
    returns: "text",
    gives: "spell",
    help: "Its name.",
    example: "spell(116).name == 'Frostbolt'",
    read: (info) => info.name,
  }),
  spell({
    name: "known",
    drift: 0,
    returns: "boolean",
    help: "Whether the player has it, by its class or by a talent.",
    example: "spell('Orb').known && !spell('Kick').known",
    read: (info, { run }) => stateOf(run.game.frame, info).known,
  }),
  spell({
    name: "ready",
    drift: 0,
    returns: "boolean",
    help: "Whether the player knows it and its own cooldown is over. The global cooldown does not count.",
    example: "spell('Frostbolt').ready && !spell('Icy Veins').ready",
    read(info, { run }) {
      const { known, charges } = stateOf(run.game.frame, info);
      return known && charges > 0;
    },
  }),
  spell({
    name: "castable",
    params: AIM,
    returns: "boolean",
    help: "Whether the game would accept it right now, on the usual target or on the one given.",
    example: "spell('Counterspell').castable && !spell('Counterspell').castable(player) && !spell('Flurry').castable",
    read: (info, aim, { run: { game } }) => castRefusal(game, info, aim ?? defaultTarget(game, info)) === null,
  }),
  spell({
    name: "inRange",
    params: AIM,
    returns: "boolean",
    help: "Whether the usual target, or the one given, is within its range.",
    example: "spell('Frostbolt').inRange && !spell('Frostbolt').inRange(point(99, 0))",
    read(info, given, { run: { game } }) {
      const aim = given ?? defaultTarget(game, info);
      return aim !== null && edgeDistance(game.frame.player, aim) <= info.range;
    },
  }),
  spell({
    name: "cooldown",
    drift: 1,
    scale: "amount",
    aliases: ["cd"],
    returns: "number",
    help: "Seconds until it has a charge, or 0.",
    example: "spell('Icy Veins').cooldown == 86.5",
    read: (info, { run }) => cooldownOf(stateOf(run.game.frame, info), run.time),
  }),
  numeric("charges", "Its whole charges.", "spell('Flurry').charges == 1", ({ charges }) => charges, {
    drift: 0,
    scale: "count",
  }),
  numeric(
    "chargesFractional",
    "Its charges, with the part of the one under way.",
    "spell('Flurry').chargesFractional == 1.175",
    (state, now) =>
      state.charges < state.maxCharges
        ? state.charges + 1 - recharging(state, now) / state.rechargeTime
        : state.charges,
    { scale: "amount" },
  ),
  numeric(
    "maxCharges",
    "The most charges that it can have.",
    "spell('Flurry').maxCharges == 2",
    ({ maxCharges }) => maxCharges,
  ),
  numeric(
    "nextCharge",
    "Seconds until the charge under way is back, or 0.",
    "spell('Flurry').nextCharge == 16.5",
    recharging,
  ),
  numeric(
    "cooldownLength",
    "The seconds of its whole cooldown.",
    "spell('Icy Veins').cooldownLength == 90",
    ({ rechargeTime }) => rechargeTime,
  ),
  numeric(
    "fullRechargeTime",
    "Seconds until it has all its charges.",
    "spell('Flurry').fullRechargeTime == 16.5",
    (state, now) =>
      roundTime(recharging(state, now) + Math.max(0, state.maxCharges - state.charges - 1) * state.rechargeTime),
  ),
  numeric(
    "castTime",
    "Seconds that it takes to cast now, with haste. 0 for a channel.",
    "spell('Frostbolt').castTime == 2",
    ({ castTime }) => castTime,
    { drift: 0 },
  ),
  spell({
    name: "executeTime",
    drift: 0,
    returns: "number",
    help: "Its cast time, or the global cooldown that it starts if that is longer.",
    example: "spell('Frostbolt').executeTime == 2 && spell('Flurry').executeTime == 1.2",
    read: (info, { run: { game } }) => Math.max(stateOf(game.frame, info).castTime, info.gcd ? game.frame.gcdMax : 0),
  }),
  spell({
    name: "travelTime",
    returns: "number",
    help: "Seconds that it would fly to the usual target. 0 if it lands at once, or the game does not tell.",
    example: "spell('Frostbolt').travelTime < 2 && spell('Icy Veins').travelTime == 0",
    read(info, { run: { game } }) {
      const aim = defaultTarget(game, info);
      return aim === null || info.speed === undefined
        ? 0
        : roundTime(centreDistance(game.frame.player.position, aim.position) / info.speed);
    },
  }),
  spell({
    name: "cost",
    drift: 0,
    returns: "number",
    help: "How much of its resource it takes now.",
    example: "spell('Frostbolt').cost == 170",
    read: (info, { run }) => costOf(run.game.frame, info),
  }),
  spell({
    name: "inFlight",
    drift: 0,
    returns: "boolean",
    help: "Whether one has been cast and has not landed yet.",
    example: "spell('Orb').inFlight && !spell('Frostbolt').inFlight",
    read: (info, { run }) => stateOf(run.game.frame, info).inFlight > 0,
  }),
];
