import { roundTime } from "../runtime/time.ts";
import type { Castable, SpellInfo } from "./catalog.ts";
import { type Control, isDisabling } from "./control.ts";
import { isFallenFriend, nearestFallenFriend, resurrectionError } from "./death.ts";
import { type Frame, isCreature, type SpellState, type Unit } from "./frame.ts";
import type { Game } from "./game.ts";
import { edgeDistance, isFacing, isUnit, type Place, positionOf } from "./geometry.ts";
import { stanceOf } from "./sides.ts";
import { hasSight, type SightSource } from "./sight.ts";

/** In the order in which they are looked for. */
export const REFUSALS = [
  "unknown spell",
  "dead",
  "no target",
  "on cooldown",
  "global cooldown",
  "busy",
  "moving",
  "controlled",
  "in combat",
  "not usable",
  "cannot afford",
  "out of range",
  "not facing",
  "no line of sight",
] as const;
export type Refusal = (typeof REFUSALS)[number];

/** What one caster knows. A `Game` is the player's. */
export interface CasterView extends SightSource {
  readonly frame: Pick<Frame, "time" | "player" | "things" | "gcdEndsAt" | "castPending"> & {
    readonly spells: readonly (SpellState | undefined)[];
  };
}

export function powerOf(unit: Unit, kind: string) {
  for (const power of unit.powers) {
    if (power.kind === kind) return power;
  }
  return undefined;
}

/** Where a spell goes when nothing else is said. */
export function defaultTarget(game: Game, { target, resurrects }: Castable): Unit | null {
  const { player } = game.frame;
  if (resurrects && target === "friend") {
    const chosen = game.unit(player.targetId);
    return chosen !== null && isFallenFriend(player, chosen) ? chosen : nearestFallenFriend(player, game.frame.units);
  }
  return target === "self" || target === "friend" ? player : game.unit(player.targetId);
}

/** Seconds until there is a charge. */
export function cooldownOf(state: SpellState | undefined, now: number): number {
  return state === undefined || state.charges > 0 ? 0 : Math.max(0, roundTime(state.rechargesAt - now));
}

/** Whether the dead can use it. */
export const isSelfResurrection = ({ target, resurrects }: Castable) => resurrects === true && target === "self";

export function targetError(caster: Unit, { target, resurrects }: Castable, aim: Place | null): string | null {
  if (target === "self") return resurrects ? resurrectionError(caster) : null;
  if (aim === null) return "the unit is missing";
  if (target === "ground") return null;
  if (!isUnit(aim)) return "this needs a unit, not a point";
  if (!isCreature(aim)) return "this needs a living unit";
  const lifeError = resurrects ? resurrectionError(aim) : aim.health <= 0 ? "the unit is dead" : null;
  if (lifeError !== null) return lifeError;
  const isFriend = stanceOf(caster, aim) === "friend";
  if (target === "enemy" && isFriend) return "the unit is a friend";
  return target === "friend" && !isFriend ? "the unit is not a friend" : null;
}

/** The crowd control that keeps a unit from casting something, if any. */
export function blockingControl(
  caster: Unit,
  { school, whileControlled }: Pick<Castable, "school" | "whileControlled">,
): Control | undefined {
  if (whileControlled || caster.controls.length === 0) return undefined;
  return caster.controls.find((one) => isDisabling(one) || (one.kind === "silence" && school !== "physical"));
}

/** When the lock that an interrupt put on a school ends. */
export function lockedUntil({ lockouts }: Unit, school: string): number {
  for (const lockout of lockouts) {
    if (lockout.school === school) return lockout.endsAt;
  }
  return Number.NEGATIVE_INFINITY;
}

/** What a spell costs now, with talents and auras. */
export function costOf({ spells }: Pick<CasterView["frame"], "spells">, { index, cost }: SpellInfo): number {
  return spells[index]?.cost ?? cost?.amount ?? 0;
}

export function canAfford(frame: Pick<CasterView["frame"], "spells" | "player">, spell: SpellInfo): boolean {
  const { player: caster } = frame;
  const { cost, finisher } = spell;
  if (cost !== null && (powerOf(caster, cost.kind)?.value ?? 0) < costOf(frame, spell)) return false;
  return finisher === null || (powerOf(caster, finisher)?.value ?? 0) >= 1;
}

/**
 * The first cause for which a caster cannot cast, or null. A wait of up to `early` seconds is
 * no cause, since games queue such a cast. Nodes ask this before they send, so a priority list
 * falls through in one tick even when the game answers later.
 */
export function castRefusal(view: CasterView, spell: SpellInfo, aim: Place | null, early = 0): Refusal | null {
  const { frame } = view;
  const { player } = frame;
  const state = frame.spells[spell.index];
  const soon = early === 0 ? frame.time : roundTime(frame.time + early);
  if (state === undefined || !state.known) return "unknown spell";
  if (player.health <= 0 && !isSelfResurrection(spell)) return "dead";
  if (targetError(player, spell, aim) !== null) return "no target";
  if (state.charges === 0 && state.rechargesAt > soon) return "on cooldown";
  if (spell.gcd && frame.gcdEndsAt > soon) return "global cooldown";
  // Until the game has answered, the frame does not show what the last cast did, and it would be cast twice.
  if (frame.castPending || (player.cast !== null && player.cast.endsAt > soon && !spell.whileCasting)) return "busy";
  if (player.moving && (state.castTime > 0 || spell.channel) && !spell.whileMoving) return "moving";
  if (blockingControl(player, spell) || lockedUntil(player, spell.school) > frame.time) return "controlled";
  if (spell.outOfCombat && player.combat) return "in combat";
  if (state.unmet !== undefined) return "not usable";
  if (!canAfford(frame, spell)) return "cannot afford";
  return reachRefusal(view, spell, aim);
}

/** Whether a cooldown, the global one or a cast is among the causes. It is quicker than asking for the first. */
export function mustWait({ spells, gcdEndsAt, player, time }: CasterView["frame"], spell: SpellInfo): boolean {
  if (player.cast !== null && player.cast.endsAt > time && !spell.whileCasting) return true;
  const state = spells[spell.index];
  return (spell.gcd && gcdEndsAt > time) || (state?.charges === 0 && state.rechargesAt > time);
}

/** The causes that lie in where the aim is. */
export function reachRefusal(view: CasterView, spell: SpellInfo, aim: Place | null): Refusal | null {
  const { player } = view.frame;
  if (spell.target === "self" || aim === null || aim === player) return null;
  if (edgeDistance(player, aim) > spell.range) return "out of range";
  if (spell.target === "enemy" && !isFacing(player, positionOf(aim))) return "not facing";
  return hasSight(view, player.position, positionOf(aim)) ? null : "no line of sight";
}
