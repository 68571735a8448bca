import type { Fighter } from "./fighter.ts";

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
