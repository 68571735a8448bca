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

/** Getting this many yards nearer than ever before counts as progress, which resets the counts. */
const MIN_PROGRESS = 8;
/** Yards. */
const SAME_SPOT = 2;
/** A character that moves for this many windows and gets no further along its path is being pulled back. */
const SETBACK_WINDOWS = 5;

const isHeld = ({ controls }: Unit) => controls.some((control) => isDisabling(control) || control.kind === "root");

/**
 * Detects being stuck on the way to one goal, and counts the attempts to recover. Its time is the seconds
 * for which the character has been told to walk, so an interruption neither counts nor starts a window anew.
 */
export class StuckDetector {
  /** Since the last progress. */
  stuck = 0;
  repaths = 0;
  private least = Number.POSITIVE_INFINITY;
  private time = 0;
  private still: { at: Point; since: number } | null = null;
  private furthest: { remaining: number; since: number } | null = null;
  private deviations: Point[] = [];

  constructor(readonly limits: StuckLimits) {}

  resetWindow(): void {
    this.still = this.furthest = null;
  }

  /** For a goal that is somewhere else. */
  resetCounts(): void {
    Object.assign(this, { stuck: 0, repaths: 0, least: Number.POSITIVE_INFINITY, deviations: [] });
  }

  /** The yards that remain of another path do not compare with those of the last. */
  onNewPath(): void {
    this.furthest = null;
  }

  /** By position alone, whatever velocity the game reports. Time held in place does not count. */
  observe(player: Unit, remaining: number, time: number): void {
    const { still, furthest, limits } = this;
    for (const window of isHeld(player) ? [still, furthest] : []) if (window) window.since += time - this.time;
    this.time = time;
    if (still === null || groundDistance(player.position, still.at) >= limits.stuckYards)
      this.still = { at: { ...player.position }, since: time };
    if (furthest === null || furthest.remaining - remaining >= limits.stuckYards)
      this.furthest = { remaining, since: time };
    if (remaining <= this.least - MIN_PROGRESS) Object.assign(this, { stuck: 0, repaths: 0, least: remaining });
  }

  isStuck(latency: number): boolean {
    return this.still !== null && hasPassed(this.limits.stuckSeconds + latency, this.still.since, this.time);
  }

  isSetBack(latency: number): boolean {
    const seconds = SETBACK_WINDOWS * (this.limits.stuckSeconds + latency);
    return this.furthest !== null && hasPassed(seconds, this.furthest.since, this.time);
  }

  /** Notes where it has come off the path, and gives whether it has done so there before. */
  recordDeviation(at: Point): boolean {
    const isAgain = this.deviations.some((spot) => groundDistance(spot, at) <= SAME_SPOT);
    if (!isAgain) this.deviations.push(at);
    return isAgain;
  }
}
