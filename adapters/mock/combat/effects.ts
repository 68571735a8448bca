import type { Point } from "../../../runtime/game/frame.ts";
import { exactly } from "../../../runtime/time.ts";
import type { ActiveAura, Fighter, Potency } from "../fighter.ts";
import { knockBack } from "../movement.ts";
import type { AuraType, Proc } from "../pack/aura.ts";
import type { Effect } from "../pack/effect.ts";
import type { World } from "../world.ts";
import { applyAura, removeAura } from "./auras.ts";
import { grantCharge } from "./charges.ts";
import { interrupt } from "./control.ts";
import { dealDamage, heal } from "./health.ts";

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
  /** Where an area or a summon goes, if not at the unit. */
  at?: Point;
  /** What a knockback is away from, if not the caster. */
  from?: Point;
}

export function rollCrit(world: World, name: string, potency: Potency, target: Fighter, bonus = 0): boolean {
  return world.chance(name, potency.crit + target.stats.critTaken + bonus, "crit");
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
  { stacks = 1, seconds = 0, potency = source.potency() } = {},
): void {
  const type = world.rulebook.auras.get(String(id)) as AuraType;
  applyAura(world, bearer, { type, source, stacks, seconds, potency, onTick: tickAura });
}

function rollWeapon(world: World, { name, caster: { type } }: Impact): number {
  return world.roll(name, (type.ranged ?? type.melee)?.damage ?? 0, "weapon");
}

function applyEffect(world: World, effect: Effect, impact: Impact, unit: Fighter): void {
  const { name, caster, potency, crit, scale } = impact;
  switch (effect.type) {
    case "damage":
    case "heal": {
      const weapon = effect.type === "damage" && effect.weapon > 0 ? effect.weapon * rollWeapon(world, impact) : 0;
      const added = effect.coefficient * potency.spellPower + effect.perPoint * potency.points + weapon;
      const base = Math.max(0, world.roll(name, effect.amount) + added);
      const amount = base * scale * (crit ? world.rulebook.rules.critMultiplier : 1);
      if (effect.type === "heal") heal(world, caster, unit, { name, amount, crit, node: potency.node });
      else
        dealDamage(
          world,
          caster,
          unit,
          { name, amount: amount * potency.damage, crit, node: potency.node },
          impact.school,
        );
      break;
    }
    case "aura":
      giveAura(world, caster, unit, effect.aura, {
        stacks: effect.stacks,
        seconds: effect.perPoint * potency.points,
        potency,
      });
      break;
    case "removeAura":
      for (const aura of unit.auras) if (aura.id === effect.aura) removeAura(world, unit, aura);
      break;
    case "power":
      unit.gainPower(effect.power, world.roll(name, effect.amount) * scale);
      break;
    case "resetCooldown":
      for (const spell of caster.repertoire) if (spell.type.id === effect.spell) grantCharge(spell);
      break;
    case "interrupt":
      interrupt(world, unit, name, effect.lockout);
      break;
    case "knockback":
      if (unit.kind !== "totem") knockBack(world, unit, impact.from ?? caster.position, effect.yards);
      break;
    case "free":
      for (const aura of unit.auras) if (aura.type.control) removeAura(world, unit, aura);
      break;
    default:
      world.conjure(world, effect, caster, unit, impact.at ?? unit.position, potency.node);
  }
}

export function applyEffects(world: World, effects: readonly Effect[], impact: Impact): void {
  for (const effect of effects) {
    const unit = effect.to === "caster" ? impact.caster : impact.target;
    if (unit.alive && world.chance(impact.name, effect.chance, "chance")) applyEffect(world, effect, impact, unit);
  }
}

/** Runs the procs of `owner`'s auras. A proc's own effects set off none, but a spell that it casts does. */
export function triggerProcs(world: World, on: Proc["on"], owner: Fighter, other: Fighter, cause: string): void {
  for (const aura of owner.auras) {
    const { name, school, procs } = aura.type;
    for (let index = 0; index < procs.length; index++) {
      const proc = procs[index] as Proc;
      if (proc.on !== on || ("of" in proc && proc.of !== undefined && !proc.of.includes(cause))) continue;
      if ((aura.procsReadyAt[index] ?? 0) > world.time || !world.chance(name, proc.chance, `proc${index}`)) continue;
      aura.procsReadyAt[index] = exactly(world.time + proc.cooldown);
      const impact = { name, school, caster: owner, target: other, potency: owner.potency(), crit: false, scale: 1 };
      applyEffects(world, proc.effects, impact);
    }
  }
}
