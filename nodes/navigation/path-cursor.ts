import type { Point, Unit } from "../../game/frame.ts";
import { distanceToLine, groundDistance } from "../../game/geometry.ts";
import { UNIT_HEIGHT } from "../../game/terrain/terrain.ts";

/** Yards. */
const OVERSHOOT = 3;

/** A path, and how far along it the character is. */
export class PathCursor {
  /** The index of the current waypoint. */
  index = 0;
  /** The length of what comes after each point. */
  private readonly after: number[] = [];
  /** Where the present stretch began, and how close to its end the character has been. */
  private from: Point;
  private nearest = Number.POSITIVE_INFINITY;

  constructor(
    readonly points: readonly Point[],
    start: Point,
    /** Yards short of the last point at which it is over. */
    readonly within: number,
  ) {
    this.from = { ...start };
    for (let index = points.length - 1, yards = 0; index >= 0; index--) {
      this.after[index] = yards;
      yards += groundDistance(points[index - 1] ?? start, points[index] as Point);
    }
  }

  /** Undefined once the last has been reached. */
  get waypoint(): Point | undefined {
    return this.points[this.index];
  }

  get isLast(): boolean {
    return this.index === this.points.length - 1;
  }

  remaining(position: Point): number {
    return groundDistance(position, this.waypoint ?? position) + (this.after[this.index] ?? 0);
  }

  advance(): void {
    this.restart(this.points[this.index++] as Point);
  }

  /** After a manoeuvre, passes over the points close by that it has carried the character beyond. */
  skipOvershot(position: Point): void {
    for (let next = this.points[this.index + 1]; next !== undefined; next = this.points[++this.index + 1]) {
      const waypoint = this.waypoint as Point;
      const isBeyond =
        groundDistance(position, next) < groundDistance(waypoint, next) ||
        groundDistance(position, next) < groundDistance(position, waypoint);
      if (!isBeyond || groundDistance(position, waypoint) > OVERSHOOT) break;
    }
    this.restart(position);
  }

  /** Lets the present stretch begin at a point. */
  restart(from: Point): void {
    this.from = { ...from };
    this.nearest = Number.POSITIVE_INFINITY;
  }

  /** Whether a unit is further than some yards to one side of the stretch, or has been thrown that far back along it. */
  isOffPath({ position }: Unit, yards: number): boolean {
    const { from, waypoint = from } = this;
    const left = groundDistance(position, waypoint);
    this.nearest = Math.min(this.nearest, left);
    return distanceToLine(position, from, waypoint) > yards || left - this.nearest > yards;
  }

  /** Whether a unit has come down on something far below the stretch. */
  isBelow({ position, airborne }: Unit): boolean {
    const { from, waypoint = from } = this;
    return !airborne && Math.min(from.z, waypoint.z) - position.z > UNIT_HEIGHT;
  }
}
