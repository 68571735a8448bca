import { nearestFallenFriend } from "../../game/death.ts";
import { edgeDistance, headingTo, type Place } from "../../game/geometry.ts";
import { castRefusal } from "../../game/refusal.ts";
import { hasPassed } from "../../runtime/time.ts";
import { beginCast } from "./combat/casting.ts";
import { canInterrupt } from "./combat/control.ts";
import type { KnownSpell } from "./combat/known-spell.ts";
import type { Fighter } from "./fighter.ts";
import { newOrder } from "./orders.ts";
import { raisesDead } from "./pack/effect.ts";
import type { SpellType } from "./pack/spell.ts";
import { unitsNear } from "./proximity.ts";
import type { World } from "./world.ts";

/** Shares of full health. */
const HEALS_BELOW = 0.8;
const DEFENDS_BELOW = 0.5;

const shareOf = (unit: Fighter) => unit.health / unit.healthMax;

function within(world: World, unit: Fighter, yards: number, foes: boolean): Fighter[] {
  return unitsNear(world, unit, foes ? "foes" : "friends", unit.position, yards).filter(
    (other) => other.alive && edgeDistance(unit, other) <= yards,
  );
}

/** The nearest dead friend that a spell would reach. */
function fallenFor(world: World, unit: Fighter, { target, range, radius = 0 }: SpellType): Fighter | null {
  const fallen = nearestFallenFriend(unit, world.units) as Fighter | null;
  return fallen !== null && edgeDistance(unit, fallen) <= (target === "self" ? radius : range) ? fallen : null;
}

/** Whom a unit would use a spell on now. What the spell does says when it is wanted. */
function wantedOn(world: World, unit: Fighter, spell: SpellType): Fighter | null {
  const { effects, target, range, radius } = spell;
  const does = (kind: string) => effects.some(({ type }) => type === kind);
  if (raisesDead(spell)) return fallenFor(world, unit, spell);
  if (does("free")) return unit.controls.some(({ kind }) => kind !== "slow") ? unit : null;
  if (spell.defensive) return unit.combat && shareOf(unit) < DEFENDS_BELOW ? unit : null;
  if (does("interrupt")) {
    const isExposed = (foe: Fighter) =>
      canInterrupt(foe) && hasPassed(world.rulebook.rules.reactionTime, foe.cast?.startedAt ?? 0, world.time);
    return (unit.combat && within(world, unit, range, true).find(isExposed)) || null;
  }
  const lacksIt = (bearer: Fighter) => effects.some((effect) => effect.type !== "aura" || !bearer.aura(effect.aura));
  if (target === "friend" || (target === "self" && does("heal"))) {
    const hurt = within(world, unit, target === "self" ? (radius ?? 0) : range, false).filter(
      (ally) => shareOf(ally) < HEALS_BELOW && lacksIt(ally) && (radius || target === "friend" || ally === unit),
    );
    return hurt.reduce<Fighter | null>((most, ally) => (most && shareOf(most) <= shareOf(ally) ? most : ally), null);
  }
  const victim = world.unit(unit.targetId);
  if (!victim?.alive || !unit.isFoeOf(victim) || world.field.isTruce) return null;
  if (target === "self" && radius === undefined) return lacksIt(unit) ? unit : null;
  return lacksIt(victim) && (target !== "self" || edgeDistance(unit.position, victim) <= (radius ?? 0)) ? victim : null;
}

/** A spell's own condition takes the place of the usual judgement. */
function chosenFor(world: World, unit: Fighter, spell: KnownSpell): Fighter | null {
  if (spell.type.autocast?.if === undefined) return wantedOn(world, unit, spell.type);
  if (raisesDead(spell.type)) return spell.wanted ? fallenFor(world, unit, spell.type) : null;
  if (!spell.wanted || !unit.combat) return null;
  return spell.type.target === "self" || spell.type.target === "friend" ? unit : world.unit(unit.targetId);
}

/** Casts the first of a unit's `uses` that is wanted and possible. */
export function autocast(world: World, unit: Fighter): void {
  for (const spell of unit.autocasts) {
    const { type } = spell;
    const mustWait = (type.gcd && unit.gcdEndsAt > world.time) || (unit.cast !== null && !type.whileCasting);
    const chosen = mustWait || spell.charges === 0 ? null : chosenFor(world, unit, spell);
    if (chosen === null) continue;
    if (type.target === "enemy" && unit.cast === null && unit.stats.speed > 0)
      unit.heading = headingTo(unit.position, chosen.position);
    const aim: Place = type.target === "self" ? unit : type.target === "ground" ? { ...chosen.position } : chosen;
    const info = world.rulebook.catalog.spells[type.index];
    const refusal = info ? castRefusal(world.viewOf(unit), info, aim) : "unknown spell";
    if (refusal === "cannot afford" && unit.type.savesUp) return;
    if (refusal !== null) continue;
    beginCast(world, { spell, caster: unit, aim, order: newOrder(), node: "" });
    return;
  }
}
