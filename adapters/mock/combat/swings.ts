import { isDisabling } from "../../../runtime/game/control.ts";
import { HANDS } from "../../../runtime/game/frame.ts";
import { edgeDistance, isFacing } from "../../../runtime/game/geometry.ts";
import { hasSight } from "../../../runtime/game/sight.ts";
import { makeContact } from "../army/contact.ts";
import type { ActiveSwing, Fighter } from "../fighter.ts";
import type { World } from "../world.ts";
import { dismount } from "./auras.ts";
import { triggerProcs } from "./effects.ts";
import { dealDamage, engage } from "./health.ts";
import { isMelee, restartSwing, type Weapon, weaponIn } from "./swing-timers.ts";

const GLANCING: [number, number] = [0.55, 0.75];
const NAMES = { mainHand: "Melee", offHand: "Off Hand", ranged: "Auto Shot", wand: "Wand" };
/** Keeps rounding from putting a unit that has just closed in out of range. */
const HAIR = 1e-9;

/** One roll runs down the table, so early outcomes can push later ones off its end. A shot can only miss or crit. */
function rollOutcome(world: World, attacker: Fighter, victim: Fighter, weapon: Weapon) {
  const { dodge, parry, block } = victim.type.stats;
  const isBlade = "glance" in weapon;
  const seen = isBlade && isFacing(victim, attacker.position);
  const table = [
    ["miss", weapon.miss + (isBlade && attacker.type.offHand ? world.rulebook.rules.dualWieldMiss : 0)],
    ["dodge", isBlade ? dodge : 0],
    ["parry", seen ? parry : 0],
    ["glance", isBlade ? weapon.glance : 0],
    ["block", seen ? block : 0],
    ["crit", attacker.stats.crit + victim.stats.critTaken],
  ] as const;
  let roll = world.random(attacker.id) * 100;
  for (const [outcome, percent] of table) {
    roll -= Math.max(0, percent);
    if (roll < 0) return outcome;
  }
  return "hit";
}

function strike(world: World, attacker: Fighter, victim: Fighter, weapon: Weapon, name: string): void {
  engage(world, attacker, victim);
  const advantage = makeContact(world, attacker, victim);
  const outcome = rollOutcome(world, attacker, victim, weapon);
  if (outcome === "miss" || outcome === "dodge" || outcome === "parry") {
    world.onEvent?.({ type: "miss", how: outcome, ...world.about(attacker, victim, name) });
    return;
  }
  let amount = world.roll(attacker.id, weapon.damage) * attacker.stats.damage * advantage;
  if (outcome === "glance") amount *= world.roll(attacker.id, GLANCING);
  if (outcome === "block") amount = Math.max(0, amount - victim.type.stats.blockValue);
  if (outcome === "crit") amount *= world.rulebook.rules.critMultiplier;
  const school = "school" in weapon ? weapon.school : "physical";
  dealDamage(world, attacker, victim, { name, amount, crit: outcome === "crit" }, school);
  triggerProcs(world, "swing", attacker, victim, name);
  triggerProcs(world, "hit", attacker, victim, name);
  if (outcome === "crit") triggerProcs(world, "crit", attacker, victim, name);
  triggerProcs(world, "struck", victim, attacker, name);
}

function reaches(world: World, unit: Fighter, victim: Fighter, { hand }: ActiveSwing, weapon: Weapon): boolean {
  const distance = edgeDistance(unit, victim);
  const isClose = distance <= world.rulebook.rules.meleeRange + HAIR;
  if (!("range" in weapon)) return isClose && world.terrain.isClear(unit.position, victim.position);
  if (unit.moving || unit.ammo === 0 || distance > weapon.range || (isClose && (hand === "ranged" || unit.type.melee)))
    return false;
  return hasSight(world.sights, unit.position, victim.position);
}

function attempt(world: World, unit: Fighter, swing: ActiveSwing): void {
  if (!unit.autoAttack || swing.nextAt > world.time || unit.cast !== null || !unit.alive) return;
  const victim = world.unit(unit.targetId);
  if (!victim?.alive || victim.isThing || !unit.isFoeOf(victim) || !isFacing(unit, victim.position)) return;
  if (unit.controls.some((control) => isDisabling(control) || control.kind === "disarm")) return;
  const weapon = weaponIn(unit, swing.hand) as Weapon;
  if (!reaches(world, unit, victim, swing, weapon)) return;

  dismount(world, unit);
  if ("range" in weapon) unit.ammo--;
  swing.lastAt = world.time;
  restartSwing(world, unit, swing);
  // Two hands that are both ready take turns, half a swing apart.
  const other = unit.swings.find((next) => isMelee(swing) && next.hand === "offHand" && next.lastAt === null);
  if (other && other.nextAt <= world.time) restartSwing(world, unit, other, 0.5);
  strike(world, unit, victim, weapon, NAMES[swing.hand]);
}

/** Swings each weapon that has been waiting for its chance. One that is on time swings by appointment. */
export function attemptSwings(unit: Fighter): void {
  if (unit.autoAttack) for (const swing of unit.swings) swing.attempt();
}

export function arm(world: World, unit: Fighter): void {
  unit.swings = HANDS.filter((hand) => weaponIn(unit, hand)).map((hand) => {
    const swing: ActiveSwing = {
      hand,
      lastAt: null,
      nextAt: world.time,
      appointment: null,
      attempt: () => attempt(world, unit, swing),
    };
    return swing;
  });
}
