import type { Point } from "../../../game/frame.ts";
import { type Circle, distanceToLine, groundDistance } from "../../../game/geometry.ts";
import { between } from "../../../game/terrain/solid.ts";
import { STEP_HEIGHT, Terrain, type TerrainPlan, UNIT_HEIGHT } from "../../../game/terrain/terrain.ts";
import { roundTime } from "../../../runtime/time.ts";
import { mappedOnly } from "./layout.ts";
import { mesher } from "./mesher.ts";

/** Yards between two samples of the ground under a line, unless that would be too many. */
const STRIDE = 0.25;
const MAX_STRIDES = 8000;
/** A path has a point wherever the ground leaves a straight line by this many yards. */
const BEND = 0.05;

const roundPoint = ({ x, y, z }: Point): Point => ({ x: roundTime(x) + 0, y: roundTime(y) + 0, z: roundTime(z) + 0 });

/** Finds paths over what is mapped of a terrain. */
export class Pathfinder {
  private readonly plan: TerrainPlan;
  private readonly map: Terrain;

  constructor(plan: TerrainPlan | undefined) {
    this.plan = mappedOnly(plan ?? { grid: [], cell: 1 });
    this.map = new Terrain(this.plan);
  }

  /** The points after the start, with the heights of the ground. Empty if there is no way. */
  find(from: Point, to: Point, zones: readonly Circle[]): Point[] {
    const start = { ...from, z: this.map.floorAt(from) };
    const goal = this.snapToGround(to);
    const isOpen = (a: Point, b: Point) =>
      zones.every((zone) => Math.abs(zone.z - a.z) > UNIT_HEIGHT || distanceToLine(zone, a, b) >= zone.radius) &&
      this.isWalkable(a, b);
    if (isOpen(start, goal)) return this.along(start, goal).points;

    const corners = mesher().navMeshCacheOf(this.plan).meshWith(zones)?.corners(start, goal);
    if (!corners) return [];
    const points: Point[] = [];
    const ahead = [...corners, goal];
    let at = start;
    ahead.forEach((corner, index) => {
      const next = ahead[index + 1];
      const isEnd = index === 0 || index === corners.length - 1;
      // The mesh ends short of walls and of the world's rim. A goal that is in a wall is left out.
      if (next ? isEnd && isOpen(at, next) : !this.isWalkable(at, goal)) return;
      for (const point of this.along(at, corner).points) points.push(point);
      at = points.at(-1) ?? at;
    });
    return points.length > 0 ? points : [roundPoint(start)];
  }

  /** Of the heights at a point, the one nearest to its own. */
  private snapToGround(point: Point): Point {
    const [z = 0] = this.map.heightsAt(point).sort((a, b) => Math.abs(a - point.z) - Math.abs(b - point.z));
    return { ...point, z };
  }

  private isWalkable(from: Point, to: Point): boolean {
    const { points, clear } = this.along(from, to);
    return clear && Math.abs((points.at(-1)?.z ?? 0) - to.z) <= UNIT_HEIGHT / 2;
  }

  /** Walks a straight line. It is `clear` if that meets no wall and goes over no ledge. */
  private along(from: Point, to: Point): { points: Point[]; clear: boolean } {
    const { map } = this;
    if (!map.hasHeights) return { points: [roundPoint({ ...to, z: 0 })], clear: map.canStep(from, to) };
    const strides = Math.min(MAX_STRIDES, Math.max(1, Math.ceil(groundDistance(from, to) / STRIDE)));
    const points: Point[] = [];
    let [at, bend, slope, clear] = [from, from, Number.NaN, true];
    for (let stride = 1; stride <= strides; stride++) {
      const next = { ...between(from, to, stride / strides), z: at.z };
      clear &&= map.canStep(at, next);
      next.z = map.floorAt(next);
      clear &&= at.z - next.z <= STEP_HEIGHT;
      if (Math.abs(bend.z + slope * groundDistance(bend, next) - next.z) > BEND) {
        points.push(roundPoint(at));
        [bend, slope] = [at, Number.NaN];
      }
      if (Number.isNaN(slope)) slope = (next.z - at.z) / (groundDistance(at, next) || 1);
      at = next;
    }
    return { points: [...points, roundPoint(at)], clear };
  }
}
