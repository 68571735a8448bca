import type { Fighter } from "../fighter.ts";
import type { World } from "../world.ts";

/** Counts a foe's death for the squad of its killer, or of the killer's owner. It shows at once. */
export function creditKill(world: World, killer: Fighter, victim: Fighter): void {
  const squad = killer.ownSquad ?? world.unit(killer.ownerId)?.ownSquad;
  if (!squad?.unit.squad || victim.kind === "totem" || !killer.isFoeOf(victim)) return;
  squad.unit.squad = { ...squad.unit.squad, kills: ++squad.kills };
}
