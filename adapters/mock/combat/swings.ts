import { isDisabling } from "../../../game/control.ts";
import { HANDS, type Hand, type WeaponChoice, weaponOf } from "../../../game/frame.ts";
import { edgeDistance, isFacing } from "../../../game/geometry.ts";
import { hasSight } from "../../../game/sight.ts";
import { recordContact } from "../army/contact.ts";
import { Timer } from "../event-queue.ts";
import type { ActiveSwing, Fighter } from "../fighter.ts";
import { newOrder } from "../orders.ts";
import { type Attack, PLAIN_ATTACK } from "../pack/attack.ts";
import { SWING } from "../pack/formula/link.ts";
import type { Weapon } from "../pack/unit.ts";
import type { World } from "../world.ts";
import { dismount, removeAura } from "./auras.ts";
import { beginCast, completeCast } from "./casting.ts";
import { deliver, triggerAttackProcs } from "./delivery.ts";
import { dealDamage, engage } from "./health.ts";
import { Impact } from "./impact.ts";
import { KnownSpell } from "./known-spell.ts";
import { attemptSwings, isMelee, restartSwing, scheduleSwing, startSwing } from "./swing-timers.ts";

const GLANCING: [number, number] = [0.55, 0.75];

function plainSwing(name: string, hand: Hand): Attack & { name: string } {
  return { ...PLAIN_ATTACK, name, family: name, hand, tags: new Set([SWING, hand]) };
}

const PLAIN_SWINGS = {
  mainHand: plainSwing("Melee", "mainHand"),
  offHand: plainSwing("Off Hand", "offHand"),
  ranged: plainSwing("Auto Shot", "ranged"),
  wand: plainSwing("Wand", "wand"),
};
/** Keeps rounding from putting a unit that has just closed in out of range. */
const EPSILON = 1e-9;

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

/** The swing of a weapon that has no spell. */
function strike(world: World, attacker: Fighter, victim: Fighter, { weapon, hand }: ActiveSwing): void {
  const attack = PLAIN_SWINGS[hand];
  const { name } = attack;
  const school = "school" in weapon ? weapon.school : "physical";
  engage(world, attacker, victim);
  const advantage = recordContact(world, attacker, victim);
  const outcome = rollOutcome(world, attacker, victim, weapon);
  const impact = Impact.take(world, { name, school }, attack, attacker, victim, attacker.castStats());
  impact.crit = outcome === "crit";
  impact.outcome = outcome === "crit" ? "hit" : outcome;
  if (impact.landed) {
    let amount = world.roll(attacker.id, weapon.damage) * attacker.stats.damage * advantage;
    if (outcome === "glance") amount *= world.roll(attacker.id, GLANCING);
    if (outcome === "block") amount = Math.max(0, amount - victim.type.stats.blockValue);
    if (impact.crit) amount *= world.rulebook.rules.critMultiplier;
    impact.damage = dealDamage(world, attacker, victim, { name, amount, crit: impact.crit }, school);
  } else {
    world.emitMiss(outcome, attacker, victim, name);
  }
  triggerAttackProcs(impact, true);
  impact.release();
}

/** Returns whether a queued attack has taken the swing. One that cannot be paid for is dropped. */
function strikeQueued(world: World, unit: Fighter, victim: Fighter): boolean {
  const { queued } = unit;
  if (queued === null) return false;
  const aura = unit.allAuras.find(({ id }) => id === queued.spell.type.nextSwing);
  if (!aura) return false;
  const { isAffordable } = queued.spell;
  if (isAffordable) completeCast(world, { ...queued, aim: victim });
  removeAura(world, unit, aura);
  return isAffordable;
}

function swingAt(world: World, caster: Fighter, aim: Fighter, swing: ActiveSwing): void {
  const { spell, hand } = swing;
  if (hand === "mainHand" && strikeQueued(world, caster, aim)) return;
  if (spell === null) strike(world, caster, aim, swing);
  else if (spell.type.castTime > 0) beginCast(world, { spell, caster, aim, order: newOrder(), node: "" });
  else deliver(world, spell, caster, aim, caster.castStats());
}

