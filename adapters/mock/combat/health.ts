import { creditKill } from "../army/kills.ts";
import type { Fighter } from "../fighter.ts";
import { leaveCorpse } from "../items/loot.ts";
import { interruptCast, stopWalking } from "../orders.ts";
import type { World } from "../world.ts";
import { removeAura } from "./auras.ts";
import { isImmune } from "./control.ts";
import { refreshStats } from "./stats.ts";
import { addHealingThreat, addThreat, leaveFight } from "./threat.ts";

/** One instance of damage or healing, before the target's defences. */
export interface Hit {
  name: string;
  amount: number;
  crit: boolean;
  node?: string;
  /** Its attack table has already applied armour. */
  isMitigated?: boolean;
}

function enterCombat(world: World, unit: Fighter | null): void {
  if (!unit?.alive) return;
  if (!unit.combat) world.invalidateSideCaches();
  unit.combat = true;
  unit.combatSince ??= world.time;
  if (unit === world.player) world.combatSince ??= Math.max(0, world.time);
}

/** Puts two foes in combat with each other. Whoever owns one of them is in it too. */
export function engage(world: World, attacker: Fighter, victim: Fighter): void {
  if (!attacker.isFoeOf(victim) || !attacker.alive || !victim.alive || attacker.isThing) return;
  if (attacker.evading || victim.evading) return;
  enterCombat(world, attacker);
  enterCombat(world, victim);
  enterCombat(world, world.unit(attacker.ownerId));
  enterCombat(world, world.unit(victim.ownerId));
  if (victim !== world.player && victim.targetId !== attacker.id && !world.unit(victim.targetId)?.alive)
    victim.targetId = attacker.id;
}

function deactivate(world: World, unit: Fighter): void {
  unit.health = 0;
  unit.isDying = true;
  unit.combat = false;
  world.invalidateSideCaches();
  unit.autoAttack = false;
  interruptCast(world, unit, "the caster died");
  stopWalking(world, unit, "cancelled", "the walker died");
  for (const aura of unit.allAuras) removeAura(world, unit, aura);
  unit.queued = null;
  unit.isDying = false;
  const owner = world.unit(unit.ownerId);
  if (owner?.pet !== unit) return;
  owner.pet = null;
  refreshStats(world, owner);
}

/** A side leaves combat when none of its foes is left in it. */
export function updateCombatState(world: World): void {
  const fighting = world.units.filter(({ combat }) => combat);
  const oneOfEach = [...new Map(fighting.map((unit) => [unit.faction, unit])).values()];
  const hasFoes = (unit: Fighter) => oneOfEach.some((other) => unit.isFoeOf(other));
  for (const unit of fighting) if (!hasFoes(unit)) Object.assign(unit, { combat: false, combatSince: null });
  if (!hasFoes(world.player) || !oneOfEach.some(({ side }) => side === "friend")) world.combatSince = null;
  world.invalidateSideCaches();
}

/** Stops what was aimed at a unit that is lost. */
function onUnitLost(world: World, lost: Fighter): void {
  leaveFight(world, lost);
  for (const other of world.units) {
    // A channel on the ground goes on without the unit that it was aimed at.
    if (other.cast?.targetId === lost.id && other.cast.area === null) interruptCast(world, other, "the target died");
  }
  updateCombatState(world);
}

/** Makes a corpse of a unit that has no health. */
export function noteDeath(world: World, unit: Fighter): void {
  unit.deaths++;
  unit.diedAt = world.time;
  leaveCorpse(world, unit);
  unit.respawn?.start();
}

export function die(world: World, unit: Fighter, killer: Fighter): void {
  deactivate(world, unit);
  noteDeath(world, unit);
  creditKill(world, killer, unit);
  world.emit("death", killer, unit, unit.name);
  onUnitLost(world, unit);
  if (unit.kind === "totem") world.remove(unit);
}

/** Takes a unit away with no death and no corpse. */
export function dismiss(world: World, unit: Fighter): void {
  deactivate(world, unit);
  world.remove(unit);
  onUnitLost(world, unit);
}

/** What a pet or a totem does counts as its owner's. */
const isPlayers = ({ player }: World, source: Fighter) => source === player || source.ownerId === player.id;

function credit(world: World, kind: "damage" | "healing", hit: Hit, amount: number): void {
  if (world.time < 0) return;
  if (kind === "damage") world.totals.damage += amount;
  else world.totals.healing += amount;
  world.meter?.onCredit(kind, hit, amount);
}

/** Damage beyond the victim's last point of health counts for nothing. Returns what was dealt. */
export function dealDamage(world: World, source: Fighter, victim: Fighter, hit: Hit, school: string): number {
  engage(world, source, victim);
  if (victim.evading || isImmune(victim, school === "physical" ? "physical" : "magic")) {
    world.emitMiss(victim.evading ? "evade" : "immune", source, victim, hit.name);
    return 0;
  }
  const { armor } = victim.type.stats;
  const passed = school === "physical" && !hit.isMitigated ? 1 - armor / (armor + 400 + 85 * source.level) : 1;
  const exact = hit.amount * passed * victim.stats.damageTaken;
  const whole = world.rulebook.rules.roundDamage ? Math.round(exact) : exact;
  const amount = victim.lastsTheFight ? whole : Math.min(victim.health, whole);
  const counts = isPlayers(world, source) && victim !== world.player;
  if (!victim.lastsTheFight) victim.health -= amount;
  if (counts) credit(world, "damage", hit, amount);
  if (world.rulebook.rules.threat) addThreat(world, victim, source, amount);
  if (victim === world.player) world.totals.damageTaken += amount;
  world.onEvent?.({
    type: "damage",
    amount,
    crit: hit.crit,
    time: world.time,
    sourceId: source.id,
    targetId: victim.id,
    name: hit.name,
  });
  for (const aura of victim.auras) {
    if (amount > 0 && (aura.type.breaks || aura.type.mount)) removeAura(world, victim, aura);
  }
  if (victim.alive) return amount;
  if (counts) world.totals.kills++;
  die(world, victim, source);
  return amount;
}

/** Healing someone who is fighting is joining the fight. */
export function heal(world: World, source: Fighter, target: Fighter, hit: Hit): void {
  const amount = target.lastsTheFight ? 0 : Math.min(target.healthMax - target.health, Math.round(hit.amount));
  target.health += amount;
  const { threat } = world.rulebook.rules;
  if (threat) addHealingThreat(world, source, target, amount * threat.healing);
  if (target.combat && !source.isThing) enterCombat(world, source);
  if (isPlayers(world, source)) credit(world, "healing", hit, amount);
  world.onEvent?.({ type: "heal", amount, crit: hit.crit, ...world.eventFields(source, target, hit.name) });
}
