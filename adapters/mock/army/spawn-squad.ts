import { pointOf, wrapHeading } from "../../../game/geometry.ts";
import { findNamed } from "../../../runtime/named.ts";
import type { UnitType } from "../pack/unit.ts";
import { placementOf } from "../scenario.ts";
import { spawn } from "../spawning.ts";
import type { World } from "../world.ts";
import type { SquadPlacement } from "./army-schema.ts";
import { ranksAt } from "./formation.ts";
import { Squad } from "./squad.ts";
import { publishState, updateStrength, updateVisibility } from "./update-squads.ts";

/** Spawns a squad, in formation. */
export function spawnSquad(world: World, placement: SquadPlacement): Squad {
  const { field, terrain } = world;
  const { side, heading, men, width = null, unitTree: tree } = placement;
  const type = findNamed(world.rulebook.units, placement.type) as UnitType;
  const kind = placement.kind ?? (type.class || ((type.ranged ?? type.wand) ? "missile" : "melee"));
  const centre = terrain.standAt(pointOf(placement.position)) ?? pointOf(placement.position);
  const squad = new Squad(world.newId("squad"), placement, kind, centre);
  const one = placementOf({ name: type.name, side, heading, group: false, tree });
  for (const place of ranksAt(world, centre, heading, men, width)) {
    const man = spawn(world, { ...one, position: [place.x, place.y, place.z] }, { ownSquad: squad });
    man.slot = place;
    squad.men.push(man);
    squad.full.health += man.healthMax;
    squad.full.ammo += man.type.ranged || man.type.wand ? man.ammo : 0;
  }
  const { faction, side: toPlayer } = squad.men[0] ?? {};
  const facts = {
    healthMax: squad.full.health,
    seenAt: world.time,
    typeName: type.name,
    heading: wrapHeading(heading),
  };
  Object.assign(squad.unit, { faction, side: toPlayer, class: type.class, tags: type.tags, ...facts });
  field.squads.push(squad);
  field.replaceFeatures([], [squad.unit]);
  updateStrength(world, squad);
  updateVisibility(world, squad);
  publishState(world, squad);
  world.invalidatePositions();
  return squad;
}
