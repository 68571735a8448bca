import type { ActiveAura, Fighter } from "../fighter.ts";
import type { Attack } from "../pack/attack.ts";
import { evaluate, holds, type Quantity } from "../pack/formula/fields.ts";
import type { SpellModifier } from "../pack/modifier.ts";
import type { AttackTable } from "../pack/table.ts";
import type { World } from "../world.ts";
import { Impact, NEUTRAL_MATCHUP } from "./impact.ts";
import { Matchup } from "./matchup.ts";

const UNNAMED = { name: "", school: "" };

/** For a formula that is worked out with no hit at hand. */
export function impactOf(world: World, attack: Attack, caster: Fighter, target = caster): Impact {
  return Impact.take(world, UNNAMED, attack, caster, target, caster.castStats());
}

/** Charges count as one stack. */
export const effectiveStacks = ({ type, stacks }: ActiveAura) => (type.charges === undefined ? stacks : 1);

/** Of the aura that the impact is at. */
export function amountOf(quantity: Quantity | undefined, impact: Impact): number {
  return quantity === undefined ? 0 : evaluate(quantity, impact) * effectiveStacks(impact.aura as ActiveAura);
}

export const factorOf = (percent: number) => Math.max(0, 1 + percent / 100);

/** Visits the modifiers of a unit's auras that are for the impact's attack. */
function forEachModifier(
  bearer: Fighter,
  kind: "spellModifiers" | "takenModifiers",
  impact: Impact,
  visit: (modifier: SpellModifier) => void,
): void {
  for (const aura of bearer.statAuras) {
    impact.aura = aura;
    for (const modifier of aura.type[kind]) {
      const isForIt = (modifier.of?.includes(impact.attack.family) ?? true) && impact.hasAny(modifier.tags);
      if (isForIt && holds(modifier.if, impact)) visit(modifier);
    }
  }
  impact.aura = null;
}

const NO_CHANGES = { cost: 0, costPoints: 0, castTime: 0, castTimePercent: 0, gcd: 0, cooldown: 0 };
export type CastingChanges = typeof NO_CHANGES;

function sumCastingChanges(world: World, attack: Attack, caster: Fighter): CastingChanges {
  const impact = impactOf(world, attack, caster);
  const sum = { ...NO_CHANGES };
  forEachModifier(caster, "spellModifiers", impact, (modifier) => {
    sum.cost += amountOf(modifier.cost, impact);
    sum.costPoints += amountOf(modifier.costPoints, impact);
    sum.castTime += amountOf(modifier.castTime, impact);
    sum.castTimePercent += amountOf(modifier.castTimePercent, impact);
    sum.gcd += amountOf(modifier.gcd, impact);
    sum.cooldown += amountOf(modifier.cooldown, impact);
  });
  return sum;
}

/** What modifiers do to the casting of a spell. */
export function castingChanges(world: World, attack: Attack, caster: Fighter): CastingChanges {
  if (attack.index < 0 || !world.rulebook.hasSpellModifiers || caster.statEntry === null) return NO_CHANGES;
  const { casting } = caster.statEntry;
  casting[attack.index] ??= sumCastingChanges(world, attack, caster);
  return casting[attack.index] as CastingChanges;
}

function addModifiers(matchup: Matchup, impact: Impact): void {
  let damage = 0;
  let baseDamage = 0;
  forEachModifier(impact.caster, "spellModifiers", impact, (modifier) => {
    damage += amountOf(modifier.damage, impact);
    baseDamage += amountOf(modifier.baseDamage, impact);
    matchup.factor *= factorOf(amountOf(modifier.multiplier, impact));
    matchup.power += amountOf(modifier.power, impact);
    matchup.hit += amountOf(modifier.hit, impact);
    matchup.crit += amountOf(modifier.crit, impact);
    matchup.critDamage += amountOf(modifier.critDamage, impact);
  });
  matchup.factor *= factorOf(damage);
  matchup.baseFactor = factorOf(baseDamage);
  forEachModifier(impact.target, "takenModifiers", impact, (modifier) => {
    matchup.takenFactor *= factorOf(amountOf(modifier.multiplier, impact));
    matchup.takenPower += amountOf(modifier.power, impact);
    matchup.hit += amountOf(modifier.hit, impact);
    matchup.crit += amountOf(modifier.crit, impact);
  });
}

function addTable(matchup: Matchup, table: AttackTable, impact: Impact): void {
  const atLeastZero = (quantity: Quantity) => Math.max(0, evaluate(quantity, impact));
  matchup.power += evaluate(table.power, impact);
  matchup.miss = atLeastZero(table.miss);
  matchup.dodge = atLeastZero(table.dodge);
  matchup.parry = atLeastZero(table.parry);
  matchup.glance = atLeastZero(table.glance);
  matchup.block = atLeastZero(table.block);
  matchup.critChance = atLeastZero(table.crit);
  matchup.blocked = atLeastZero(table.blocked);
  matchup.passed = factorOf(-atLeastZero(table.mitigation));
  matchup.resistChances = table.resists.map(({ chance }) => atLeastZero(chance));
}

function newMatchup(world: World, attack: Attack, caster: Fighter, target: Fighter): Matchup {
  const matchup = new Matchup();
  const impact = impactOf(world, attack, caster, target);
  impact.matchup = matchup;
  addModifiers(matchup, impact);
  if (attack.table !== null) addTable(matchup, attack.table, impact);
  return matchup;
}

export function matchupOf(world: World, attack: Attack, caster: Fighter, target: Fighter): Matchup {
  if (attack.index < 0 || (attack.table === null && !world.rulebook.hasSpellModifiers)) return NEUTRAL_MATCHUP;
  if (caster.statEntry === null || target.statEntry === null) return newMatchup(world, attack, caster, target);
  const matchups = caster.statEntry.matchupsWith(target.statEntry);
  matchups[attack.index] ??= newMatchup(world, attack, caster, target);
  return matchups[attack.index] as Matchup;
}
