import { roundTime } from "../../../runtime/time.ts";
import { type ActiveAura, type ActivePower, type Fighter, type Mutable, NEUTRAL_STATS, NONE } from "../fighter.ts";
import { PLAIN_ATTACK } from "../pack/attack.ts";
import type { StatChange } from "../pack/aura.ts";
import { evaluate } from "../pack/formula/fields.ts";
import type { World } from "../world.ts";
import type { Impact } from "./impact.ts";
import { amountOf, factorOf, impactOf } from "./modifiers.ts";
import type { DerivedStats } from "./stat-cache.ts";
import { isMelee, scheduleSwing } from "./swing-timers.ts";

export function refreshConditions(unit: Fighter): void {
  unit.controls = NONE;
  unit.immunities = NONE;
  unit.mounted = false;
  for (const { type, endsAt } of unit.auras) {
    if (type.control) unit.controls = [...unit.controls, { kind: type.control, endsAt, breaks: type.breaks }];
    for (const kind of type.immune) unit.immunities = [...unit.immunities, { kind, endsAt }];
    unit.mounted ||= type.mount;
  }
}

/** The pack's own stats, from the first down: its base, conversions and what auras add, times the auras' percents. */
function statValuesOf(world: World, unit: Fighter): readonly number[] {
  const { stats } = world.rulebook;
  const values = stats.map(() => 0);
  unit.statValues = values;
  const impact = impactOf(world, PLAIN_ATTACK, unit);
  const changes: [ActiveAura, StatChange][][] = [];
  for (const aura of unit.statAuras) {
    for (const change of aura.type.statChanges)
      changes[change.index] = [...(changes[change.index] ?? NONE), [aura, change]];
  }
  for (const [index, { name, from }] of stats.entries()) {
    let sum = (unit.baseStats[name] ?? 0) + evaluate(from, impact);
    let factor = 1;
    for (const [aura, { amount, isPercent }] of changes[index] ?? NONE) {
      impact.aura = aura;
      if (isPercent) factor *= factorOf(amountOf(amount, impact));
      else sum += amountOf(amount, impact);
    }
    values[index] = sum * factor;
  }
  return values;
}

function applyModifiers(stats: Mutable<Fighter["stats"]>, aura: ActiveAura, impact: Impact): void {
  const { modifiers, control } = aura.type;
  impact.aura = aura;
  stats.spellPower += amountOf(modifiers.spellPower, impact);
  stats.crit += amountOf(modifiers.crit, impact);
  stats.critTaken += amountOf(modifiers.critTaken, impact);
  stats.haste *= factorOf(amountOf(modifiers.haste, impact));
  stats.castHaste *= factorOf(amountOf(modifiers.castHaste, impact));
  stats.meleeHaste *= factorOf(amountOf(modifiers.meleeHaste, impact));
  stats.rangedHaste *= factorOf(amountOf(modifiers.rangedHaste, impact));
  stats.damage *= factorOf(amountOf(modifiers.damage, impact));
  stats.damageTaken *= factorOf(amountOf(modifiers.damageTaken, impact));
  stats.speed *= factorOf(amountOf(modifiers.speed, impact));
  stats.threat *= factorOf(amountOf(modifiers.threat, impact));
  if (control === "root" || control === "stun" || control === "incapacitate") stats.speed = 0;
}

const withinLimits = (haste: number) => Math.min(Math.max(haste, 0.1), 100);

function modifiedStats(world: World, unit: Fighter): Fighter["stats"] {
  const { spellPower, crit, haste } = unit.type.stats;
  const stats = { ...NEUTRAL_STATS, spellPower, damage: unit.damageScale, crit, haste: 1 + haste / 100 };
  const impact = impactOf(world, PLAIN_ATTACK, unit);
  for (const aura of unit.statAuras) applyModifiers(stats, aura, impact);
  stats.haste = withinLimits(stats.haste);
  stats.castHaste = withinLimits(stats.castHaste * stats.haste);
  stats.meleeHaste = withinLimits(stats.meleeHaste * stats.haste);
  stats.rangedHaste = withinLimits(stats.rangedHaste * stats.haste);
  return stats;
}

function derive(world: World, unit: Fighter): DerivedStats {
  const values = statValuesOf(world, unit);
  const impact = impactOf(world, PLAIN_ATTACK, unit);
  const powerMaxes = unit.powers.map(({ type }) => Math.max(0, evaluate(type.max, impact)));
  return { values, powerMaxes, stats: modifiedStats(world, unit) };
}

/** A change of haste rescales a melee swing under way, but not a shot. */
function applyHaste(world: World, unit: Fighter, meleeHasteBefore: number): void {
  const { haste, meleeHaste, rangedHaste } = unit.stats;
  for (const swing of unit.swings) {
    const left = swing.nextAt - world.time;
    if (left > 0 && isMelee(swing) && meleeHaste !== meleeHasteBefore)
      scheduleSwing(world, swing, (left * meleeHasteBefore) / meleeHaste);
    swing.every = roundTime(swing.weapon.every / (isMelee(swing) ? meleeHaste : rangedHaste));
  }
  const { gcd, gcdFloor } = world.rulebook.rules;
  unit.gcdMax = roundTime(Math.max(gcd / haste, Math.min(gcd, gcdFloor)));
}

/** Brings a unit's stats into line with its auras. It must follow each change to them before anything else does. */
export function refreshStats(world: World, unit: Fighter): void {
  const entry = world.rulebook.statCache.entryOf(unit);
  if (entry === unit.statEntry) return;
  unit.statEntry = entry;
  entry.derived ??= derive(world, unit);
  const { stats, values, powerMaxes } = entry.derived;
  const { meleeHaste } = unit.stats;
  unit.stats = stats;
  unit.statValues = values;
  for (let index = 0; index < powerMaxes.length; index++) {
    const power = unit.powers[index] as ActivePower;
    power.max = powerMaxes[index] as number;
    power.value = Math.min(power.value, power.max);
  }
  applyHaste(world, unit, meleeHaste);
}
