import type { Faction, Point } from "../../../game/frame.ts";
import { edgeDistance } from "../../../game/geometry.ts";
import { Fighter, isBystander } from "../fighter.ts";
import { PLAIN_ATTACK } from "../pack/attack.ts";
import type { AreaType } from "../pack/pack.ts";
import { plainUnitType } from "../pack/unit.ts";
import { unitsNear } from "../proximity.ts";
import type { World } from "../world.ts";
import { applyEffects } from "./effects.ts";
import { Impact } from "./impact.ts";

/** How often a trap looks for someone on it. */
const TRAP_SECONDS = 0.05;
const GROUND = plainUnitType("Ground effect");

/** Makes a ground effect for the frame, and leaves it to the caller to add it. */
export function newTrigger(world: World, name: string, owner: Fighter | Faction, at: Point, radius: number): Fighter {
  const isOwned = owner instanceof Fighter;
  const trigger = new Fighter(world.newId("trigger"), name, isOwned ? owner.faction : owner, GROUND);
  return Object.assign(trigger, {
    kind: "trigger",
    position: { ...at },
    reach: radius,
    ownerId: isOwned ? owner.id : null,
  });
}

/** Lays a ground effect. It touches a unit whose reach overlaps it. */
export function layArea(
  world: World,
  type: AreaType,
  owner: Fighter | Faction,
  at: Point,
  { seconds = type.duration, node = "" },
): void {
  const { name, radius, trap, effects } = type;
  const trigger = newTrigger(world, name, owner, at, radius);
  trigger.smoke = type.smoke;
  world.add(trigger);
  const caster = owner instanceof Fighter ? owner : trigger;
  const castStats = caster.castStats(node);
  const every = trap ? TRAP_SECONDS : type.every;
  const end = seconds === undefined ? null : world.time + seconds;

  const pulse = () => {
    if (!trigger.alive) return;
    const touched = unitsNear(world, trigger, type.affects, trigger.position, radius).filter(
      (unit) => unit.alive && edgeDistance(unit, trigger) === 0 && !isBystander(trigger, unit),
    );
    for (const target of trap ? touched.slice(0, 1) : touched) {
      const impact = Impact.take(world, type, PLAIN_ATTACK, caster, target, castStats);
      impact.from = trigger.position;
      applyEffects(effects, impact);
    }
    if (trap && touched.length > 0) world.remove(trigger);
    else world.after(every, pulse);
  };
  if (effects.length > 0) world.after(every, pulse);
  // Scheduled again when it falls due, so that a dose at the very end comes first.
  if (end !== null) world.queue.schedule(end, () => world.after(0, () => world.remove(trigger)));
}
