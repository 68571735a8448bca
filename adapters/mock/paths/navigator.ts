import type { Point, Unit } from "../../../game/frame.ts";
import { centreDistance, groundDistance } from "../../../game/geometry.ts";
import { between, isActive, isDoor, isMapped, solidOf } from "../../../game/terrain/solid.ts";
import { STEP_HEIGHT, type TerrainPlan, UNIT_HEIGHT } from "../../../game/terrain/terrain.ts";
import { roundTime } from "../../../runtime/time.ts";
import { noGoCircles, outsideNoGo } from "../army/no-go.ts";
import type { Fighter } from "../fighter.ts";
import { hasArrived, speedOf, stepToward } from "../movement.ts";
import { standStill } from "../orders.ts";
import type { World } from "../world.ts";
import { type Approach, Pathfinder } from "./pathfinder.ts";

/** Seconds until a unit may search the mesh again. A search that finds no way has had to try every way. */
const SEARCH_INTERVAL = 0.5;
const FAILED_SEARCH_INTERVAL = 1;
/** A path is stale once its goal has moved this many yards, or this share of the way to it if that is more. */
const GOAL_SLACK = 0.5;
const GOAL_SLACK_SHARE = 0.1;
/** Yards ahead at which a unit notices a wall. */
const LOOK_AHEAD = 0.25;

/** The path that a unit is on, and what it was planned from. */
export interface UnitPath extends Approach {
  readonly pathfinder: Pathfinder;
  readonly noGo: readonly Unit[];
  readonly from: Point;
  readonly goal: Point;
  readonly keptUntil: number;
  /** The index of the corner that is next. Past the last, the unit heads for wherever its goal is now. */
  next: number;
  /** Where the last step left the unit. If it is elsewhere, something else has moved it. */
  readonly at: Point;
  isStale: boolean;
  /** The unit is short of its goal, and can get no nearer. */
  isDeadEnd: boolean;
}

const isSame = (a: Point, b: Point) => a.x === b.x && a.y === b.y && a.z === b.z;

function spotAhead({ position }: Fighter, to: Point, yards = LOOK_AHEAD): Point {
  return { ...between(position, to, Math.min(1, yards / groundDistance(position, to))), z: position.z };
}

/** A squad plans a march or an attack on the map, as the player does. */
const goesByMap = ({ ownSquad }: Fighter) =>
  ownSquad !== null && ownSquad.order.kind !== "hold" && ownSquad.order.kind !== "patrol";

