import type { ActiveSwing, Fighter } from "../fighter.ts";
import type { World } from "../world.ts";

/** The least time between two swings of a hand, so that extra attacks which set each other off cannot make an instant endless. */
const EXTRA_ATTACK_SECONDS = 0.01;

export const isMelee = ({ hand }: ActiveSwing) => hand === "mainHand" || hand === "offHand";

export function scheduleSwing(world: World, swing: ActiveSwing, seconds: number): void {
  world.queue.set(swing.timer, world.time + seconds);
  swing.nextAt = swing.timer.at;
}

/** `share` is how much of the weapon's time is to pass. */
export function restartSwing(world: World, { stats }: Fighter, swing: ActiveSwing, share = 1): void {
  scheduleSwing(world, swing, (share * swing.weapon.every) / (isMelee(swing) ? stats.meleeHaste : stats.rangedHaste));
}

/** Pulls the main hand's swing forward. Its timer then starts again. */
export function grantExtraAttack(world: World, { swings: [swing] }: Fighter): void {
  if (swing?.hand !== "mainHand") return;
  swing.extraAttacks++;
  scheduleSwing(world, swing, swing.lastAt === world.time ? EXTRA_ATTACK_SECONDS : 0);
}

/** Starts the timer of a weapon that is swinging now. */
export function startSwing(world: World, unit: Fighter, swing: ActiveSwing): void {
  swing.lastAt = world.time;
  swing.extraAttacks = Math.max(0, swing.extraAttacks - 1);
  if (swing.extraAttacks > 0) scheduleSwing(world, swing, EXTRA_ATTACK_SECONDS);
  else restartSwing(world, unit, swing);
}

/** Swings each weapon that has been waiting for its chance. One that is on time swings by its own timer. */
export function attemptSwings({ time }: World, unit: Fighter): void {
  if (unit.autoAttack) for (const swing of unit.swings) if (swing.nextAt <= time) swing.timer.act();
}
