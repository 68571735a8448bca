import type { Point } from "../../game/frame.ts";
import type { Fighter } from "./fighter.ts";
import type { World } from "./world.ts";

/** The fields of a frame that come from its player. */
export abstract class PlayerFrame {
  abstract readonly player: Fighter;

  get focusId() {
    return this.player.focusId;
  }

  get gcdEndsAt() {
    return this.player.gcdEndsAt;
  }

  get gcdMax() {
    return this.player.gcdMax;
  }

  get spells() {
    return this.player.spells;
  }

  get items() {
    return this.player.items;
  }

  get inventory() {
    return this.player.inventory;
  }
}

/** As much of a frame as the checks before a cast need, for any unit. */
export class UnitView extends PlayerFrame {
  readonly frame = this;
  readonly castPending = false;

  constructor(
    private readonly world: World,
    public player: Fighter,
  ) {
    super();
  }

  get time() {
    return this.world.time;
  }

  get things() {
    return this.world.things;
  }

  sees(from: Point, to: Point): boolean {
    return this.world.terrain.isClear(from, to);
  }
}
