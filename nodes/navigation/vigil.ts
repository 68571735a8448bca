import { isDisabling } from "../../game/control.ts";
import type { Point, Unit } from "../../game/frame.ts";
import { groundDistance } from "../../game/geometry.ts";
import { hasPassed } from "../../runtime/time.ts";

/** When a journey counts as stuck or off its path, and when it gives up. */
export interface Limits {
  stuckSeconds: number;
  stuckYards: number;
  offPath: number;
  maxStuck: number;
  maxRepath: number;
}

/** Getting this many yards nearer than ever before is headway, after which the counts start again. */
const HEADWAY = 8;
/** Yards. */
const SAME_SPOT = 2;

/** Keeps count of how the way to one goal is going. */
export class Vigil {
  /** Since the last headway. */
  stuck = 0;
  repaths = 0;
  private least = Number.POSITIVE_INFINITY;
  private still = { at: { x: 0, y: 0, z: 0 }, since: 0 };
  private readonly strayed: Point[] = [];

  constructor(readonly limits: Limits) {}

  /** The window starts again. */
  rouse({ position }: Unit, time: number): void {
    this.still = { at: { ...position }, since: time };
  }

  noteRemaining(yards: number): void {
    if (yards <= this.least - HEADWAY) Object.assign(this, { stuck: 0, repaths: 0, least: yards });
  }

  /** By position alone, whatever velocity the game reports. One that is held in place is not stuck. */
  isStuck(player: Unit, time: number, latency: number): boolean {
    const isHeld = player.controls.some((control) => isDisabling(control) || control.kind === "root");
    if (isHeld || groundDistance(player.position, this.still.at) >= this.limits.stuckYards) this.rouse(player, time);
    return hasPassed(this.limits.stuckSeconds + latency, this.still.since, time);
  }

  /** Notes where it has come off the path, and gives whether it has done so there before. */
  straysAgain(at: Point): boolean {
    const isAgain = this.strayed.some((spot) => groundDistance(spot, at) <= SAME_SPOT);
    if (!isAgain) this.strayed.push(at);
    return isAgain;
  }
}
