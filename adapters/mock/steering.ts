import type { Point } from "../../game/frame.ts";
import { outsideNoGo, roundNoGo } from "./army/no-go.ts";
import type { Fighter } from "./fighter.ts";
import { hasArrived, stepToward } from "./movement.ts";
import type { World } from "./world.ts";

function advance(world: World, unit: Fighter, to: Point, within: number, seconds: number): void {
  if (world.navigator === null) stepToward(world, unit, to, within, seconds);
  else world.navigator.follow(unit, to, within, seconds);
}

/** Moves a unit toward a point for some seconds: out of any no-go zone, and round the zones and walls in its way. */
export function goToward(world: World, unit: Fighter, to: Point, within: number, seconds: number): void {
  if (world.field.noGo.length === 0) {
    advance(world, unit, to, within, seconds);
    return;
  }
  const { position } = unit;
  const [exit, goal] = [outsideNoGo(world, position), outsideNoGo(world, to)];
  const isThere = hasArrived(unit, to, within);
  // Among walls, it is the path that goes round the zones.
  const detour = isThere || world.navigator !== null ? null : roundNoGo(world, position, goal);
  if (exit !== position) advance(world, unit, exit, 0, seconds);
  else if (detour) advance(world, unit, detour, 0, seconds);
  else advance(world, unit, isThere ? to : goal, isThere || goal === to ? within : 0, seconds);
}

/** Whether its last step found it short of its goal, with no way to get nearer. */
export const isAtDeadEnd = ({ path }: Fighter) => path?.isDeadEnd === true;
