import type { Point } from "../../game/frame.ts";
import { groundDistance, headingTo, pointAlong } from "../../game/geometry.ts";
import type { GameRun } from "../../game/run.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { counted } from "../../runtime/wording.ts";
import { avoidZonesOf } from "./avoidance.ts";
import type { Coroutine } from "./coroutine.ts";
import { findPath, type PathAnswer, type PathClient, pathFromHere } from "./path-request.ts";

/** A path, and how many yards short of its end the goal is reached. */
export type PathResult = { points: readonly Point[]; within: number } | Exclude<PathAnswer, readonly Point[]>;

/** Degrees round a goal that cannot be stood on at which a spot in range is tried, from the player's side. */
const SIDES = [0, 45, -45, 90, -90, 135, -135, 180];
/** The share of the range at which such a spot is. */
const WELL_WITHIN = 0.9;
/** Yards from where a path that was asked for ahead begins, within which it is still usable. */
const NEAR_START = 5;

function stampOfZones(run: GameRun): string {
  const all = avoidZonesOf(run);
  return JSON.stringify([all.length, all.at(-1)]);
}

/** Requests paths for one node. If the service is slow, it prefetches those of a route's next segments. */
export class PathPlanner {
  private isSlow = false;
  private ahead = new Map<Point, { from: Point; coroutine: Coroutine<PathAnswer>; answer?: PathAnswer }>();
  /** The avoid zones as they were for the paths ahead, and for the one that was asked for last. */
  private zones = "";
  private zonesOfLast = "";

  constructor(private readonly client: PathClient) {}

  /** Whether avoid zones have come or gone since it was last asked for a path. */
  get isOutdated(): boolean {
    return this.zonesOfLast !== stampOfZones(this.client.run);
  }

  /** To be called on every tick, with the points that are to come. */
  lookAhead(from: Point, upcoming: readonly Point[]): void {
    if (!this.isSlow) return;
    this.dropIfStale();
    const known = this.ahead;
    this.ahead = new Map();
    upcoming.forEach((to, index) => {
      const start = upcoming[index - 1] ?? from;
      const stretch = known.get(to) ?? { from: start, coroutine: findPath(this.client, start, to) };
      stretch.answer ??= stretch.coroutine.next().value;
      this.ahead.set(to, stretch);
    });
  }

  /** From where the player stands, and with its events. */
  *find(to: Point, within: number): Coroutine<PathResult> {
    const { run } = this.client;
    const since = run.time;
    run.signal("nav.path.requested", showValue(to), { quiet: true });
    const result = yield* this.search(to, within);
    this.isSlow ||= run.time > since;
    if (typeof result === "string") run.signal("nav.path.failed", result);
    else run.signal("nav.path.received", counted(result.points.length, "point"), { quiet: true });
    return result;
  }

  private *search(to: Point, within: number): Coroutine<PathResult> {
    const { position } = this.client.run.game.frame.player;
    this.dropIfStale();
    this.zonesOfLast = this.zones;
    const stretch = this.ahead.get(to);
    this.ahead.delete(to);
    const isUsable = stretch && groundDistance(stretch.from, position) <= NEAR_START;
    let answer = isUsable ? (stretch.answer ?? (yield* stretch.coroutine)) : undefined;
    if (typeof answer !== "object") answer = yield* pathFromHere(this.client, to);
    if (typeof answer === "object") return { points: answer, within };
    for (const side of answer === "unreachable" && within > 1 ? SIDES : []) {
      const spot = pointAlong({ ...to, z: position.z }, headingTo(to, position) + side, WELL_WITHIN * within);
      const points = yield* pathFromHere(this.client, spot);
      if (points !== "unreachable") return typeof points === "string" ? points : { points, within: 0 };
    }
    return answer;
  }

  private dropIfStale(): void {
    const zones = stampOfZones(this.client.run);
    if (zones !== this.zones) this.ahead.clear();
    this.zones = zones;
  }
}
