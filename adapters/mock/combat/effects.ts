import { roundTime } from "../../../runtime/time.ts";
import type { ActiveAura, Fighter } from "../fighter.ts";
import { type ActiveProc, withValue } from "../fighter.ts";
import { knockBack } from "../movement.ts";
import type { AuraType, Proc } from "../pack/aura.ts";
import type { Effect } from "../pack/effect.ts";
import { evaluate, holds } from "../pack/formula/fields.ts";
import type { World } from "../world.ts";
import { applyDamage, applyHeal, rollAmount } from "./amounts.ts";
import { type AuraHandlers, applyAura, consumeStacks, removeAura } from "./auras.ts";
import { runChained } from "./chain-limit.ts";
import { grantCharge, restartCooldown } from "./charges.ts";
import { interrupt } from "./control.ts";
import { dismiss } from "./health.ts";
import { Impact } from "./impact.ts";
import { effectiveStacks, matchupOf } from "./modifiers.ts";
import { grantExtraAttack } from "./swing-timers.ts";
import { changeThreat, taunt } from "./threat.ts";

const SHORTEST_AURA = 0.05;

/** For an attack with no table. */
export function rollCrit({ world, name, castStats, target, matchup }: Impact, bonus = 0): boolean {
  return world.chance(name, castStats.stats.crit + target.stats.critTaken + bonus + matchup.crit, "crit");
}

function impactOfAura(world: World, bearer: Fighter, aura: ActiveAura): Impact {
  const { type, source } = aura;
  const isFixed = type.tick?.snapshot ?? true;
  const { node, points, value } = aura.castStats;
  const castStats = isFixed ? aura.castStats : withValue(source.castStats(node, points), value);
  const impact = Impact.take(world, type, type.attack, source, bearer, castStats);
  impact.aura = aura;
  impact.defence = matchupOf(world, type.attack, source, bearer);
  impact.matchup = isFixed ? aura.matchup : impact.defence;
  return impact;
}

const AURA_HANDLERS: AuraHandlers = {
  onTick(world, bearer, aura, share) {
    const { type, source } = aura;
    const impact = impactOfAura(world, bearer, aura);
    impact.scale = share * effectiveStacks(aura);
    if (type.tick?.canCrit)
      impact.crit = type.attack.table ? world.chance(type.name, impact.matchup.critChance, "crit") : rollCrit(impact);
    if (source.cast?.aura === aura) source.cast.ticks = aura.ticks;
    applyEffects(type.tick?.effects ?? [], impact);
    triggerProcs(source.procs.tick, source, bearer, impact);
    impact.release();
  },
  onEnd(world, bearer, aura) {
    runChained(world, aura.type.name, () => applyEffects(aura.type.onEnd, impactOfAura(world, bearer, aura)));
  },
};

export const auraTypeOf = ({ rulebook }: World, id: string | number) => rulebook.auras.get(String(id)) as AuraType;

export function giveAura(world: World, source: Fighter, bearer: Fighter, id: string | number): void {
  const type = auraTypeOf(world, id);
  const { duration } = type;
  applyAura(world, bearer, {
    type,
    source,
    stacks: 1,
    duration,
    castStats: source.castStats(),
    handlers: AURA_HANDLERS,
  });
}

/** With all its stacks, and for good. */
export function maintainAura(world: World, source: Fighter, bearer: Fighter, type: AuraType): void {
  const lasting = { stacks: type.maxStacks, duration: undefined };
  applyAura(world, bearer, { type, source, ...lasting, castStats: source.castStats(), handlers: AURA_HANDLERS });
}

function applyAuraEffect(effect: Effect & { type: "aura" }, impact: Impact, bearer: Fighter): void {
  const { world, caster } = impact;
  const type = auraTypeOf(world, effect.aura);
  const seconds =
    effect.seconds === undefined ? type.duration : Math.max(SHORTEST_AURA, evaluate(effect.seconds, impact));
  const duration = seconds === undefined ? undefined : seconds + effect.perPoint * impact.castStats.points;
  const castStats = withValue(impact.castStats, evaluate(effect.value, impact));
  applyAura(world, bearer, {
    type,
    source: caster,
    stacks: effect.stacks,
    duration,
    castStats,
    handlers: AURA_HANDLERS,
  });
}

function applyRemoveAuraEffect(
  { aura: id, stacks }: Effect & { type: "removeAura" },
  world: World,
  bearer: Fighter,
): void {
  const { family, hidden } = auraTypeOf(world, id);
  for (const aura of hidden ? bearer.hiddenAuras : bearer.auras) {
    if (aura.type.family !== family) continue;
    if (stacks === undefined) removeAura(world, bearer, aura);
    else consumeStacks(world, bearer, aura, stacks);
  }
}