function reaches(world: World, unit: Fighter, victim: Fighter, { hand, weapon }: ActiveSwing): boolean {
  const distance = edgeDistance(unit, victim);
  const isClose = distance <= world.rulebook.rules.meleeRange + EPSILON;
  if (!("range" in weapon)) return isClose && world.terrain.isClear(unit.position, victim.position);
  if (unit.moving || unit.ammo === 0 || distance > weapon.range) return false;
  if (isClose && (hand === "ranged" || (unit.type.melee && unit.chosenWeapon !== "wand"))) return false;
  return hasSight(world.sights, unit.position, victim.position);
}

/** A bow and a wand take turns: neither fires until the other's shot is over, and with no choice the bow comes first. */
function yieldsToOtherShot(world: World, unit: Fighter, victim: Fighter, { hand }: ActiveSwing): boolean {
  const other = unit.swings.find((swing) => swing.hand !== hand && !isMelee(swing));
  if (other === undefined) return false;
  if (other.nextAt > world.time) return true;
  const prefersBow = hand === "wand" && unit.chosenWeapon === undefined;
  return prefersBow && reaches(world, unit, victim, other) && other.spell?.unmet === undefined;
}

function attempt(world: World, unit: Fighter, swing: ActiveSwing): void {
  if (!unit.autoAttack || swing.nextAt > world.time || unit.cast !== null || !unit.alive) return;
  if (unit.chosenWeapon !== undefined && unit.chosenWeapon !== weaponOf(swing.hand)) return;
  const victim = world.unit(unit.targetId);
  if (!victim?.alive || victim.isThing || !unit.isFoeOf(victim) || !isFacing(unit, victim.position)) return;
  if (unit.controls.some((control) => isDisabling(control) || control.kind === "disarm")) return;
  if (!reaches(world, unit, victim, swing) || swing.spell?.unmet !== undefined) return;
  if (unit.type.wand !== undefined && !isMelee(swing) && yieldsToOtherShot(world, unit, victim, swing)) return;
  if (swing.offeredAt !== null && swing.offeredAt < world.time && unit.queued === null && world.readsAtEvents) {
    swing.offeredAt = world.time;
    world.wake(unit);
    return;
  }

  dismount(world, unit);
  if ("range" in swing.weapon) unit.ammo--;
  startSwing(world, unit, swing);
  // Two hands that are both ready take turns, half a swing apart.
  if (isMelee(swing) && !world.rulebook.rules.randomSwingStart)
    for (const other of unit.swings)
      if (other.hand === "offHand" && other.lastAt === null && other.nextAt <= world.time)
        restartSwing(world, unit, other, 0.5);
  swingAt(world, unit, victim, swing);
  world.wake(unit);
}

export const hasWeapon = ({ swings }: Fighter, weapon: WeaponChoice | undefined) =>
  swings.some(({ hand }) => weapon === undefined || weaponOf(hand) === weapon);

export function startAutoAttack(world: World, unit: Fighter, weapon?: WeaponChoice): void {
  const [mainHand, offHand] = unit.swings;
  if (world.rulebook.rules.randomSwingStart && mainHand?.lastAt === null && offHand?.hand === "offHand") {
    const late = world.chance(unit.id, 50, "late hand") ? mainHand : offHand;
    scheduleSwing(world, late, world.roll(unit.id, [0, mainHand.weapon.every / 2], "late hand"));
  }
  unit.autoAttack = true;
  unit.chosenWeapon = weapon;
  attemptSwings(world, unit);
}

/** Nothing wakes the tree when such an attack's cooldown ends, so it is read just ahead of the swing. */
const isTimedSwing = ({ type }: KnownSpell) => type.nextSwing !== undefined && type.cooldown > 0;

export function createSwings(world: World, unit: Fighter): void {
  unit.swings = HANDS.flatMap((hand) => {
    const weapon = unit.weapon(hand);
    if (weapon === undefined) return [];
    const type = world.rulebook.spells.get(String(unit.type.attacks[hand] ?? ""));
    const swing: ActiveSwing = {
      hand,
      weapon,
      spell: type ? new KnownSpell(world, unit, type, false) : null,
      lastAt: null,
      nextAt: world.time,
      every: undefined,
      extraAttacks: 0,
      offeredAt:
        hand === "mainHand" && unit === world.player && unit.spells.some(isTimedSwing)
          ? Number.NEGATIVE_INFINITY
          : null,
      timer: new Timer(() => attempt(world, unit, swing)),
    };
    return [swing];
  });
}
