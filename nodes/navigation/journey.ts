import type { Point, Unit } from "../../game/frame.ts";
import type { Order } from "../../game/game.ts";
import { groundDistance, groundSpeed, headingTo, pointAlong } from "../../game/geometry.ts";
import type { GameRun } from "../../game/run.ts";
import { UNIT_HEIGHT } from "../../game/terrain/terrain.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { hasPassed, roundTime } from "../../runtime/time.ts";
import { counted } from "../../runtime/wording.ts";
import { Course } from "./course.ts";
import type { Asker } from "./path-request.ts";
import { isPaused } from "./pause-movement.ts";
import { type Navigation, publish } from "./state.ts";
import type { Steps } from "./steps.ts";
import { addToTrail } from "./trail.ts";
import { type Limits, Vigil } from "./vigil.ts";
import { type Way, Wayfinder } from "./wayfinder.ts";

export interface Goal {
  to: Point;
  within: number;
  /** It goes in a straight line, unless a recovery asks for a path. */
  direct?: boolean;
  /** The point only gives a direction, so there is no path to it and no progress toward it. */
  bearing?: boolean;
  /** It never counts as stuck or off the path. */
  blind?: boolean;
  /** It keeps facing as it does. */
  sideways?: boolean;
  /** Of a point in a route: the yards of the route before the stretch to it and after it, and the next few points. */
  route?: { index: number; before: number; after: number; upcoming: readonly Point[] };
}

/** Where a journey is stuck. */
export interface Snag {
  at: Point;
  toward: Point;
  /** Where a Probe found a way past: yards to the left, or below 0 to the right. */
  gap: number | null;
}

export interface Failure {
  reason: Navigation["failure"];
  detail: string;
}

const journeys = new WeakMap<GameRun, Journey>();

/** The one that is moving the character. */
export const journeyOf = (run: GameRun) => journeys.get(run);

/** Whether movement has to wait: for a pause, or for a cast that it would cut short. */
export function mustWait(run: GameRun): boolean {
  const { catalog, frame } = run.game;
  const { cast, moving } = frame.player;
  if (isPaused(run) || (frame.castPending && !moving)) return true;
  return cast !== null && !catalog.spells.find(({ id }) => id === cast.spellId)?.whileMoving;
}

/**
 * Takes the character to one goal after another, for one node. It knows the game only by its commands to
 * move and to find a path, and goes by positions alone, so it works the same in any game.
 */
export class Journey {
  snag: Snag | null = null;
  /** Where each node of the recovery has been tried. */
  readonly tried = new Map<string, { at: Point; passed: boolean }[]>();
  private readonly run: GameRun;
  /** The journey of whose recovery this one is a part. That one stays on show, and goes on afterwards. */
  private readonly outer: Journey | undefined;
  private readonly wayfinder: Wayfinder;
  private goal: Goal;
  private vigil: Vigil;
  private course: Course | null = null;
  private request: Steps<Way> | null = null;
  /** A goal that has moved. The old course is kept to until its path has come. */
  private chase: { goal: Goal; request: Steps<Way> } | null = null;
  /** Why it wants a path, if it has had one. */
  private replanning: string | null = null;
  private order: Order | null = null;
  private sentAt = 0;
  /** Yards of the stretch to the goal that are behind it, and that were still ahead at the last tick. */
  private gone = 0;
  private left: number | null = null;
  private stopped = false;
  private isTickingRecovery = false;

  /** The node's child, if it has one, is its recovery. */
  constructor(
    private readonly node: Asker,
    limits: Limits,
    goal: Goal,
  ) {
    this.run = node.run;
    this.goal = goal;
    this.vigil = new Vigil(limits);
    this.wayfinder = new Wayfinder(node);
    for (this.outer = journeyOf(this.run); this.outer && !this.outer.isTickingRecovery; ) this.outer = this.outer.outer;
    journeys.set(this.run, this);
    this.setOut(goal);
  }

  private get player(): Unit {
    return this.run.game.frame.player;
  }

  private get hasTheCharacter(): boolean {
    for (let journey = journeyOf(this.run); journey; journey = journey.outer) if (journey === this) return true;
    return false;
  }

  get destination(): Point {
    return this.goal.to;
  }

  setOut(goal: Goal): void {
    this.endRecovery();
    Object.assign(this, { goal, course: null, request: null, chase: null, replanning: null, gone: 0, left: null });
    this.vigil = new Vigil(this.vigil.limits);
    this.tried.clear();
    this.publish({
      destination: goal.to,
      failure: "",
      path: [],
      waypoint: 0,
      routePoint: goal.route?.index ?? 0,
      stuck: 0,
    });
  }

