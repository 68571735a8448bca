import { isDisabling } from "../../game/control.ts";
import { headingTo } from "../../game/geometry.ts";
import { marchGoalOf, missileRangeOf, orderedVictim, paceOf, routGoalOf } from "./army/member-orders.ts";
import { outsideNoGo } from "./army/no-go.ts";
import { isWithdrawing } from "./army/standing-rules.ts";
import { autocast } from "./autocast.ts";
import { engage } from "./combat/health.ts";
import { attemptSwings } from "./combat/swing-timers.ts";
import { canBeFought, victimByThreat } from "./combat/threat.ts";
import type { Fighter } from "./fighter.ts";
import { pullLeash, returnToAnchor } from "./leash.ts";
import { applyForcedMovement, hasArrived, speedOf, walk } from "./movement.ts";
import { standStill } from "./orders.ts";
import { goToward, isAtDeadEnd } from "./steering.ts";
import { nearestFoe, sees } from "./targeting.ts";
import type { World } from "./world.ts";

/** A unit in combat looks this far for its next foe before it looks everywhere. */
const NEARBY = 30;
/** Yards from its owner at which a pet stops. */
const FOLLOW_DISTANCE = 3;
/** A unit that fights from afar stops at this share of its range. */
const STANDOFF = 0.8;

const asVictimOfPet = (pet: Fighter, foe: Fighter | null) =>
  foe?.alive && foe.combat && pet.isFoeOf(foe) && !foe.controls.some(({ breaks }) => breaks) ? foe : null;

/** A pet attacks what its owner fights, unless that would break a crowd control. */
function victimOfPet(world: World, unit: Fighter, owner: Fighter): Fighter | null {
  return asVictimOfPet(unit, world.unit(owner.targetId)) ?? asVictimOfPet(unit, world.unit(unit.targetId));
}

function victimOf(world: World, unit: Fighter): Fighter | null {
  const taunter = unit.taunt && !world.field.isTruce ? world.unit(unit.taunt.unitId) : null;
  if (canBeFought(unit, taunter)) return taunter;
  const ordered = orderedVictim(world, unit);
  if (ordered !== undefined) return ordered;
  const owner = world.unit(unit.ownerId);
  if (owner?.alive && unit.kind === "pet") return owner.combat ? victimOfPet(world, unit, owner) : null;
  const target = world.unit(unit.targetId);
  const current = canBeFought(unit, target) ? target : null;
  const { threat } = world.rulebook.rules;
  const chosen = threat ? victimByThreat(world, threat, unit, current) : current;
  if (chosen !== null) return chosen;
  if (!unit.combat) return nearestFoe(world, unit, unit.type.aggro);
  return nearestFoe(world, unit, NEARBY) ?? nearestFoe(world, unit, Number.POSITIVE_INFINITY);
}

/** How close it wants to be, between the two reaches. */
function fightingRange(world: World, unit: Fighter): number {
  const shot = missileRangeOf(unit);
  // A squad's man keeps his place for as long as he can shoot from it.
  if (shot > 0) return unit.ownSquad?.order.kind === "hold" ? shot : shot * STANDOFF;
  const aimed = unit.type.melee ? undefined : unit.autocasts.find((spell) => spell.type.target !== "self");
  // It closes in past the edge of its range, so that a step back does not escape the next swing.
  return aimed ? aimed.type.range * STANDOFF : world.rulebook.rules.meleeRange / 2;
}

function chase(world: World, unit: Fighter, victim: Fighter, seconds: number): void {
  if (unit.targetId !== victim.id || !unit.combat) engage(world, unit, victim);
  const range = unit.reach + victim.reach + fightingRange(world, unit);
  // A long line of sight among walls is costly, and matters only once this step could bring it in range.
  const isFar = world.navigator !== null && !hasArrived(unit, victim.position, range + speedOf(unit) * seconds);
  const within = isFar || sees(world, unit, victim) ? range : 0;
  const stays = unit.kind === "totem" || (unit.cast !== null && !unit.cast.type.whileMoving);
  if (stays) standStill(world, unit);
  else goToward(world, unit, victim.position, within, seconds);
  if (!unit.moving) unit.heading = headingTo(unit.position, victim.position);
}

function roam(world: World, unit: Fighter, seconds: number): void {
  const owner = unit.kind === "pet" ? world.unit(unit.ownerId) : null;
  const to = isWithdrawing(world, unit) ? undefined : (owner?.position ?? unit.slot ?? unit.patrol[0]);
  if (to === undefined || unit.cast !== null) {
    standStill(world, unit);
    return;
  }
  const isBehindWall = owner && world.navigator !== null && !world.terrain.isClear(unit.position, to);
  goToward(world, unit, to, owner && !isBehindWall ? FOLLOW_DISTANCE : 0, seconds);
  if (unit.ownSquad && !unit.moving && unit.tree === null) unit.heading = unit.ownSquad.unit.heading;
  if (to === unit.patrol[0] && (hasArrived(unit, outsideNoGo(world, to), 0) || isAtDeadEnd(unit)))
    unit.patrol = [...unit.patrol.slice(1), to];
}

/** Returns whether its target changed. */
function move(world: World, unit: Fighter, seconds: number): boolean {
  unit.pace = 1;
  if (applyForcedMovement(world, unit, seconds)) return false;
  if (unit.controls.some(isDisabling)) {
    standStill(world, unit);
    return false;
  }
  const { leash } = world.rulebook.rules;
  if (leash && unit.leash && unit.evading) {
    returnToAnchor(world, leash, unit, unit.leash, seconds);
    return true;
  }
  // A rout comes before what its own tree asks, and that before its squad's order.
  const march = routGoalOf(world, unit) ?? (unit.walk === null ? marchGoalOf(world, unit) : null);
  const victim = unit.passive || march !== null ? null : victimOf(world, unit);
  if (leash && pullLeash(world, leash, unit, victim, seconds)) return true;
  const targetChanged = victim === null ? unit.targetId !== null : unit.targetId !== victim.id || !unit.combat;
  if (unit.ownSquad !== null) unit.pace = paceOf(world, unit, victim);
  if (march !== null) goToward(world, unit, march, 0, seconds);
  else if (unit.walk !== null) walk(world, unit, seconds);
  else if (victim) chase(world, unit, victim, seconds);
  else roam(world, unit, seconds);
  if (unit.passive) return false;
  // A tree may have chosen a friend to heal, or a foe that is still far off.
  if (victim !== null || unit.tree === null) unit.targetId = victim?.id ?? null;
  unit.autoAttack = victim !== null;
  return targetChanged;
}

/** Lets every unit but the player notice foes and move, and then cast and swing. Returns whether any changed its foe. */
export function updateCreatures(world: World, seconds: number): boolean {
  const { player } = world;
  let targetsChanged = false;
  for (const unit of world.units)
    if (unit !== player && unit.alive && move(world, unit, seconds)) targetsChanged = true;
  world.invalidatePositions();
  for (const unit of world.units) {
    if (unit === player || !unit.alive) continue;
    attemptSwings(world, unit);
    if (!unit.passive && !unit.evading && !unit.ownSquad?.isRouting) autocast(world, unit);
  }
  return targetsChanged;
}
