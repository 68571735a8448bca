import type { Faction, Side } from "../../../game/frame.ts";
import { updateCombatState } from "../combat/health.ts";
import type { Fighter } from "../fighter.ts";
import type { World } from "../world.ts";
import { publishState, updateVisibility } from "./update-squads.ts";

/** Updates everything that depends on sides and postures. */
function refreshSides(world: World): void {
  const { factions, squads } = world.field;
  for (const unit of [...world.units, ...world.things]) {
    unit.takeSide(factions[unit.faction.index] as Faction);
    unit.inGroup &&= unit.side === "friend";
  }
  world.invalidatePositions();
  for (const squad of squads) {
    const faction = squad.leader?.faction ?? factions[squad.unit.faction?.index ?? 0];
    Object.assign(squad.unit, { faction, side: faction?.stances[0] });
    updateVisibility(world, squad);
    publishState(world, squad);
  }
  updateCombatState(world);
}

export function setStance(world: World, one: Faction, other: Faction, stance: Side): void {
  const { factions } = world.field;
  factions[one.index] = { ...one, stances: one.stances.with(other.index, stance) };
  factions[other.index] = { ...other, stances: other.stances.with(one.index, stance) };
  refreshSides(world);
}

/** Pets and totems go over with their owners. */
export function changeSide(world: World, units: readonly Fighter[], faction: Faction): void {
  const ids = new Set(units.map(({ id }) => id));
  for (const unit of world.units) if (ids.has(unit.id) || ids.has(unit.ownerId ?? "")) unit.takeSide(faction);
  for (const thing of units) thing.takeSide(faction);
  refreshSides(world);
}

/** A man who changes sides alone is no longer of his squad. */
export function leaveSquad(man: Fighter): void {
  if (man.ownSquad) man.ownSquad.men = man.ownSquad.men.filter((other) => other !== man);
  Object.assign(man, { ownSquad: null, squadId: undefined, slot: null, fatigueScale: 1 });
}