  /** Heads for where its goal is now, as soon as there is a path. It does nothing while it is busy with another. */
  pursue(goal: Goal): void {
    if (this.course !== null && this.snag === null && this.replanning === null)
      this.chase ??= { goal, request: this.wayfinder.find(goal.to, goal.within) };
  }

  /** Asks for a new path at the next chance. Gives false if its node or its goal never has any. */
  replan(why: string): boolean {
    const canAsk = this.node.params.patience !== undefined && !this.goal.blind && !this.goal.bearing;
    if (canAsk) this.replanning ??= why;
    return canAsk;
  }

  /** Ends it from outside. Its node fails at its next tick. */
  stop(): void {
    this.stopped = true;
    this.abandon();
  }

  abandon(): void {
    this.release({ fullState: "idle", destination: null, path: [], waypoint: 0, remaining: 0, progress: 0 });
  }

  arrive(): "success" {
    this.release({ fullState: "arrived", remaining: 0, progress: 1 });
    if (!this.outer) this.run.signal("nav.arrived", showValue(this.goal.to));
    return "success";
  }

  fail({ reason, detail }: Failure): "failure" {
    if (reason === "") {
      this.abandon();
      return this.node.fail("cancelled", detail);
    }
    this.release({ fullState: "failed", failure: reason });
    if (!this.outer) this.run.signal("nav.failed", reason);
    return this.node.fail(reason, detail);
  }

  /** "reached" leaves it to the node to go on to another goal, or to arrive. */
  tick(): "running" | "reached" | Failure {
    if (!this.hasTheCharacter)
      return { reason: "", detail: this.stopped ? "it was stopped" : "another move took over" };
    if (this.course === null && this.isThere()) return "reached";
    if (mustWait(this.run)) {
      this.endRecovery();
      return this.wait("deferred", isPaused(this.run) ? "a pause to end" : "a cast to end");
    }
    if (this.snag !== null && this.recover() === "running") return "running";
    const outcome = this.catchUp() ?? this.plan() ?? this.follow(this.course as Course);
    if (this.goal.route && !this.goal.direct && this.request === null)
      this.wayfinder.lookAhead(this.goal.to, this.goal.route.upcoming);
    return outcome === "reached" && this.chase !== null ? this.wait("awaiting_path", "a path") : outcome;
  }

  private isThere(): boolean {
    const { position } = this.player;
    const { to, within } = this.goal;
    return (
      groundDistance(position, to) <= within + 1e-9 && Math.abs(position.z - to.z) <= Math.max(within, UNIT_HEIGHT)
    );
  }

  private catchUp(): Failure | null {
    const way = this.chase?.request.next().value;
    if (this.chase === null || way === undefined) return null;
    this.setOut(this.chase.goal);
    return this.take(way);
  }

  /** Gives nothing once there is a course. */
  private plan(): "running" | Failure | null {
    const { run, goal, replanning, vigil } = this;
    if (this.course !== null && replanning === null) return null;
    if (goal.direct && replanning === null) return this.take({ points: [goal.to], within: goal.within });
    const phase = replanning === null ? "awaiting_path" : "repathing";
    if (this.request === null) {
      if (replanning !== null && ++vigil.repaths > vigil.limits.maxRepath)
        return {
          reason: "max_repath_exceeded",
          detail: `${counted(vigil.limits.maxRepath, "new path")} made no headway`,
        };
      if (replanning !== null) run.signal("nav.repath.start", replanning);
      this.show(phase);
      this.request = this.wayfinder.find(goal.to, goal.within);
    }
    const way = this.request.next().value;
    return way === undefined ? this.wait(phase, "a path") : this.take(way);
  }

  private take(way: Way): Failure | null {
    if (way === "server_timeout") return { reason: way, detail: "the path service gave no path" };
    if (way === "unreachable") return { reason: way, detail: `there is no path to ${showValue(this.goal.to)}` };
    this.publish({ path: way.points });
    if (this.replanning !== null) this.run.signal("nav.repath.done", counted(way.points.length, "point"));
    const course = new Course(way.points, this.player.position, way.within);
    Object.assign(this, { course, request: null, replanning: null, order: null, left: null });
    return null;
  }

