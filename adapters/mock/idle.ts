import type { Fighter } from "./fighter.ts";
import type { SpellType } from "./pack/spell.ts";
import type { World } from "./world.ts";

/** Whether a unit may come to want a spell with no scheduled event happening. */
const dependsOnTime = ({ table, autocast }: SpellType) => table === undefined && autocast === undefined;

function isSettled(world: World, unit: Fighter): boolean {
  const isPlayer = unit === world.player;
  if (!unit.alive && !isPlayer) return true;
  if (unit.moving || unit.flight !== null || unit.walk !== null || unit.patrol.length > 0 || unit.ownSquad !== null)
    return false;
  if (unit.evading || unit.leash?.stuckFor) return false;
  for (const { kind } of unit.controls) if (kind === "fear") return false;
  return isPlayer || unit.passive || !unit.autocasts.some(({ type }) => dependsOnTime(type));
}

/** Whether no unit is under way, or would do anything that is not in the event queue. */
export function areAllSettled(world: World): boolean {
  for (const unit of world.units) if (!isSettled(world, unit)) return false;
  return true;
}

/** Whether a step has nothing to do: the player stands still, and no other unit ever acts by itself. */
export function isInert(world: World): boolean {
  for (const unit of world.units) if (!(unit.passive || unit === world.player) || !isSettled(world, unit)) return false;
  return true;
}

/** Whether the end of the global cooldown could free anything in mid-cast. An item may cut a cast short. */
export function gcdMattersInCast({ abilities }: Fighter): boolean {
  return abilities.some(({ known, type, itemId }) => known && type.gcd && (type.whileCasting || itemId !== null));
}

/** Whether a swing that is held up, or a unit's own spell, may be waiting for no more than the time. */
function mayActByClock({ player, time, units, readsAtEvents }: World): boolean {
  for (const { nextAt, spell } of player.swings)
    if (player.autoAttack && nextAt <= time && spell?.changesWithTime) return true;
  // Where the tree is read at events, other units also choose only after an event.
  return !readsAtEvents && units.some(({ autocasts }) => autocasts.some((spell) => spell.changesWithTime));
}

/** In a world at rest: when something next happens, or a cast that is refused now could be accepted. */
export function nextChange(world: World, gcdMatters: boolean): number {
  const { queue, player, time, terrain, rulebook } = world;
  if (terrain.hasDoors || (rulebook.readsClock && mayActByClock(world))) return time;
  let next = queue.nextAt();
  if (player.gcdEndsAt > time && (gcdMatters || player.cast === null)) next = Math.min(next, player.gcdEndsAt);
  for (const { endsAt } of player.lockouts) if (endsAt > time) next = Math.min(next, endsAt);
  return next;
}
