import { isDisabling } from "../../game/control.ts";
import type { Point, Unit } from "../../game/frame.ts";
import { groundDistance } from "../../game/geometry.ts";
import { hasPassed } from "../../runtime/time.ts";

/** When the character counts as stuck or off its path, and when its node gives up. */
export interface StuckLimits {
  stuckSeconds: number;
  stuckYards: number;
  offPath: number;
  maxStuck: number;
  maxRepath: number;
}

/** Where the character is stuck. */
export interface StuckPoint {
  at: Point;
  toward: Point;
  /** Where a Probe found a way past: yards to the left, or below 0 to the right. */
  gap: number | null;
}

/** Getting this many yards nearer than ever before counts as progress, which resets the counts. */
const MIN_PROGRESS = 8;
/** Yards. */
const SAME_SPOT = 2;

/** Detects being stuck on the way to one goal, and counts the attempts to recover. */
export class StuckDetector {
  /** Since the last progress. */
  stuck = 0;
  repaths = 0;
  private least = Number.POSITIVE_INFINITY;
  private still = { at: { x: 0, y: 0, z: 0 }, since: 0 };
  private readonly deviations: Point[] = [];

  constructor(readonly limits: StuckLimits) {}

  resetWindow({ position }: Unit, time: number): void {
    this.still = { at: { ...position }, since: time };
  }

  noteRemaining(yards: number): void {
    if (yards <= this.least - MIN_PROGRESS) Object.assign(this, { stuck: 0, repaths: 0, least: yards });
  }

  /** By position alone, whatever velocity the game reports. One that is held in place is not stuck. */
  isStuck(player: Unit, time: number, latency: number): boolean {
    const isHeld = player.controls.some((control) => isDisabling(control) || control.kind === "root");
    if (isHeld || groundDistance(player.position, this.still.at) >= this.limits.stuckYards)
      this.resetWindow(player, time);
    return hasPassed(this.limits.stuckSeconds + latency, this.still.since, time);
  }

  /** Notes where it has come off the path, and gives whether it has done so there before. */
  recordDeviation(at: Point): boolean {
    const isAgain = this.deviations.some((spot) => groundDistance(spot, at) <= SAME_SPOT);
    if (!isAgain) this.deviations.push(at);
    return isAgain;
  }
}
