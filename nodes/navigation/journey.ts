import type { Run, Status } from "../../runtime/engine/run.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { isDisabling } from "../../runtime/game/control.ts";
import type { Point, Unit } from "../../runtime/game/frame.ts";
import type { Order } from "../../runtime/game/game.ts";
import { groundDistance, headingTo, pointAlong } from "../../runtime/game/geometry.ts";
import { TALL } from "../../runtime/terrain/terrain.ts";
import { exactly, hasPassed } from "../../runtime/time.ts";
import { counted } from "../../runtime/wording.ts";
import { Course } from "./course.ts";
import { type Asker, type PathAnswer, pathTo } from "./path-request.ts";
import { isPaused } from "./pause-movement.ts";
import { type Navigation, publish } from "./state.ts";
import type { Steps } from "./steps.ts";
import { addToTrail } from "./trail.ts";

/** When a journey counts as stuck or off its path, and when it gives up. */
export interface Limits {
  stuckSeconds: number;
  stuckYards: number;
  offPath: number;
  maxStuck: number;
  maxRepath: number;
}

export interface Goal {
  to: Point;
  within: number;
  /** It goes in a straight line, unless a recovery asks for a path. */
  direct?: boolean;
  /** It never counts as stuck or off the path. */
  blind?: boolean;
  /** It keeps facing as it does. */
  sideways?: boolean;
  /** Of a point in a route: the yards of the route before the stretch to it, and after it. */
  route?: { index: number; before: number; after: number };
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

/** Getting this many yards nearer than ever before is headway, after which the counts start again. */
const HEADWAY = 8;
/** Yards. */
const SAME_SPOT = 2;

const journeys = new WeakMap<Run, Journey>();

/** The one that is moving the character. */
export const journeyOf = (run: Run) => journeys.get(run);

/**
 * Takes the character to one goal after another, for one node. It knows the game only by its commands to
 * move and to find a path, and goes by positions alone, so it works the same in any game.
 */
export class Journey {
  snag: Snag | null = null;
  /** Where each node of the recovery has been tried. */
  readonly tried = new Map<string, { at: Point; passed: boolean }[]>();
  /** Where it has come off the path. */
  private strayed: Point[] = [];
  private readonly run: Run;
  private goal: Goal;
  private course: Course | null = null;
  private request: Steps<PathAnswer> | null = null;
  /** Why it wants a path, if it has had one. */
  private replanning: string | null = null;
  private order: Order | null = null;
  private sentAt = 0;
  private still = { at: { x: 0, y: 0, z: 0 }, since: 0 };
  private counts = { stuck: 0, repaths: 0, least: Number.POSITIVE_INFINITY };
  /** Yards of the stretch to the goal that are behind it, and that were still ahead at the last tick. */
  private gone = 0;
  private left: number | null = null;
  private stopped = false;

  /** The node's child, if it has one, is its recovery. */
  constructor(
    private readonly node: Asker,
    private readonly limits: Limits,
    goal: Goal,
  ) {
    this.run = node.run;
    this.goal = goal;
    journeys.set(this.run, this);
    this.setOut(goal);
  }

  private get player(): Unit {
    return this.run.game.frame.player;
  }

  get destination(): Point {
    return this.goal.to;
  }

  setOut(goal: Goal): void {
    this.endRecovery();
    Object.assign(this, { goal, course: null, request: null, replanning: null, gone: 0, left: null });
    this.counts = { stuck: 0, repaths: 0, least: Number.POSITIVE_INFINITY };
    this.tried.clear();
    this.strayed = [];
    if (journeyOf(this.run) === this)
      publish(this.run, {
        destination: goal.to,
        failure: "",
        path: [],
        waypoint: 0,
        routePoint: goal.route?.index ?? 0,
        stuck: 0,
      });
  }

  /** Asks for a new path at the next chance. Gives false if its node is one that never has any. */
  replan(why: string): boolean {
    const canAsk = this.node.params.patience !== undefined && !this.goal.blind;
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
    this.run.signal("nav.arrived", showValue(this.goal.to));
    return "success";
  }

