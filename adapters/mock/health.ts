import { removeAura } from "./auras.ts";
import type { Fighter } from "./fighter.ts";
import { interruptCast, stopWalking } from "./orders.ts";
import type { World } from "./world.ts";

export interface Blow {
  name: string;
  amount: number;
  crit: boolean;
}

/** Puts two foes in combat with each other. */
export function engage(world: World, attacker: Fighter, victim: Fighter): void {
  if (!attacker.isFoeOf(victim) || !attacker.alive || !victim.alive) return;
  attacker.combat = true;
  victim.combat = true;
  if (victim !== world.player && !world.unit(victim.targetId)?.alive) victim.targetId = attacker.id;
  if (world.player.combat) world.combatSince ??= world.time;
}

export function die(world: World, unit: Fighter, killer: Fighter): void {
  unit.health = 0;
  unit.combat = false;
  interruptCast(world, unit, "the caster died");
  stopWalking(unit, "cancelled", "the walker died");
  for (const aura of unit.auras) removeAura(world, unit, aura);
  world.onEvent?.({ type: "death", ...world.about(killer, unit, unit.name) });
  const fighting = world.units.filter((other) => other.combat);
  for (const other of fighting) {
    // A channel on the ground goes on without the unit that it was aimed at.
    if (other.cast?.targetId === unit.id && other.cast.area === null) interruptCast(world, other, "the target died");
  }
  const friendsFight = fighting.some((other) => other.side === "friend");
  if (friendsFight && fighting.some((other) => other.side !== "friend")) return;
  for (const other of fighting) other.combat = false;
  world.combatSince = null;
}

/** Damage beyond the victim's last point of health counts for nothing. */
export function dealDamage(world: World, source: Fighter, victim: Fighter, blow: Blow, school: string): void {
  const { armor } = victim.type.stats;
  const passed = school === "physical" ? 1 - armor / (armor + 400 + 85 * source.level) : 1;
  const amount = Math.min(victim.health, Math.round(blow.amount * passed * victim.stats.damageTaken));
  engage(world, source, victim);
  victim.health -= amount;
  if (source === world.player && victim !== source) world.totals.damage += amount;
  if (victim === world.player) world.totals.damageTaken += amount;
  world.onEvent?.({ type: "damage", amount, crit: blow.crit, ...world.about(source, victim, blow.name) });
  if (victim.alive) return;
  if (source === world.player && victim !== source) world.totals.kills++;
  die(world, victim, source);
}

export function heal(world: World, source: Fighter, patient: Fighter, blow: Blow): void {
  const amount = Math.min(patient.healthMax - patient.health, Math.round(blow.amount));
  patient.health += amount;
  if (source === world.player) world.totals.healing += amount;
  world.onEvent?.({ type: "heal", amount, crit: blow.crit, ...world.about(source, patient, blow.name) });
}
