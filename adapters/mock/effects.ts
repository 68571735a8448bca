import { exactly } from "../../runtime/time.ts";
import { applyAura, removeAura } from "./auras.ts";
import { grantCharge } from "./charges.ts";
import type { ActiveAura, Fighter, Potency } from "./fighter.ts";
import { dealDamage, heal } from "./health.ts";
import type { AuraType, Proc } from "./pack/aura.ts";
import type { Effect } from "./pack/effect.ts";
import type { World } from "./world.ts";

/** One spell hit, aura tick or proc, about to take effect. */
export interface Impact {
  name: string;
  school: string;
  caster: Fighter;
  target: Fighter;
  potency: Potency;
  crit: boolean;
  /** Multiplies amounts: a boost, an aura's stacks, or the share of a partial tick. */
  scale: number;
}

export function rollCrit(world: World, name: string, potency: Potency, target: Fighter, bonus = 0): boolean {
  return world.chance(`${name}:crit`, potency.crit + target.stats.critTaken + bonus);
}

function tickAura(world: World, bearer: Fighter, aura: ActiveAura, share: number): void {
  const { type, source, potency } = aura;
  const { name, school, tick } = type;
  const crit = (tick?.canCrit ?? false) && rollCrit(world, name, potency, bearer);
  const impact = { name, school, caster: source, target: bearer, potency, crit, scale: share * aura.stacks };
  applyEffects(world, tick?.effects ?? [], impact);
  triggerProcs(world, "tick", source, bearer, type.id);
}

export function giveAura(
  world: World,
  source: Fighter,
  bearer: Fighter,
  id: string | number,
  stacks = 1,
  potency = source.potency(),
): void {
  const type = world.rulebook.auras.get(String(id)) as AuraType;
  applyAura(world, bearer, { type, source, stacks, potency, onTick: tickAura });
}

function applyEffect(world: World, effect: Effect, impact: Impact, unit: Fighter): void {
  const { name, caster, potency, crit, scale } = impact;
  switch (effect.type) {
    case "damage":
    case "heal": {
      const base = Math.max(0, world.roll(name, effect.amount) + effect.coefficient * potency.spellPower);
      const amount = base * scale * (crit ? world.rulebook.rules.critMultiplier : 1);
      if (effect.type === "heal") heal(world, caster, unit, { name, amount, crit });
      else dealDamage(world, caster, unit, { name, amount: amount * potency.damage, crit }, impact.school);
      break;
    }
    case "aura":
      giveAura(world, caster, unit, effect.aura, effect.stacks, potency);
      break;
    case "removeAura":
      for (const aura of unit.auras) if (aura.id === effect.aura) removeAura(world, unit, aura);
      break;
    case "power":
      unit.gainPower(effect.power, world.roll(name, effect.amount) * scale);
      break;
    case "resetCooldown":
      for (const spell of caster.spells) if (spell.type.id === effect.spell) grantCharge(spell);
  }
}

export function applyEffects(world: World, effects: readonly Effect[], impact: Impact): void {
  for (const effect of effects) {
    const unit = effect.to === "caster" ? impact.caster : impact.target;
    if (unit.alive && world.chance(`${impact.name}:chance`, effect.chance)) applyEffect(world, effect, impact, unit);
  }
}

/**
 * Runs the procs of `owner`'s auras. Only casts, spell hits, ticks and swings come here, never a
 * proc's own effects, so no proc can set itself off.
 */
export function triggerProcs(world: World, on: Proc["on"], owner: Fighter, other: Fighter, cause: string): void {
  for (const aura of owner.auras) {
    const { name, school, procs } = aura.type;
    for (const [index, proc] of procs.entries()) {
      if (proc.on !== on || ("of" in proc && proc.of !== undefined && !proc.of.includes(cause))) continue;
      if ((aura.procsReadyAt[index] ?? 0) > world.time || !world.chance(`${name}:proc${index}`, proc.chance)) continue;
      aura.procsReadyAt[index] = exactly(world.time + proc.cooldown);
      const impact = { name, school, caster: owner, target: other, potency: owner.potency(), crit: false, scale: 1 };
      applyEffects(world, proc.effects, impact);
    }
  }
}
