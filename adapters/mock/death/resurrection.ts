import { leaveSquad } from "../army/sides.ts";
import { refreshStats } from "../combat/stats.ts";
import { startAutoAttack } from "../combat/swings.ts";
import type { Fighter } from "../fighter.ts";
import { interruptCast } from "../orders.ts";
import { raisesDead } from "../pack/effect.ts";
import { giveLastingAuras } from "../spawning.ts";
import type { World } from "../world.ts";

/** In percent. */
interface Shares {
  health: number;
  resources: number;
}

/** A pet goes back to an owner who has taken no other, and a man to his squad unless it has been destroyed. */
function rejoin(world: World, unit: Fighter): void {
  const owner = world.unit(unit.ownerId);
  if (unit.kind === "pet" && owner?.pet === null) {
    owner.pet = unit;
    refreshStats(world, owner);
  }
  const squad = unit.ownSquad;
  if (squad === null || squad.men.includes(unit)) return;
  if (squad.men.length > 0) squad.men = [...squad.men, unit];
  else leaveSquad(unit);
}

/** Brings a dead unit or a ghost back to life where it is, with some points of health. */
export function revive(world: World, unit: Fighter, source: Fighter, health: number): void {
  unit.health = health;
  unit.ghost = undefined;
  unit.ghostScale = 1;
  unit.combatSince = null;
  unit.lootState = null;
  unit.lootable = false;
  unit.respawn?.cancel();
  for (const other of world.units)
    if (other.cast?.targetId === unit.id && raisesDead(other.cast.type))
      interruptCast(world, other, "the unit is alive");
  rejoin(world, unit);
  world.invalidateSideCaches();
  world.emit("resurrection", source, unit, unit.name);
  giveLastingAuras(world, unit);
  if (unit === world.player && world.rulebook.rules.autoAttack && unit.swings.length > 0) startAutoAttack(world, unit);
  world.wake(unit);
}

/** A resource that starts empty, as rage does, comes back empty. */
export function resurrect(world: World, unit: Fighter, source: Fighter, { health, resources }: Shares): void {
  revive(world, unit, source, Math.min(unit.healthMax, Math.max(1, Math.round((unit.healthMax * health) / 100))));
  for (const power of unit.powers) power.value = (Math.min(power.type.start ?? power.max, power.max) * resources) / 100;
}

/** For an effect. One that its recipient's own death sets off, as the end of an aura does, waits until that is over. */
export function resurrectByEffect(world: World, unit: Fighter, source: Fighter, shares: Shares): void {
  const attempt = () => {
    const isThere = world.unit(unit.id) === unit;
    if (isThere && !unit.alive && !unit.isThing && unit.ghost === undefined) resurrect(world, unit, source, shares);
  };
  if (unit.isDying) world.after(0, attempt);
  else attempt();
}