  private follow(course: Course): "running" | "reached" | Failure {
    const { run, goal, player } = this;
    const { latency } = run.game.frame;
    for (let to = course.waypoint; to !== undefined; to = course.waypoint) {
      if (course.within > 0 && course.remaining(player.position) <= course.within) break;
      const within = course.isLast ? course.within : 0;
      if (this.order === null) {
        this.order = run.send({ type: goal.sideways ? "strafe" : "move", to, within }, this.node.key);
        this.sentAt = run.time;
        this.vigil.rouse(player, run.time);
      }
      const { state, reason } = this.order;
      if (state === "refused" || state === "cancelled")
        return { reason: state === "refused" ? state : "", detail: reason };
      // The next order is sent early enough to arrive when the character does.
      const goesOn = !course.isLast || Boolean(goal.route?.upcoming.length);
      const lead = goesOn && latency > 0 ? within + groundSpeed(player.velocity) * latency : 0;
      const isSoon = groundDistance(player.position, to) < lead && hasPassed(latency, this.sentAt, run.time);
      if (state === "running" && !isSoon) return this.watch(course, to);
      if (course.isBelow(player) && !goal.direct) return this.stray(to);
      course.advance();
      if (course.waypoint === undefined) break;
      this.order = null;
      run.signal("nav.waypoint", `${course.index} of ${course.points.length}`, { quiet: true });
    }
    return "reached";
  }

  private watch(course: Course, toward: Point): "running" | Failure {
    const { run, player, vigil, goal } = this;
    const remaining = course.remaining(player.position);
    this.gone += (this.left ?? remaining) - remaining;
    this.left = remaining;
    vigil.noteRemaining(remaining);
    const { before = 0, after = 0 } = goal.route ?? {};
    const behind = Math.max(0, before + this.gone);
    const progress = roundTime(behind / (behind + remaining + after || 1));
    this.publish({
      waypoint: course.index,
      stuck: vigil.stuck,
      ...(!goal.bearing && { remaining: roundTime(remaining + after), progress }),
    });
    this.show("following_path");
    if (goal.blind) return "running";
    const isStuck = vigil.isStuck(player, run.time, run.game.frame.latency);
    if (!player.airborne && (course.isAside(player, vigil.limits.offPath) || (course.isBelow(player) && !goal.direct)))
      return this.stray(toward);
    return isStuck ? this.getStuck(toward) : "running";
  }

  /** To come off the path twice at one spot is to slide along something, which a new path alone does not cure. */
  private stray(toward: Point): "running" | Failure {
    const at = { ...this.player.position };
    this.run.signal("nav.offPath", showValue(at));
    if (this.vigil.straysAgain(at)) return this.getStuck(toward);
    if (this.goal.direct) this.course?.restart(at);
    else this.replan("off the path");
    return "running";
  }

  private getStuck(toward: Point): "running" | Failure {
    const { run, vigil } = this;
    const at = { ...this.player.position };
    run.stuck++;
    // To be stuck has its own limit.
    vigil.repaths = 0;
    vigil.stuck++;
    addToTrail(run, "stuck", at);
    this.publish({ stuck: vigil.stuck, obstacle: pointAlong(at, headingTo(at, toward), 1) });
    run.signal("nav.stuck", showValue(at));
    const recovers = this.node.children.length > 0;
    if (!recovers || vigil.stuck > vigil.limits.maxStuck) {
      const times = recovers ? `, ${counted(vigil.stuck, "time")} with no headway` : ", with no recovery";
      return { reason: "max_stuck_exceeded", detail: `stuck at ${showValue(at)}${times}` };
    }
    this.stand();
    Object.assign(this, { snag: { at, toward, gap: null }, chase: null });
    this.show("recovering");
    this.recover();
    return "running";
  }

  /** However the recovery ends, the journey goes on. If it is stuck again, that counts. */
  private recover(): Status {
    const { snag } = this;
    this.isTickingRecovery = true;
    const status = this.node.children[0]?.tick() ?? "failure";
    this.isTickingRecovery = false;
    if (status === "running") return this.node.wait("its recovery", `it got stuck at ${showValue(snag?.at ?? null)}`);
    this.snag = null;
    this.course?.skipOvershot(this.player.position);
    if (status === "success") this.run.signal("nav.recovered");
    return status;
  }

  private endRecovery(): void {
    if (this.snag === null) return;
    this.node.haltChildren();
    this.snag = null;
    this.course?.restart(this.player.position);
  }

  private publish(changes: Partial<Navigation>): void {
    if (!this.outer && this.hasTheCharacter) publish(this.run, changes);
  }

  private show(phase: string): void {
    this.publish({ fullState: `navigating.${phase}` });
  }

  private wait(phase: string, what: string): "running" {
    this.stand();
    this.show(phase);
    return this.node.wait(what);
  }

  private stand(): void {
    if (this.order !== null) this.run.cancel(this.order);
    this.order = null;
  }

  private release(changes: Partial<Navigation>): void {
    this.endRecovery();
    this.stand();
    if (!this.hasTheCharacter) return;
    if (this.outer) journeys.set(this.run, this.outer);
    else {
      journeys.delete(this.run);
      publish(this.run, changes);
    }
  }
}
