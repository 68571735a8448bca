import { roundTime } from "../../runtime/time.ts";
import type { Point } from "../frame.ts";
import { Grid } from "./grid.ts";
import { between, clipLine, isActive, isDoor, isOver, rayHit, type Solid, solidOf, topAt, type Wall } from "./solid.ts";

export interface TerrainPlan {
  grid: string[];
  cell: number;
  enclosed?: boolean;
  walls?: Wall[];
}

/** In yards: what a unit steps up without a jump, how tall it is, and how high its eyes are. */
export const STEP_HEIGHT = 0.5;
export const UNIT_HEIGHT = 1.8;
const EYE_HEIGHT = 1.5;

const GROUND = ["x", "y"] as const;
/** Solids are sorted into squares of this many yards, once there are more than a few. */
const SQUARE = 16;
const FEW = 16;
const MAX_SQUARES = 64;
/** Halvings that find where a ray meets the grid. */
const BISECTIONS = 32;

export const raised = ({ x, y, z }: Point, yards: number): Point => ({ x, y, z: z + yards });

/** The keys of the squares that a box touches, or null if they are too many to list. */
function squaresOf(xs: readonly number[], ys: readonly number[]): number[] | null {
  const span = (ends: readonly number[]) =>
    [Math.floor(Math.min(...ends) / SQUARE), Math.floor(Math.max(...ends) / SQUARE)] as const;
  const [[left, right], [low, high]] = [span(xs), span(ys)];
  if (!((right - left + 1) * (high - low + 1) <= MAX_SQUARES)) return null;
  const keys: number[] = [];
  for (let x = left; x <= right; x++) for (let y = low; y <= high; y++) keys.push(x * 0x100_0000 + y);
  return keys;
}

/** Level ground at height 0, with solids on it. A unit is an upright line, so any gap lets it through. */
export class Terrain {
  /** Decides which doors are shut. */
  time = 0;
  readonly grid: Grid;
  readonly solids: readonly Solid[];
  /** Whether there is anything to stand on but the ground. */
  readonly hasHeights: boolean;
  readonly hasDoors: boolean;
  private readonly bySquare = new Map<number | "large", Solid[]>();

  constructor(plan: TerrainPlan | null | undefined) {
    this.grid = new Grid(plan?.grid ?? [], plan?.cell ?? 1, plan?.enclosed ?? false);
    this.solids = plan?.walls?.map(solidOf) ?? [];
    this.hasHeights = this.solids.some(({ z }) => Number.isFinite(z[1]));
    this.hasDoors = plan?.walls?.some(isDoor) ?? false;
    for (const solid of this.solids.length > FEW ? this.solids : []) {
      for (const key of squaresOf(solid.x, solid.y) ?? (["large"] as const)) {
        this.bySquare.set(key, this.bySquare.get(key) ?? []);
        this.bySquare.get(key)?.push(solid);
      }
    }
  }

  /** The solids that may be in the box between two points. */
  private near(a: Point, b: Point): readonly Solid[] {
    const keys = this.solids.length > FEW ? squaresOf([a.x, b.x], [a.y, b.y]) : null;
    if (keys === null) return this.solids;
    // Each step of each unit comes here, and `flatMap` is slow.
    const found = this.bySquare.get("large")?.slice() ?? [];
    for (const key of keys) for (const solid of this.bySquare.get(key) ?? []) found.push(solid);
    return found;
  }

  private over(point: Point): Solid[] {
    return this.near(point, point).filter((solid) => isOver(solid, point) && isActive(solid, this.time));
  }

  /** The heights at which a unit can stand at a spot, the lowest first. None inside a wall. */
  heightsAt(point: Point): number[] {
    if (this.grid.isWall(point)) return [];
    const over = this.over(point);
    const hasRoom = (z: number) => over.every((solid) => topAt(solid, point) <= z || solid.z[0] >= z + UNIT_HEIGHT);
    const surfaces = new Set([0, ...over.map((solid) => topAt(solid, point))]);
    return [...surfaces]
      .filter((z) => Number.isFinite(z) && hasRoom(z))
      .map(roundTime)
      .sort((a, b) => a - b);
  }

  /** Where a unit that is put at a point stands: no lower than the lowest place there. Null inside a wall. */
  standAt(point: Point): Point | null {
    const [lowest] = this.heightsAt(point);
    return lowest === undefined ? null : { ...point, z: lowest === 0 ? point.z : Math.max(point.z, lowest) };
  }

  /** The height of what a unit at a point would come down on, or step up on to. */
  floorAt(point: Point): number {
    if (!this.hasHeights) return 0;
    let floor = 0;
    for (const solid of this.near(point, point)) {
      const top = isOver(solid, point) && isActive(solid, this.time) ? topAt(solid, point) : 0;
      if (top > floor && top <= point.z + STEP_HEIGHT) floor = top;
    }
    return floor;
  }

  /** How high a unit's feet can go at a point before its head meets something. */
  ceilingAt(point: Point): number {
    const limits = this.over(point).map(({ z }) => z[0] - UNIT_HEIGHT);
    return Math.min(...limits.filter((feet) => feet >= point.z));
  }

  /** Whether a unit can take a short, level step. One that is inside something, such as a door that shut on it, can leave. */
  canStep(from: Point, to: Point): boolean {
    for (const solid of this.near(from, to)) {
      const inside =
        solid.z[0] < from.z + UNIT_HEIGHT && isActive(solid, this.time) ? clipLine(solid, from, to, GROUND) : null;
      if (inside && !isOver(solid, from) && topAt(solid, between(from, to, inside[0])) > from.z + STEP_HEIGHT)
        return false;
    }
    return this.grid.isClear(from, to);
  }

  /** Whether no solid, of any height, is on or over the ground between two points. */
  isBare(from: Point, to: Point): boolean {
    return this.near(from, to).every((solid) => clipLine(solid, from, to, GROUND) === null);
  }

  /** Whether two units that stand at these points see each other. */
  isClear(from: Point, to: Point): boolean {
    const isHidden = this.solids.length > 0 && this.solidHit(raised(from, EYE_HEIGHT), raised(to, EYE_HEIGHT)) !== null;
    return !isHidden && this.grid.isClear(from, to);
  }

  /** The first point of a straight line that is on a wall, a solid or the ground. Null if there is none. */
  raycast(from: Point, to: Point): Point | null {
    const toGround = from.z >= 0 && to.z < 0 ? from.z / (from.z - to.z) : null;
    const shares = [this.solidHit(from, to), this.gridHit(from, to), toGround].filter((share) => share !== null);
    if (shares.length === 0) return null;
    const { x, y, z } = between(from, to, Math.min(...shares));
    return { x: roundTime(x) + 0, y: roundTime(y) + 0, z: roundTime(z) + 0 };
  }

  private solidHit(from: Point, to: Point): number | null {
    let first: number | null = null;
    for (const solid of this.near(from, to)) {
      const share = isActive(solid, this.time) ? rayHit(solid, from, to) : null;
      if (share !== null && share < (first ?? 2)) first = share;
    }
    return first;
  }

  private gridHit(from: Point, to: Point): number | null {
    if (this.grid.isClear(from, to)) return null;
    let [clear, blocked] = [0, 1];
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = (clear + blocked) / 2;
      if (this.grid.isClear(from, between(from, to, middle))) clear = middle;
      else blocked = middle;
    }
    return blocked;
  }
}