/** Leads the units that move by themselves over a terrain. A world with nothing to go round has none. */
export class Navigator {
  /** One knows the mapped walls and the doors that are shut, and the other the unmapped walls too. */
  private pathfinders: { map?: Pathfinder; ground?: Pathfinder } = {};
  private doorsChangeAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly world: World,
    private readonly plan: TerrainPlan,
  ) {}

  /** Moves a unit for some seconds along a path to within some yards of a point, or as near as it can get. */
  follow(unit: Fighter, to: Point, within: number, seconds: number): void {
    const { world } = this;
    const rise = world.terrain.hasHeights ? Math.abs(to.z - unit.position.z) : 0;
    const across = rise > UNIT_HEIGHT ? Math.sqrt(Math.max(0, within * within - rise * rise)) : within;
    if (speedOf(unit) === 0 || (hasArrived(unit, to, across) && rise <= Math.max(within, UNIT_HEIGHT))) {
      if (unit.path !== null) unit.path.isDeadEnd = false;
      standStill(world, unit);
      return;
    }
    const path = this.pathOf(unit, to);
    const corner = this.nextCorner(unit, path);
    if (corner) stepToward(world, unit, corner, 0, seconds);
    else if (path.arrives) stepToward(world, unit, to, across, seconds);
    else this.edgeToward(unit, to, across, seconds);
    if (!unit.airborne) Object.assign(path.at, unit.position);
    path.isDeadEnd = !unit.moving && !path.isStale && !unit.airborne;
  }

  private nextCorner(unit: Fighter, path: UnitPath): Point | undefined {
    for (let corner = path.corners[path.next]; corner; corner = path.corners[++path.next])
      if (!hasArrived(unit, corner, 0)) return corner;
    return undefined;
  }

  /** Where the mesh ends, a unit goes on: up to a wall and along it, through a gap too fine for the mesh, or down a ledge. */
  private edgeToward(unit: Fighter, to: Point, within: number, seconds: number): void {
    const { world } = this;
    const { position } = unit;
    const isBelow = (z: number) => z < position.z - STEP_HEIGHT;
    const heading = [to, { ...to, x: position.x }, { ...to, y: position.y }].find((point) => {
      if (hasArrived(unit, point, 0)) return false;
      const spot = spotAhead(unit, point, Math.max(LOOK_AHEAD, speedOf(unit) * seconds));
      const fallsInVain = !unit.airborne && isBelow(world.terrain.floorAt(spot)) && !isBelow(to.z);
      return !fallsInVain && world.terrain.canStep(position, spot) && outsideNoGo(world, spot) === spot;
    });
    if (heading) stepToward(world, unit, heading, heading === to ? within : 0, seconds);
    else standStill(world, unit);
  }

  private pathOf(unit: Fighter, to: Point): UnitPath {
    const { path } = unit;
    const pathfinder = this.pathfinderOf(unit);
    if (path === null) return this.planPath(unit, to, pathfinder);
    if (unit.airborne) return path;
    if (!path.isStale) {
      path.isStale = path.pathfinder !== pathfinder || this.hasGoneStale(unit, path, to);
      if (path.isStale) this.wakeAt(path.keptUntil);
    }
    return path.isStale && this.world.time >= path.keptUntil ? this.planPath(unit, to, pathfinder) : path;
  }

  private hasGoneStale(unit: Fighter, path: UnitPath, to: Point): boolean {
    const { terrain, field } = this.world;
    const { position } = unit;
    const slack = Math.max(GOAL_SLACK, path.arrives ? GOAL_SLACK_SHARE * groundDistance(position, to) : 0);
    if (path.noGo !== field.noGo || !isSame(path.at, position) || centreDistance(path.goal, to) > slack) return true;
    const heading = this.nextCorner(unit, path) ?? (path.arrives ? to : null);
    const isAsPlanned = isSame(path.from, position) && isSame(path.goal, to);
    return heading !== null && !isAsPlanned && !terrain.canStep(position, spotAhead(unit, heading));
  }

  private planPath(unit: Fighter, to: Point, pathfinder: Pathfinder): UnitPath {
    const { world } = this;
    const from = { ...unit.position };
    const { corners, arrives } = pathfinder.approach(from, to, noGoCircles(world, from, to));
    const interval = !arrives ? FAILED_SEARCH_INTERVAL : corners.length > 0 ? SEARCH_INTERVAL : 0;
    unit.path = {
      corners,
      arrives,
      pathfinder,
      noGo: world.field.noGo,
      from,
      goal: { ...to },
      keptUntil: roundTime(world.time + interval),
      next: 0,
      at: { ...from },
      isStale: false,
      isDeadEnd: false,
    };
    return unit.path;
  }

  private pathfinderOf(unit: Fighter): Pathfinder {
    const { time } = this.world;
    const { walls = [] } = this.plan;
    if (time >= this.doorsChangeAt) {
      const moments = walls.flatMap(({ closesAt = time, opensAt = time }) => [closesAt, opensAt]);
      this.doorsChangeAt = Math.min(...moments.filter((moment) => moment > time));
      this.pathfinders = {};
      this.wakeAt(this.doorsChangeAt);
    }
    const kind = goesByMap(unit) ? "map" : "ground";
    this.pathfinders[kind] ??= new Pathfinder(
      this.plan,
      walls.filter((wall) => (isDoor(wall) ? isActive(solidOf(wall), time) : kind === "ground" && !isMapped(wall))),
    );
    return this.pathfinders[kind];
  }

  /** A world at rest is not stepped until its next event, so what a waiting unit waits for must be one. */
  private wakeAt(time: number): void {
    if (time > this.world.time && Number.isFinite(time)) this.world.queue.schedule(time, () => {});
  }
}
