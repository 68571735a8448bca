import type { Fighter } from "../fighter.ts";
import type { Effect } from "../pack/effect.ts";
import type { Amount } from "../pack/formula/fields.ts";
import { tableDamage } from "./attack-table.ts";
import { dealDamage, heal } from "./health.ts";
import { type Impact, NEUTRAL_MATCHUP } from "./impact.ts";

type Scaled = Extract<Effect, { type: "damage" | "heal" }>;

export function rollAmount(impact: Impact, amount: Amount): number {
  return typeof amount === "function" ? amount(impact) : impact.world.roll(impact.name, amount);
}

function rollWeapon({ world, name, caster: { type } }: Impact, effect: Scaled): number {
  if (effect.type !== "damage" || effect.weapon === 0) return 0;
  return effect.weapon * world.roll(name, (type.ranged ?? type.melee)?.damage ?? 0, "weapon");
}

/** With no table, it goes by the unit's plain stats and the pack's crit multiplier. */
function plainAmount(impact: Impact, effect: Scaled): number {
  const { world, castStats, crit, scale } = impact;
  const { power, baseFactor, factor, critDamage } = impact.cause ? NEUTRAL_MATCHUP : impact.matchup;
  const { critMultiplier } = world.rulebook.rules;
  const bonus = effect.coefficient * (castStats.stats.spellPower + power + impact.defence.takenPower);
  const added = bonus + effect.perPoint * castStats.points + rollWeapon(impact, effect);
  const base = Math.max(0, rollAmount(impact, effect.amount) * baseFactor + added);
  return base * scale * (crit ? critMultiplier + ((critMultiplier - 1) * critDamage) / 100 : 1) * factor;
}

/** An attack that did not land deals nothing, but a proc can ask what it would have. */
export function applyDamage(impact: Impact, effect: Scaled & { type: "damage" }, victim: Fighter): void {
  const { world, name, caster, castStats, crit } = impact;
  const table = impact.cause ? null : impact.attack.table;
  let amount: number;
  if (table === null) {
    amount = plainAmount(impact, effect) * castStats.stats.damage * impact.defence.takenFactor;
  } else {
    const base = rollAmount(impact, effect.amount) + effect.perPoint * castStats.points + rollWeapon(impact, effect);
    amount = tableDamage(impact, table, effect, base);
  }
  if (!impact.landed && !effect.evenOnMiss) return;
  const hit = { name, amount, crit, node: castStats.node, isMitigated: table !== null };
  impact.damage += dealDamage(world, caster, victim, hit, impact.school);
}

export function applyHeal(impact: Impact, effect: Scaled, target: Fighter): void {
  const { world, name, caster, castStats, crit } = impact;
  heal(world, caster, target, { name, amount: plainAmount(impact, effect), crit, node: castStats.node });
}