  fail({ reason, detail }: Failure): "failure" {
    if (reason === "") {
      this.abandon();
      return this.node.fail("cancelled", detail);
    }
    this.release({ fullState: "failed", failure: reason });
    this.run.signal("nav.failed", reason);
    return this.node.fail(reason, detail);
  }

  /** "reached" leaves it to the node to go on to another goal, or to arrive. */
  tick(): "running" | "reached" | Failure {
    if (journeyOf(this.run) !== this)
      return { reason: "", detail: this.stopped ? "it was stopped" : "another move took over" };
    if (this.course === null && this.isThere()) return "reached";
    if (this.mustWait()) {
      this.endRecovery();
      this.stand();
      this.show("deferred");
      return this.node.wait(isPaused(this.run) ? "a pause to end" : "a cast to end");
    }
    if (this.snag !== null && this.recover() === "running") return "running";
    return (
      (this.course === null || this.replanning !== null ? this.plan() : null) ?? this.follow(this.course as Course)
    );
  }

  private isThere(): boolean {
    const { position } = this.player;
    const { to, within } = this.goal;
    return groundDistance(position, to) <= within + 1e-9 && Math.abs(position.z - to.z) <= Math.max(within, TALL);
  }

  private mustWait(): boolean {
    const { catalog, frame } = this.run.game;
    const { cast } = frame.player;
    if (isPaused(this.run) || (frame.castPending && !frame.player.moving)) return true;
    return cast !== null && !catalog.spells.find(({ id }) => id === cast.spellId)?.whileMoving;
  }

  /** Gives nothing once there is a course. */
  private plan(): "running" | Failure | null {
    const { run, goal, replanning } = this;
    if (this.request === null && replanning !== null) {
      if (++this.counts.repaths > this.limits.maxRepath)
        return {
          reason: "max_repath_exceeded",
          detail: `${counted(this.limits.maxRepath, "new path")} made no headway`,
        };
      run.signal("nav.repath.start", replanning);
    }
    let answer: PathAnswer | undefined = [goal.to];
    if (!goal.direct || replanning !== null) {
      if (this.request === null) this.show(replanning === null ? "awaiting_path" : "repathing");
      this.request ??= pathTo(this.node, goal.to);
      answer = this.request.next().value;
    }
    if (answer === undefined) {
      this.stand();
      this.show(replanning === null ? "awaiting_path" : "repathing");
      return this.node.wait("a path");
    }
    if (typeof answer === "string")
      return {
        reason: answer,
        detail:
          answer === "unreachable" ? `there is no path to ${showValue(goal.to)}` : "the path service gave no path",
      };
    Object.assign(this, {
      course: new Course(answer, this.player.position),
      request: null,
      replanning: null,
      order: null,
      left: null,
    });
    publish(run, { path: answer });
    if (replanning !== null) run.signal("nav.repath.done", counted(answer.length, "point"));
    return null;
  }

  private follow(course: Course): "running" | "reached" | Failure {
    const { run, goal, player } = this;
    for (let to = course.waypoint; to !== undefined; to = course.waypoint) {
      if (course.remaining(player.position) <= goal.within && goal.within > 0) break;
      if (this.order === null) {
        this.order = run.send(
          { type: goal.sideways ? "strafe" : "move", to, within: course.isLast ? goal.within : 0 },
          this.node.key,
        );
        this.sentAt = run.time;
        this.still = { at: { ...player.position }, since: run.time };
      }
      const { state, reason } = this.order;
      if (state === "refused" || state === "cancelled")
        return { reason: state === "refused" ? state : "", detail: reason };
      // The next order is sent early enough to arrive when the character does.
      const lead = course.isLast ? 0 : groundDistance({ x: 0, y: 0, z: 0 }, player.velocity) * run.game.frame.latency;
      const isSoon =
        groundDistance(player.position, to) < lead && hasPassed(run.game.frame.latency, this.sentAt, run.time);
      if (state === "running" && !isSoon) return this.watch(course, to);
      if (course.isBelow(player) && !goal.direct) return this.stray(to);
      course.advance();
      this.order = null;
      if (course.waypoint) run.signal("nav.waypoint", `${course.index} of ${course.points.length}`, { quiet: true });
    }
    return "reached";
  }

