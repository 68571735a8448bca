import type { Point } from "../../game/frame.ts";
import { groundDistance, headingTo, pointAlong } from "../../game/geometry.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { counted } from "../../runtime/wording.ts";
import { avoidZonesOf } from "./avoidance.ts";
import { type Asker, findPath, type PathAnswer, pathFromHere } from "./path-request.ts";
import type { Steps } from "./steps.ts";

/** A path, and how many yards short of its end the goal is reached. */
export type Way = { points: readonly Point[]; within: number } | Exclude<PathAnswer, readonly Point[]>;

/** Degrees round a goal that cannot be stood on at which a spot in range is tried, from the player's side. */
const SIDES = [0, 45, -45, 90, -90, 135, -135, 180];
/** The share of the range at which such a spot is. */
const WELL_WITHIN = 0.9;
/** Yards from where a path that was asked for ahead begins, within which it is still of use. */
const NEAR_START = 5;

/** Gets one node its paths. When the service makes it wait, it asks for those of a route's next stretches ahead. */
export class Wayfinder {
  private isSlow = false;
  private ahead = new Map<Point, { from: Point; steps: Steps<PathAnswer>; answer?: PathAnswer }>();
  private zones = "";

  constructor(private readonly asker: Asker) {}

  /** To be called on every tick, with the points that are to come. */
  lookAhead(from: Point, upcoming: readonly Point[]): void {
    if (!this.isSlow) return;
    this.dropIfStale();
    const known = this.ahead;
    this.ahead = new Map();
    upcoming.forEach((to, index) => {
      const start = upcoming[index - 1] ?? from;
      const stretch = known.get(to) ?? { from: start, steps: findPath(this.asker, start, to) };
      stretch.answer ??= stretch.steps.next().value;
      this.ahead.set(to, stretch);
    });
  }

  /** From where the player stands, and with its events. */
  *find(to: Point, within: number): Steps<Way> {
    const { run } = this.asker;
    const since = run.time;
    run.signal("nav.path.requested", showValue(to), { quiet: true });
    const way = yield* this.search(to, within);
    this.isSlow ||= run.time > since;
    if (typeof way === "string") run.signal("nav.path.failed", way);
    else run.signal("nav.path.received", counted(way.points.length, "point"), { quiet: true });
    return way;
  }

  private *search(to: Point, within: number): Steps<Way> {
    const { position } = this.asker.run.game.frame.player;
    this.dropIfStale();
    const stretch = this.ahead.get(to);
    this.ahead.delete(to);
    const isOfUse = stretch && groundDistance(stretch.from, position) <= NEAR_START;
    let answer = isOfUse ? (stretch.answer ?? (yield* stretch.steps)) : undefined;
    if (typeof answer !== "object") answer = yield* pathFromHere(this.asker, to);
    if (typeof answer === "object") return { points: answer, within };
    for (const side of answer === "unreachable" && within > 1 ? SIDES : []) {
      const spot = pointAlong({ ...to, z: position.z }, headingTo(to, position) + side, WELL_WITHIN * within);
      const points = yield* pathFromHere(this.asker, spot);
      if (points !== "unreachable") return typeof points === "string" ? points : { points, within: 0 };
    }
    return answer;
  }

  private dropIfStale(): void {
    const all = avoidZonesOf(this.asker.run);
    const zones = JSON.stringify([all.length, all.at(-1)]);
    if (zones !== this.zones) this.ahead.clear();
    this.zones = zones;
  }
}
