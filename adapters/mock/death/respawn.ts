import { dismiss } from "../combat/health.ts";
import { Timer } from "../event-queue.ts";
import type { Fighter } from "../fighter.ts";
import type { Roll } from "../pack/measures.ts";
import type { UnitPlacement } from "../scenario.ts";
import { spawn } from "../spawning.ts";
import type { World } from "../world.ts";

/** No sooner, so that a unit which dies as it appears cannot make an instant endless. */
const SHORTEST_WAIT = 0.05;

/** Replaces one of a scenario's units some time after it is lost. The new one has a new id, and the old one goes. */
export class Respawn {
  private readonly timer = new Timer(() => this.replace());
  /** It is named after the first unit, so that each place keeps its own luck. */
  private readonly stream: string;

  constructor(
    private readonly world: World,
    private unit: Fighter,
    private readonly placement: UnitPlacement,
    private readonly seconds: Roll,
  ) {
    this.stream = `${unit.id}:respawn`;
  }

  /** To be called when the unit has died, or the object has been emptied. */
  start(): void {
    const { world } = this;
    world.queue.set(this.timer, world.time + Math.max(SHORTEST_WAIT, world.roll(this.stream, this.seconds)));
  }

  cancel(): void {
    this.world.queue.cancel(this.timer);
  }

  private replace(): void {
    const { world, unit: old, placement } = this;
    for (const owned of world.units) if (owned.ownerId === old.id) dismiss(world, owned);
    world.remove(old);
    // One that was placed as a corpse comes back alive.
    this.unit = spawn(world, { ...placement, health: placement.health || undefined });
    this.unit.respawn = this;
  }
}

/** Brings in one of a scenario's units. */
export function placeUnit(world: World, placement: UnitPlacement, id: string): void {
  const unit = spawn(world, placement, { id });
  const seconds = placement.respawnSeconds ?? unit.type.respawnSeconds;
  if (seconds === undefined) return;
  unit.respawn = new Respawn(world, unit, placement, seconds);
  if (!unit.alive) unit.respawn.start();
}
