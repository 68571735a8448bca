import type { Point } from "../../game/frame.ts";
import { centreDistance, edgeDistance, groundDistance } from "../../game/geometry.ts";
import { roundTime } from "../../runtime/time.ts";
import { missileRangeOf } from "./army/member-orders.ts";
import { isWithdrawing } from "./army/standing-rules.ts";
import { removeAura } from "./combat/auras.ts";
import { updateCombatState } from "./combat/health.ts";
import { emitThreatEvent, isMonster, leaveFight, removeThreat } from "./combat/threat.ts";
import type { Fighter } from "./fighter.ts";
import { teleport } from "./movement.ts";
import { interruptCast, standStill, stopWalking } from "./orders.ts";
import type { LeashRules } from "./pack/threat-rules.ts";
import { goToward } from "./steering.ts";
import { sees } from "./targeting.ts";
import type { World } from "./world.ts";

/** A unit that has stood for this many seconds on its way back is put there, or it would evade for ever. */
const STRANDED_AFTER = 2;
/** Yards from its anchor at which it is back. */
const BACK = 0.01;

/** Where a unit stood when its fight began. */
export interface Leash {
  readonly anchor: Point;
  readonly heading: number;
  /** The seconds for which it has been unable to get at its target, or to get back. */
  stuckFor: number;
}

function canAttackFromHere(world: World, unit: Fighter, victim: Fighter): boolean {
  const spells = unit.autocasts.map(({ type }) =>
    type.target === "enemy" || type.target === "ground" ? type.range : 0,
  );
  const range = Math.max(world.rulebook.rules.meleeRange, missileRangeOf(unit), ...spells);
  return edgeDistance(unit, victim) <= range && sees(world, unit, victim);
}

function startEvading(world: World, unit: Fighter, leash: Leash): void {
  leaveFight(world, unit);
  Object.assign(unit, { leash: { ...leash, stuckFor: 0 }, evading: true, targetId: null, autoAttack: false });
  interruptCast(world, unit, "the caster gave up the fight");
  stopWalking(world, unit, "cancelled", "the walker gave up the fight");
  for (const aura of unit.allAuras) {
    // One with no end, such as a debuff that a character's options keep up, would never come back.
    const isHarmful = aura.type.control !== undefined || (aura.endsAt !== null && unit.isFoeOf(aura.source));
    if (isHarmful) removeAura(world, unit, aura);
  }
  for (const one of world.units)
    if (one === unit || one.ownerId === unit.id) Object.assign(one, { combat: false, combatSince: null });
  updateCombatState(world);
  emitThreatEvent(world, "leash.evading", unit);
}

/** Before each step of a unit. Returns whether it has given up its victim: to go back, or for another. */
export function pullLeash(world: World, rules: LeashRules, unit: Fighter, victim: Fighter | null, seconds: number) {
  if (!isMonster(unit) || unit.passive || isWithdrawing(world, unit)) unit.leash = null;
  else if (victim !== null) unit.leash ??= { anchor: { ...unit.position }, heading: unit.heading, stuckFor: 0 };
  const { leash } = unit;
  if (leash === null) return false;
  if (victim !== null && groundDistance(unit.position, leash.anchor) <= (unit.type.leash ?? rules.range)) {
    const isHeld = unit.cast !== null || unit.stats.speed === 0;
    const isStuck = !unit.moving && !isHeld && !canAttackFromHere(world, unit, victim);
    leash.stuckFor = isStuck ? roundTime(leash.stuckFor + seconds) : 0;
    if (leash.stuckFor <= rules.unreachable) return false;
    leash.stuckFor = 0;
    removeThreat(unit, victim);
    if (unit.threat !== undefined) return true;
  }
  startEvading(world, unit, leash);
  return true;
}

/** The step of a unit that is evading. */
export function returnToAnchor(world: World, rules: LeashRules, unit: Fighter, leash: Leash, seconds: number): void {
  unit.pace = rules.speed / 100;
  goToward(world, unit, leash.anchor, 0, seconds);
  leash.stuckFor = unit.moving ? 0 : roundTime(leash.stuckFor + seconds);
  if (centreDistance(unit.position, leash.anchor) > BACK && leash.stuckFor < STRANDED_AFTER) return;
  teleport(world, unit, leash.anchor);
  standStill(world, unit);
  Object.assign(unit, { leash: null, evading: false, heading: leash.heading });
  if (rules.heals) {
    if (!unit.lastsTheFight) unit.health = unit.healthMax;
    for (const power of unit.powers) power.value = Math.min(power.max, power.type.start ?? power.max);
  }
  emitThreatEvent(world, "leash.reset", unit);
}
