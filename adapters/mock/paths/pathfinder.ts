import type { Point } from "../../../game/frame.ts";
import { type Circle, centreDistance, distanceToLine, groundDistance } from "../../../game/geometry.ts";
import { between, type Wall } from "../../../game/terrain/solid.ts";
import { STEP_HEIGHT, Terrain, type TerrainPlan, UNIT_HEIGHT } from "../../../game/terrain/terrain.ts";
import { roundTime } from "../../../runtime/time.ts";
import { mappedOnly, withWalls } from "./layout.ts";
import type { Mesh } from "./mesh.ts";
import { mesher } from "./mesher.ts";

/** Yards between two samples of the ground under a line, unless that would be too many. */
const STRIDE = 0.25;
const MAX_STRIDES = 8000;
/** A path has a point wherever the ground leaves a straight line by this many yards. */
const BEND = 0.05;
/** Yards by which a point is moved off a thin wall, so that the mesh on its own side is the nearest. */
const OFF_WALL = 0.5;

/** A way toward a goal. If it `arrives`, the line from its last corner to the goal is open. */
export interface Approach {
  readonly corners: readonly Point[];
  readonly arrives: boolean;
}

const avoids = (zones: readonly Circle[], from: Point, to: Point) =>
  zones.every((zone) => Math.abs(zone.z - from.z) > UNIT_HEIGHT || distanceToLine(zone, from, to) >= zone.radius);

const roundPoint = ({ x, y, z }: Point): Point => ({ x: roundTime(x) + 0, y: roundTime(y) + 0, z: roundTime(z) + 0 });

/** Finds paths over what is mapped of a terrain, and round any other obstacles that it is told of. */
export class Pathfinder {
  private readonly plan: TerrainPlan;
  private readonly obstacles: readonly Wall[];
  private readonly map: Terrain;

  constructor(plan: TerrainPlan | undefined, obstacles: readonly Wall[] = []) {
    this.plan = mappedOnly(plan ?? { grid: [], cell: 1 });
    this.obstacles = obstacles.map(({ from, to, base, height, ramp }) => ({ from, to, base, height, ramp }));
    this.map = new Terrain(withWalls(this.plan, this.obstacles));
  }

  /** The points after the start, with the heights of the ground. Empty if there is no way. */
  find(from: Point, to: Point, zones: readonly Circle[]): Point[] {
    const start = { ...from, z: this.map.floorAt(from) };
    const goal = this.snapToGround(to);
    const isOpen = (a: Point, b: Point) => avoids(zones, a, b) && this.isWalkable(a, b);
    if (isOpen(start, goal)) return this.along(start, goal).points;

    const corners = this.meshWith(zones)?.corners(start, goal);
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

  /** The way to a point, or else to the nearest spot that can be reached. A straight one may drop off a ledge. */
  approach(from: Point, to: Point, zones: readonly Circle[]): Approach {
    const start = { ...from, z: this.map.floorAt(from) };
    const goal = this.snapToGround(to);
    const isOpen = (a: Point, b: Point) => avoids(zones, a, b) && this.isWalkable(a, b, { mayDrop: true });
    if (isOpen(start, goal)) return { corners: [], arrives: true };

    const mesh = this.meshWith(zones);
    const found = mesh?.cornersToward(this.onOwnSide(mesh, start), this.onOwnSide(mesh, goal)) ?? [];
    const corners = found.map((corner) => roundPoint(this.snapToGround(corner)));
    const last = corners.at(-1) ?? start;
    const arrives = isOpen(last, goal);
    if (!arrives && centreDistance(last, goal) >= centreDistance(start, goal)) return { corners: [], arrives };
    // The two ends are only where the way gets on and off the mesh.
    if (corners[1] && isOpen(start, corners[1])) corners.shift();
    if (arrives && isOpen(corners.at(-2) ?? start, goal)) corners.pop();
    return { corners, arrives };
  }

  private meshWith(zones: readonly Circle[]): Mesh | null {
    return mesher().navMeshCacheOf(this.plan).meshWith(zones, this.obstacles);
  }

  private onOwnSide(mesh: Mesh, point: Point): Point {
    const spot = mesh.nearest(point);
    if (spot === null || this.map.canStep(point, spot) || this.map.heightsAt(point).length === 0) return point;
    return { ...between(point, spot, -OFF_WALL / (groundDistance(point, spot) || 1)), z: point.z };
  }

  /** Of the heights at a point, the one nearest to its own. */
  private snapToGround(point: Point): Point {
    const [z = 0] = this.map.heightsAt(point).sort((a, b) => Math.abs(a - point.z) - Math.abs(b - point.z));
    return { ...point, z };
  }

  private isWalkable(from: Point, to: Point, { mayDrop = false } = {}): boolean {
    const { points, clear } = this.along(from, to, mayDrop);
    return clear && Math.abs((points.at(-1)?.z ?? 0) - to.z) <= UNIT_HEIGHT / 2;
  }

  /** Walks a straight line. It is `clear` if that meets no wall and goes over no ledge unless it may. */
  private along(from: Point, to: Point, mayDrop = false): { points: Point[]; clear: boolean } {
    const { map } = this;
    if (!map.hasHeights || (from.z === 0 && map.isBare(from, to)))
      return { points: [roundPoint({ ...to, z: 0 })], clear: map.canStep(from, to) };
    const strides = Math.min(MAX_STRIDES, Math.max(1, Math.ceil(groundDistance(from, to) / STRIDE)));
    const points: Point[] = [];
    let [at, bend, slope, clear] = [from, from, Number.NaN, true];
    for (let stride = 1; stride <= strides; stride++) {
      const next = { ...between(from, to, stride / strides), z: at.z };
      clear &&= map.canStep(at, next);
      next.z = map.floorAt(next);
      clear &&= mayDrop || at.z - next.z <= STEP_HEIGHT;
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
