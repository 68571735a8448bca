import type { Intervention } from "../../debugger/debug-target.ts";
import type { Point } from "../../game/frame.ts";
import { headingTo } from "../../game/geometry.ts";
import { limits } from "../../runtime/limits.ts";
import { refuse } from "../../runtime/problem.ts";
import { grouped } from "../../runtime/wording.ts";
import { removeAura } from "./combat/auras.ts";
import { giveAura } from "./combat/effects.ts";
import { die } from "./combat/health.ts";
import { revive } from "./death/resurrection.ts";
import { teleport } from "./movement.ts";
import { placementOf } from "./scenario.ts";
import { spawn } from "./spawning.ts";
import type { World } from "./world.ts";

function standingPoint(world: World, point: Point): Point {
  if (!Number.isFinite(point.x + point.y + point.z)) refuse("A position takes numbers.");
  return world.terrain.standAt(point) ?? refuse("That spot is inside a wall.");
}

function clamp(most: number, value: number): number {
  return Number.isFinite(value) ? Math.min(most, Math.max(0, value)) : refuse("This takes a number.");
}

/**
 * Changes the game by hand. A change to a unit that is in no state for it does nothing, so that a
 * replay, in which the unit may have died earlier, can repeat it.
 */
export function intervene(world: World, change: Intervention): void {
  if (change.type === "spawn") {
    if (world.units.length > limits.units) refuse(`There are as many units as the limit of ${grouped(limits.units)}.`);
    const at = standingPoint(world, change.at);
    const heading = headingTo(at, world.player.position);
    spawn(world, placementOf({ name: change.name, position: [at.x, at.y, at.z], heading, combat: true }));
    return;
  }
  const unit = world.unit(change.unitId) ?? refuse("There is no such unit.");
  if (change.type === "move") {
    teleport(world, unit, standingPoint(world, change.to));
  } else if (change.type === "health") {
    const health = clamp(unit.healthMax, change.value);
    if (unit.alive && health === 0) die(world, unit, unit);
    else if (!unit.alive && health > 0) revive(world, unit, unit, health);
    else unit.health = health;
  } else if (change.type === "power") {
    const power = unit.power(change.kind) ?? refuse(`${unit.name} has no ${change.kind}.`);
    power.value = clamp(power.max, change.value);
  } else if (!world.rulebook.auras.has(change.auraId)) {
    refuse(`There is no aura "${change.auraId}".`);
  } else if (change.type === "addAura") {
    if (unit.alive) giveAura(world, world.player, unit, change.auraId);
  } else {
    for (const aura of unit.auras) if (aura.id === change.auraId) removeAura(world, unit, aura);
  }
}