function applyEffect(effect: Effect, impact: Impact, unit: Fighter): void {
  const { world, name, caster } = impact;
  switch (effect.type) {
    case "damage":
      applyDamage(impact, effect, unit);
      break;
    case "heal":
      applyHeal(impact, effect, unit);
      break;
    case "aura":
      applyAuraEffect(effect, impact, unit);
      break;
    case "removeAura":
      applyRemoveAuraEffect(effect, world, unit);
      break;
    case "power":
      world.gainPower(unit, effect.power, rollAmount(impact, effect.amount) * impact.scale);
      break;
    case "resetCooldown":
    case "startCooldown":
      for (const spell of caster.abilities) {
        if (spell.type.id !== effect.spell && spell.type.family !== effect.spell) continue;
        if (effect.type === "resetCooldown") grantCharge(world, spell);
        else restartCooldown(world, spell);
      }
      break;
    case "extraAttack":
      grantExtraAttack(world, caster);
      break;
    case "interrupt":
      interrupt(world, unit, name, effect.lockout);
      break;
    case "knockback":
      if (unit.kind !== "totem") knockBack(world, unit, impact.from ?? caster.position, effect.yards);
      break;
    case "threat":
      changeThreat(world, caster, unit, evaluate(effect.amount, impact), effect.percent);
      break;
    case "taunt":
      taunt(world, caster, unit, effect.seconds);
      break;
    case "free":
      for (const aura of unit.auras) if (aura.type.control) removeAura(world, unit, aura);
      break;
    case "dismiss":
      if (caster.pet !== null) dismiss(world, caster.pet);
      break;
    default:
      world.applyNestedEffect(effect, impact, unit);
  }
}

const deadPetOf = ({ units }: World, owner: Fighter) =>
  units.findLast(({ kind, ownerId }) => kind === "pet" && ownerId === owner.id) ?? null;

function recipientOf({ to, type }: Effect, { world, caster, target }: Impact): Fighter | null {
  if (to === "target") return target;
  if (to === "caster") return caster;
  if (to === "pet") return caster.pet ?? (type === "resurrect" ? deadPetOf(world, caster) : null);
  if (to === "owner") return world.unit(caster.ownerId);
  return world.units.find((unit) => unit !== target && unit.alive && unit.combat && caster.isFoeOf(unit)) ?? null;
}

export function applyEffects(effects: readonly Effect[], impact: Impact): void {
  const happens = impact.landed;
  for (const effect of effects) {
    if (!happens && !effect.evenOnMiss && (effect.type !== "damage" || impact.attack.table === null)) continue;
    const unit = recipientOf(effect, impact);
    if (unit === null || unit.alive === (effect.type === "resurrect") || !holds(effect.if, impact)) continue;
    // Damage goes on, to be reported as evaded.
    if (unit.evading && effect.type !== "damage" && impact.caster.isFoeOf(unit)) continue;
    if (impact.world.chance(impact.name, evaluate(effect.chance, impact), "chance")) applyEffect(effect, impact, unit);
  }
}

function isTriggeredBy(proc: Proc, cause: Impact): boolean {
  const family = proc.on === "tick" ? cause.aura?.type.family : cause.attack.family;
  const { of } = proc as { of?: readonly (string | number)[] };
  return (of === undefined || of.includes(family ?? "")) && cause.hasAny(proc.tags);
}

function impactOfProc({ aura, type }: ActiveProc, owner: Fighter, other: Fighter, cause: Impact): Impact {
  const { points, paid, castTime } = cause.castStats;
  const castStats = owner.castStats("", type.on === "finisher" ? points : 0, paid, castTime);
  const impact = Impact.take(cause.world, aura.type, cause.attack, owner, other, castStats);
  impact.aura = aura;
  impact.matchup = cause.matchup;
  impact.cause = cause;
  return impact;
}

/** Runs some procs of `owner`'s auras. A proc's own effects set off none, but a spell that it casts does. */
export function triggerProcs(procs: readonly ActiveProc[], owner: Fighter, other: Fighter, cause: Impact): void {
  const { world } = cause;
  for (const proc of procs) {
    const { type, aura, stream } = proc;
    if (proc.readyAt > world.time || !isTriggeredBy(type, cause)) continue;
    const impact = impactOfProc(proc, owner, other, cause);
    if (holds(type.if, impact) && world.chance(aura.type.name, evaluate(type.chance, impact), stream)) {
      proc.readyAt = roundTime(world.time + type.cooldown);
      applyEffects(type.effects, impact);
    }
    impact.release();
  }
}
