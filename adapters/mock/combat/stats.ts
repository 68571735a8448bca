import { exactly } from "../../../runtime/time.ts";
import { type ActiveAura, type Fighter, NONE } from "../fighter.ts";
import { PLAIN_ATTACK } from "../pack/attack.ts";
import type { StatChange } from "../pack/aura.ts";
import { evaluate } from "../pack/formula/fields.ts";
import type { World } from "../world.ts";
import type { Impact } from "./impact.ts";
import { amountOf, factorOf, impactOf } from "./modifiers.ts";
import { isMelee, planSwing } from "./swing-timers.ts";

function refreshConditions(unit: Fighter): void {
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
function refreshStatValues(world: World, unit: Fighter): void {
  const { stats } = world.rulebook;
  // A new list, since a spell under way keeps the old one.
  const values = stats.map(() => 0);
  unit.statValues = values;
  const impact = impactOf(world, PLAIN_ATTACK, unit);
  const changes: [ActiveAura, StatChange][][] = [];
  for (const aura of unit.influences) {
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
  for (const power of unit.powers) {
    power.max = Math.max(0, evaluate(power.type.max, impact));
    power.value = Math.min(power.value, power.max);
  }
}

function applyModifiers(stats: Fighter["stats"], aura: ActiveAura, impact: Impact): void {
  const { modifiers } = aura.type;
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
}

const withinLimits = (haste: number) => Math.min(Math.max(haste, 0.1), 100);

function modifiedStats(world: World, unit: Fighter): Fighter["stats"] {
  const { spellPower, crit, haste } = unit.type.stats;
  const stats = {
    spellPower,
    damage: unit.might,
    crit,
    haste: 1 + haste / 100,
    castHaste: 1,
    meleeHaste: 1,
    rangedHaste: 1,
    damageTaken: 1,
    critTaken: 0,
    speed: 1,
  };
  const impact = impactOf(world, PLAIN_ATTACK, unit);
  for (const aura of unit.hiddenAuras) if (aura.type.hasModifiers) applyModifiers(stats, aura, impact);
  for (const aura of unit.auras) if (aura.type.hasModifiers) applyModifiers(stats, aura, impact);
  for (const { kind } of unit.controls)
    if (kind === "root" || kind === "stun" || kind === "incapacitate") stats.speed = 0;
  stats.haste = withinLimits(stats.haste);
  stats.castHaste = withinLimits(stats.castHaste * stats.haste);
  stats.meleeHaste = withinLimits(stats.meleeHaste * stats.haste);
  stats.rangedHaste = withinLimits(stats.rangedHaste * stats.haste);
  return stats;
}

/** Works out again what depends on a unit's auras. Its spells are left alone unless they may be affected. */
export function refreshStats(world: World, unit: Fighter, affectsSpells = true): void {
  if (affectsSpells) {
    unit.revision++;
    refreshStatValues(world, unit);
  }
  refreshConditions(unit);
  const stats = modifiedStats(world, unit);

  // A change of haste rescales a melee swing under way, but not a shot.
  const before = unit.stats.meleeHaste;
  for (const swing of stats.meleeHaste === before ? NONE : unit.swings) {
    const left = swing.nextAt - world.time;
    if (left > 0 && isMelee(swing)) planSwing(world, swing, (left * before) / stats.meleeHaste);
  }
  unit.stats = stats;
  for (const swing of unit.swings) {
    if (swing.spell !== null)
      swing.every = exactly(swing.weapon.every / (isMelee(swing) ? stats.meleeHaste : stats.rangedHaste));
  }

  const { gcd, gcdFloor } = world.rulebook.rules;
  unit.gcdMax = exactly(Math.max(gcd / stats.haste, Math.min(gcd, gcdFloor)));
}
