import type { Fighter } from "./fighter.ts";
import type { World } from "./world.ts";

function isSettled(world: World, unit: Fighter): boolean {
  const isPlayer = unit === world.player;
  if (!unit.alive && !isPlayer) return true;
  if (unit.moving || unit.leap !== null || unit.walk !== null || unit.patrol.length > 0 || unit.troop !== null)
    return false;
  for (const { kind } of unit.controls) if (kind === "fear") return false;
  // One that casts by itself goes by the clock.
  return isPlayer || unit.passive || unit.habits.length === 0;
}

/** Whether no unit is under way, or would do anything that is not on the agenda. */
export function areAllSettled(world: World): boolean {
  for (const unit of world.units) if (!isSettled(world, unit)) return false;
  return true;
}

/** Whether the end of the global cooldown could free anything in mid-cast. An item may cut a cast short. */
export function mindsGcdInCast({ repertoire }: Fighter): boolean {
  return repertoire.some(({ known, type, itemId }) => known && type.gcd && (type.whileCasting || itemId !== null));
}

/** In a world at rest: when something next happens, or a cast that is refused now could be accepted. */
export function nextChange({ agenda, player, time, terrain }: World, mindsGcd: boolean): number {
  if (terrain.hasDoors) return time;
  let next = agenda.nextAt();
  if (player.gcdEndsAt > time && (mindsGcd || player.cast === null)) next = Math.min(next, player.gcdEndsAt);
  for (const { endsAt } of player.lockouts) if (endsAt > time) next = Math.min(next, endsAt);
  return next;
}
