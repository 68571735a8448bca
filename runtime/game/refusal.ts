import { exactly, secondsUntil } from "../time.ts";
import { rounded } from "../wording.ts";
import type { SpellInfo } from "./catalog.ts";
import type { Frame, Unit } from "./frame.ts";
import type { Game } from "./game.ts";
import { edgeDistance, isFacing, isUnit, type Place, positionOf } from "./geometry.ts";

export type Refusal =
  | "unknown spell"
  | "dead"
  | "no target"
  | "on cooldown"
  | "global cooldown"
  | "busy"
  | "moving"
  | "cannot afford"
  | "out of range"
  | "not facing"
  | "no line of sight";

export function powerOf(unit: Unit, kind: string) {
  for (const power of unit.powers) {
    if (power.kind === kind) return power;
  }
  return undefined;
}

/** Where a spell goes when nothing else is said. */
export function usualAim(game: Game, spell: SpellInfo): Unit | null {
  const { player } = game.frame;
  return spell.target === "self" || spell.target === "friend" ? player : game.unit(player.targetId);
}

/** Seconds until the spell has a charge. */
export function cooldownOf(frame: Frame, spell: SpellInfo): number {
  const state = frame.spells[spell.index];
  return state === undefined || state.charges > 0 ? 0 : secondsUntil(state.rechargesAt, frame.time);
}

function aimFault(spell: SpellInfo, aim: Place | null): string | null {
  if (spell.target === "self") return null;
  if (aim === null) return "the unit is missing";
  if (spell.target === "ground") return null;
  if (!isUnit(aim)) return "this spell needs a unit, not a point";
  if (aim.health <= 0) return "the unit is dead";
  if (spell.target === "enemy" && aim.side === "friend") return "the unit is a friend";
  return spell.target === "friend" && aim.side !== "friend" ? "the unit is not a friend" : null;
}

/**
 * The first cause for which the player cannot cast, or null. A wait of up to `early` seconds is
 * no cause, since games queue such a cast. Nodes ask this before they send, so a priority list
 * falls through in one tick even when the game answers later.
 */
export function castRefusal(game: Game, spell: SpellInfo, aim: Place | null, early = 0): Refusal | null {
  const { frame } = game;
  const { player } = frame;
  const state = frame.spells[spell.index];
  const soon = early === 0 ? frame.time : exactly(frame.time + early);
  if (state === undefined || !state.known) return "unknown spell";
  if (player.health <= 0) return "dead";
  if (aimFault(spell, aim) !== null) return "no target";
  if (state.charges === 0 && state.rechargesAt > soon) return "on cooldown";
  if (spell.gcd && frame.gcdEndsAt > soon) return "global cooldown";
  if (player.cast !== null && player.cast.endsAt > soon && !spell.whileCasting) return "busy";
  if (player.moving && (state.castTime > 0 || spell.channel) && !spell.whileMoving) return "moving";
  if (spell.cost !== null && (powerOf(player, spell.cost.kind)?.value ?? 0) < spell.cost.amount) return "cannot afford";
  if (spell.target === "self" || aim === null || aim === player) return null;
  if (edgeDistance(player, aim) > spell.range) return "out of range";
  if (spell.target === "enemy" && !isFacing(player, positionOf(aim))) return "not facing";
  return game.sees(player.position, positionOf(aim)) ? null : "no line of sight";
}

function figuresOf(game: Game, spell: SpellInfo, aim: Place | null, refusal: Refusal): string {
  const { frame } = game;
  const { player } = frame;
  const left = (moment: number) => `${rounded(secondsUntil(moment, frame.time))} s left`;
  switch (refusal) {
    case "no target":
      return aimFault(spell, aim) ?? "";
    case "on cooldown":
      return left(frame.time + cooldownOf(frame, spell));
    case "global cooldown":
      return left(frame.gcdEndsAt);
    case "busy": {
      const casting = game.catalog.spells.find((other) => other.id === player.cast?.spellId);
      return `casting ${casting?.name ?? "a spell"}, ${left(player.cast?.endsAt ?? 0)}`;
    }
    case "cannot afford": {
      const has = Math.floor(powerOf(player, spell.cost?.kind ?? "")?.value ?? 0);
      return `${has} of ${spell.cost?.amount} ${spell.cost?.kind}`;
    }
    case "out of range":
      // Rounded up, so that a hair too far never reads "40 of 40".
      return aim ? `${Math.ceil(exactly(edgeDistance(player, aim) * 10)) / 10} of ${spell.range} yd` : "";
    default:
      return "";
  }
}

/** Longer than any wait. */
const FOR_EVER = 1e7;

/** The figures behind a refusal, such as "41.2 of 40 yd", and any cause that would be left after a wait. */
export function refusalDetail(game: Game, spell: SpellInfo, aim: Place | null, refusal: Refusal): string {
  const figures = figuresOf(game, spell, aim, refusal);
  const lasting = castRefusal(game, spell, aim, FOR_EVER);
  if (lasting === null || lasting === refusal) return figures;
  return `${figures}; also ${[lasting, figuresOf(game, spell, aim, lasting)].filter(Boolean).join(": ")}`;
}
