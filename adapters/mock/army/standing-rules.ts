import type { StandingRules } from "../../../game/squad.ts";
import type { Fighter } from "../fighter.ts";
import type { World } from "../world.ts";
import type { Squad } from "./squad.ts";

/** The nearest rule wins. */
export function ruleOfSquad<Rule extends keyof StandingRules>({ field }: World, { rules, unit }: Squad, rule: Rule) {
  return rules?.[rule] ?? field.rules[unit.faction?.index ?? -1]?.[rule];
}

export function holdsFire({ field }: World, { rules, ownSquad, faction }: Fighter): boolean {
  return rules?.holdFire ?? ownSquad?.rules?.holdFire ?? field.rules[faction.index]?.holdFire ?? false;
}

/** A rule of the unit's own goes by its health. One that it has from its squad goes by the squad's strength. */
export function isWithdrawing({ field }: World, { rules, ownSquad, faction, health, healthMax }: Fighter): boolean {
  const own = rules?.withdrawAt;
  const least = own ?? ownSquad?.rules?.withdrawAt ?? field.rules[faction.index]?.withdrawAt ?? 0;
  return least > 0 && (own === undefined && ownSquad !== null ? ownSquad.strength : (100 * health) / healthMax) < least;
}
