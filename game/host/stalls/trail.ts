import type { Point } from "../../frame.ts";
import { centreDistance } from "../../geometry.ts";

/** Yards. Ground this near to where the character has been is not new. */
const RADIUS = 4;
/** Yards. To go further between two looks is no walk. */
const LONGEST_STRIDE = 100;

function copy({ x, y, z }: Point, to: { x: number; y: number; z: number }): void {
  to.x = x;
  to.y = y;
  to.z = z;
}

/** The ground that a character has covered lately. */
export class Trail {
  private readonly origin = { x: 0, y: 0, z: 0 };
  private readonly last = { x: 0, y: 0, z: 0 };
  private points: Point[] = [];

  constructor(
    from: Point,
    private readonly length = 256,
  ) {
    this.restart(from);
  }

  /** It allocates nothing while the character stays put, as it is called for every hit. */
  restart(from: Point): void {
    const { origin, points } = this;
    copy(from, origin);
    copy(from, this.last);
    if (points.length !== 1 || points[0] !== origin) this.points = [origin];
  }

  /**
   * The same as `extend`, for a character that has come straight from where it was at the last call. Calls that are
   * a second apart miss the spot where it turns round, so one that `mayHaveTurned` must go twice as far.
   */
  walkTo(to: Point, mayHaveTurned: boolean): boolean {
    const { last } = this;
    const isNew = !this.isNear(to, mayHaveTurned ? 2 * RADIUS : RADIUS);
    if (isNew) this.extend(to);
    const yards = centreDistance(last, to);
    for (let gone = RADIUS; isNew && gone < yards && yards <= LONGEST_STRIDE; gone += RADIUS) {
      const along = (axis: keyof Point) => last[axis] + ((to[axis] - last[axis]) * gone) / yards;
      this.extend({ x: along("x"), y: along("y"), z: along("z") });
    }
    copy(to, last);
    return isNew;
  }

  /** Gives whether the point is on new ground. */
  extend(to: Point): boolean {
    if (this.isNear(to, RADIUS)) return false;
    this.points.push({ ...to });
    if (this.points.length > this.length) this.points.shift();
    return true;
  }

  private isNear(to: Point, yards: number): boolean {
    return this.points.findLast((point) => centreDistance(point, to) < yards) !== undefined;
  }
}