  private watch(course: Course, toward: Point): "running" | Failure {
    const { run, player, limits, counts, goal } = this;
    const { position } = player;
    const remaining = course.remaining(position);
    this.gone += (this.left ?? remaining) - remaining;
    this.left = remaining;
    if (remaining <= counts.least - HEADWAY) this.counts = { stuck: 0, repaths: 0, least: remaining };
    const { before = 0, after = 0 } = goal.route ?? {};
    const behind = Math.max(0, before + this.gone);
    const progress = exactly(behind / (behind + remaining + after || 1));
    publish(run, { waypoint: course.index, remaining: exactly(remaining + after), progress, stuck: this.counts.stuck });
    this.show("following_path");
    if (goal.blind) return "running";

    const isHeld = player.controls.some((control) => isDisabling(control) || control.kind === "root");
    if (isHeld || groundDistance(position, this.still.at) >= limits.stuckYards)
      this.still = { at: { ...position }, since: run.time };
    if (!player.airborne && (course.isAside(player, limits.offPath) || (course.isBelow(player) && !goal.direct)))
      return this.stray(toward);
    return hasPassed(limits.stuckSeconds + run.game.frame.latency, this.still.since, run.time)
      ? this.getStuck(toward)
      : "running";
  }

  /** To come off the path twice at one spot is to slide along something, which a new path alone does not cure. */
  private stray(toward: Point): "running" | Failure {
    const at = { ...this.player.position };
    this.run.signal("nav.offPath", showValue(at));
    if (this.strayed.some((spot) => groundDistance(spot, at) <= SAME_SPOT)) return this.getStuck(toward);
    this.strayed.push(at);
    if (this.goal.direct) this.course?.restart(this.player.position);
    else this.replan("off the path");
    return "running";
  }

  private getStuck(toward: Point): "running" | Failure {
    const { run } = this;
    const at = { ...this.player.position };
    run.stuck++;
    // To be stuck has its own limit.
    this.counts.repaths = 0;
    addToTrail(run, "stuck", at);
    publish(run, { stuck: ++this.counts.stuck, obstacle: pointAlong(at, headingTo(at, toward), 1) });
    run.signal("nav.stuck", showValue(at));
    const recovers = this.node.children.length > 0;
    if (!recovers || this.counts.stuck > this.limits.maxStuck) {
      const times = recovers ? `, ${counted(this.counts.stuck, "time")} with no headway` : ", with no recovery";
      return { reason: "max_stuck_exceeded", detail: `stuck at ${showValue(at)}${times}` };
    }
    this.stand();
    this.snag = { at, toward, gap: null };
    this.show("recovering");
    this.recover();
    return "running";
  }

  /** However the recovery ends, the journey goes on. If it is stuck again, that counts. */
  private recover(): Status {
    const status = this.node.children[0]?.tick() ?? "failure";
    if (status === "running") return status;
    this.snag = null;
    this.course?.restart(this.player.position);
    if (status === "success") this.run.signal("nav.recovered");
    return status;
  }

  private endRecovery(): void {
    if (this.snag === null) return;
    this.node.haltChildren();
    this.snag = null;
    this.course?.restart(this.player.position);
  }

  private show(phase: string): "running" {
    publish(this.run, { fullState: `navigating.${phase}` });
    return "running";
  }

  private stand(): void {
    if (this.order !== null) this.run.cancel(this.order);
    this.order = null;
  }

  private release(changes: Partial<Navigation>): void {
    this.endRecovery();
    this.stand();
    if (journeyOf(this.run) !== this) return;
    journeys.delete(this.run);
    publish(this.run, changes);
  }
}
