import { edgeDistance } from "../../../game/geometry.ts";
import { highestFirst, type THREAT_TOPICS, threatOn } from "../../../game/threat.ts";
import { roundTime } from "../../../runtime/time.ts";
import type { Fighter } from "../fighter.ts";
import type { ThreatRules } from "../pack/threat-rules.ts";
import type { World } from "../world.ts";

/** Threat and the leash are for the game's own creatures: not for players, friends, pets, totems or squads. */
export const isMonster = ({ kind, side, ownSquad }: Fighter) =>
  kind === "creature" && side !== "friend" && ownSquad === null;

export const canBeFought = (unit: Fighter, foe: Fighter | null): foe is Fighter =>
  foe?.alive === true && !foe.evading && unit.isFoeOf(foe);

export function emitThreatEvent(world: World, topic: (typeof THREAT_TOPICS)[number], unit: Fighter, target = unit) {
  world.onEvent?.({ type: "signal", topic, ...world.eventFields(unit, target, unit.name) });
}

/** A table is replaced whole, since recordings share it. */
function setThreat(enemy: Fighter, unit: Fighter, amount: number): void {
  if (!isMonster(enemy) || !canBeFought(unit, enemy) || !canBeFought(enemy, unit) || !Number.isFinite(amount)) return;
  const row = { unitId: unit.id, amount: roundTime(Math.max(0, amount)) };
  enemy.threat = highestFirst([...(enemy.threat?.filter(({ unitId }) => unitId !== unit.id) ?? []), row]);
}

export function removeThreat(enemy: Fighter, unit: Fighter): void {
  const rest = enemy.threat?.filter(({ unitId }) => unitId !== unit.id);
  enemy.threat = rest?.length ? rest : undefined;
  if (enemy.taunt?.unitId === unit.id) enemy.taunt = undefined;
  if (enemy.targetId === unit.id && rest?.[0] && !enemy.passive) enemy.targetId = rest[0].unitId;
}

/** What a totem or a ground effect does is held against its owner. A pet answers for itself. */
const culpritOf = (world: World, source: Fighter) =>
  source.kind === "totem" || source.isThing ? world.unit(source.ownerId) : source;

export function addThreat(world: World, enemy: Fighter, source: Fighter, amount: number): void {
  const unit = culpritOf(world, source);
  if (unit) setThreat(enemy, unit, threatOn(enemy, unit.id) + amount * (amount > 0 ? unit.stats.threat : 1));
}

function enemiesFighting(world: World, { id }: Fighter): Fighter[] {
  return world.units.filter(
    (enemy) =>
      enemy.combat && isMonster(enemy) && (enemy.targetId === id || enemy.threat?.some(({ unitId }) => unitId === id)),
  );
}

export function addHealingThreat(world: World, healer: Fighter, healed: Fighter, threat: number): void {
  const enemies = threat > 0 ? enemiesFighting(world, healed) : [];
  for (const enemy of enemies) addThreat(world, enemy, healer, threat / enemies.length);
}

/** On a foe it changes the caster's threat there. On anyone else it changes that unit's threat on all its enemies. */
export function changeThreat(world: World, caster: Fighter, recipient: Fighter, amount: number, percent: number): void {
  if (world.rulebook.rules.threat === undefined) return;
  const isFoe = caster.isFoeOf(recipient);
  const unit = culpritOf(world, isFoe ? caster : recipient);
  if (unit === null) return;
  for (const enemy of isFoe ? [recipient] : enemiesFighting(world, unit)) {
    setThreat(enemy, unit, threatOn(enemy, unit.id) * (1 + percent / 100));
    addThreat(world, enemy, unit, amount);
  }
}

function switchTarget(world: World, enemy: Fighter, target: Fighter): void {
  if (enemy.targetId !== target.id) emitThreatEvent(world, "threat.switched", enemy, target);
  enemy.targetId = target.id;
}

/** It works without the threat rule too: a unit then keeps its new target as it would any other. */
export function taunt(world: World, caster: Fighter, enemy: Fighter, seconds: number): void {
  if (enemy.kind === "player" || caster.isThing || !canBeFought(enemy, caster)) return;
  if (world.rulebook.rules.threat && caster.kind !== "totem") setThreat(enemy, caster, enemy.threat?.[0]?.amount ?? 0);
  const forced = { unitId: caster.id, endsAt: roundTime(world.time + seconds) };
  enemy.taunt = forced;
  switchTarget(world, enemy, caster);
  world.queue.schedule(forced.endsAt, () => {
    if (enemy.taunt === forced) enemy.taunt = undefined;
  });
}

/** Turns a unit to whoever has passed its target's threat by enough, and returns whom it is to attack. */
export function victimByThreat(world: World, rules: ThreatRules, unit: Fighter, current: Fighter | null) {
  const held = current === null ? -1 : threatOn(unit, current.id);
  for (const { unitId, amount } of unit.threat ?? []) {
    if (amount <= held) break;
    const foe = world.unit(unitId);
    if (!canBeFought(unit, foe)) continue;
    const isClose = edgeDistance(unit, foe) <= world.rulebook.rules.meleeRange;
    if (100 * amount <= held * (isClose ? rules.switchInMelee : rules.switchAtRange)) continue;
    switchTarget(world, unit, foe);
    return foe;
  }
  return current;
}

/** For a unit that has died, gone or given up: it forgets its fight, and is forgotten. */
export function leaveFight(world: World, unit: Fighter): void {
  unit.threat = undefined;
  unit.taunt = undefined;
  unit.leash = null;
  unit.evading = false;
  for (const other of world.units) if (other.threat || other.taunt) removeThreat(other, unit);
}
