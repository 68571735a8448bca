import { edgeDistance, headingTo } from "../../runtime/game/geometry.ts";
import type { Fighter } from "./fighter.ts";
import { engage } from "./health.ts";
import { swing } from "./melee.ts";
import { hasArrived, stepToward } from "./movement.ts";
import type { World } from "./world.ts";

/** An enemy looks for anyone on the player's side. A friend joins a fight that has begun. */
function findVictim(world: World, unit: Fighter, foes: readonly Fighter[]): Fighter | null {
  let victim: Fighter | null = null;
  let nearest = unit.combat ? Number.POSITIVE_INFINITY : unit.type.aggro;
  for (const foe of foes) {
    if (!foe.alive || (unit.side !== "enemy" && !foe.combat)) continue;
    const distance = edgeDistance(unit, foe);
    if (distance > nearest || !(unit.combat || world.terrain.isClear(unit.position, foe.position))) continue;
    victim = foe;
    nearest = distance;
  }
  return victim;
}

function fight(world: World, unit: Fighter, victim: Fighter, seconds: number): void {
  const { melee } = unit.type;
  const { meleeRange } = world.rulebook.rules;
  const inSight = () => world.terrain.isClear(unit.position, victim.position);
  const within = unit.reach + victim.reach + meleeRange;
  // It closes in past the edge of its range, so that a step back does not escape the next swing.
  const goal = { to: victim.position, within: inSight() ? within - meleeRange / 2 : 0, slides: true };
  if (!hasArrived(unit, goal.to, goal.within)) unit.moving = (stepToward(world, unit, goal, seconds) ?? 0) > 0;
  if (!hasArrived(unit, victim.position, within) || !inSight()) return;
  unit.heading = headingTo(unit.position, victim.position);
  if (melee && world.time >= unit.nextSwingAt) swing(world, unit, victim, melee);
}

/** Lets every unit but the player notice foes, chase them and swing. */
export function actCreatures(world: World, seconds: number): void {
  let sides: { friends: Fighter[]; others: Fighter[] } | undefined;
  for (const unit of world.units) {
    if (unit === world.player || unit.passive || !unit.alive) continue;
    unit.moving = false;
    let victim = world.unit(unit.targetId);
    if (!victim?.alive && (unit.side !== "neutral" || unit.combat)) {
      sides ??= {
        friends: world.units.filter(({ side }) => side === "friend"),
        others: world.units.filter(({ side }) => side !== "friend"),
      };
      victim = findVictim(world, unit, unit.side === "friend" ? sides.others : sides.friends);
      unit.targetId = victim?.id ?? null;
      if (victim) engage(world, unit, victim);
    }
    if (victim?.alive) fight(world, unit, victim, seconds);
  }
}
