import { type ResurrectionSite, siteError } from "../../../game/death.ts";
import type { Point } from "../../../game/frame.ts";
import { centreDistance } from "../../../game/geometry.ts";
import { roundTime } from "../../../runtime/time.ts";
import { giveAura } from "../combat/effects.ts";
import type { Fighter } from "../fighter.ts";
import { teleport } from "../movement.ts";
import { interruptCast } from "../orders.ts";
import type { World } from "../world.ts";
import { resurrect } from "./resurrection.ts";

/** The one nearest to a unit, or with none the spot where the unit started. */
function graveyardFor({ field, terrain }: World, { position, home }: Fighter): Point {
  const sites = field.features.filter(({ graveyard }) => graveyard).map((zone) => zone.position);
  const [nearest = home] = sites.sort((a, b) => centreDistance(a, position) - centreDistance(b, position));
  return { ...(terrain.standAt(nearest) ?? nearest) };
}

/** Leaves the body where it lies, and puts the ghost at a graveyard. Returns the reason if it cannot. */
export function release(world: World, unit: Fighter): string | null {
  if (unit.alive) return "the player is alive";
  if (unit.ghost !== undefined) return "the spirit is released already";
  const { range, delay, ghostSpeed } = world.rulebook.rules.death;
  const graveyard = graveyardFor(world, unit);
  const corpse = { ...unit.position, z: world.terrain.floorAt(unit.position) };
  interruptCast(world, unit, "the spirit was released");
  unit.ghost = { corpse, graveyard, range, readyAt: roundTime(world.time + delay) };
  unit.ghostScale = ghostSpeed;
  unit.targetId = null;
  teleport(world, unit, graveyard);
  world.emit("spiritReleased", unit, unit, unit.name);
  return null;
}

/** Brings a ghost back to life where it stands. Returns the reason if it cannot. */
export function resurrectGhost(world: World, unit: Fighter, site: ResurrectionSite): string | null {
  const { ghost } = unit;
  if (ghost === undefined) return unit.alive ? "the player is alive" : "the spirit has not been released";
  const error = siteError(unit, ghost, site) ?? (ghost.readyAt > world.time ? "it is too soon" : null);
  if (error !== null) return error;
  const rules = world.rulebook.rules.death;
  resurrect(world, unit, unit, rules);
  if (site === "graveyard" && rules.sickness !== undefined) giveAura(world, unit, unit, rules.sickness);
  return null;
}
