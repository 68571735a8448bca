import type { Point, Unit } from "../../game/frame.ts";
import type { Order } from "../../game/game.ts";
import { groundDistance, groundSpeed, headingTo, pointAlong } from "../../game/geometry.ts";
import type { GameRun } from "../../game/run.ts";
import { UNIT_HEIGHT } from "../../game/terrain/terrain.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { hasPassed, roundTime } from "../../runtime/time.ts";
import { counted } from "../../runtime/wording.ts";
import type { Coroutine } from "./coroutine.ts";
import type { Failure, Goal } from "./goal.ts";
import { PathCursor } from "./path-cursor.ts";
import { PathPlanner, type PathResult } from "./path-planner.ts";
import type { PathClient } from "./path-request.ts";
import { isPaused, mustWait } from "./pause-movement.ts";
import { type Navigation, publish } from "./state.ts";
import { StuckDetector, type StuckLimits, type StuckPoint } from "./stuck-detector.ts";
import { addToTrail } from "./trail.ts";

const followers = new WeakMap<GameRun, PathFollower>();

/** The follower that is moving the character. */
export const followerOf = (run: GameRun) => followers.get(run);

/**
 * Takes the character to one goal after another, for one node. It knows the game only by its commands to
 * move and to find a path, and goes by positions alone, so it works the same in any game.
 */
export class PathFollower {
  stuckPoint: StuckPoint | null = null;
  /** Where each node of the recovery has been tried. */
  readonly tried = new Map<string, { at: Point; passed: boolean }[]>();
  private readonly run: GameRun;
  /** The follower whose recovery started this one. Its state stays published, and it resumes afterwards. */
  private readonly outer: PathFollower | undefined;
  private readonly planner: PathPlanner;
  private goal: Goal;
  private detector: StuckDetector;
  private cursor: PathCursor | null = null;
  private request: Coroutine<PathResult> | null = null;
  /** A goal that has moved. The old path is followed until the new one arrives. */
  private chase: { goal: Goal; request: Coroutine<PathResult> } | null = null;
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
    private readonly node: PathClient,
    limits: StuckLimits,
    goal: Goal,
  ) {
    this.run = node.run;
    this.goal = goal;
    this.detector = new StuckDetector(limits);
    this.planner = new PathPlanner(node);
    for (this.outer = followerOf(this.run); this.outer && !this.outer.isTickingRecovery; )
      this.outer = this.outer.outer;
    followers.set(this.run, this);
    this.setGoal(goal);
  }

  private get player(): Unit {
    return this.run.game.frame.player;
  }

  private get hasControl(): boolean {
    for (let follower = followerOf(this.run); follower; follower = follower.outer) if (follower === this) return true;
    return false;
  }

  get destination(): Point {
    return this.goal.to;
  }

  setGoal(goal: Goal): void {
    this.endRecovery();
    Object.assign(this, { goal, cursor: null, request: null, chase: null, replanning: null, gone: 0, left: null });
    this.detector = new StuckDetector(this.detector.limits);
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
    if (this.cursor !== null && this.stuckPoint === null && this.replanning === null)
      this.chase ??= { goal, request: this.planner.find(goal.to, goal.within) };
  }

  /** Asks for a new path at the next chance. Returns false if its node or its goal never has any. */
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
    if (!this.hasControl) return { reason: "", detail: this.stopped ? "it was stopped" : "another move took over" };
    if (this.cursor === null && this.isThere()) return "reached";
    if (mustWait(this.run)) {
      this.endRecovery();
      return this.wait("deferred", isPaused(this.run) ? "a pause to end" : "a cast to end");
    }
    if (this.stuckPoint !== null && this.recover() === "running") return "running";
    const outcome = this.pollChase() ?? this.plan() ?? this.follow(this.cursor as PathCursor);
    if (this.goal.route && !this.goal.direct && this.request === null)
      this.planner.lookAhead(this.goal.to, this.goal.route.upcoming);
    return outcome === "reached" && this.chase !== null ? this.wait("awaiting_path", "a path") : outcome;
  }

  private isThere(): boolean {
    const { position } = this.player;
    const { to, within } = this.goal;
    return (
      groundDistance(position, to) <= within + 1e-9 && Math.abs(position.z - to.z) <= Math.max(within, UNIT_HEIGHT)
    );
  }

  private pollChase(): Failure | null {
    const result = this.chase?.request.next().value;
    if (this.chase === null || result === undefined) return null;
    this.setGoal(this.chase.goal);
    return this.acceptPath(result);
  }

  /** Returns null once there is a path. */
  private plan(): "running" | Failure | null {
    const { run, goal, replanning, detector } = this;
    if (this.cursor !== null && replanning === null) return null;
    if (goal.direct && replanning === null) return this.acceptPath({ points: [goal.to], within: goal.within });
    const phase = replanning === null ? "awaiting_path" : "repathing";
    if (this.request === null) {
      const { maxRepath } = detector.limits;
      if (replanning !== null && ++detector.repaths > maxRepath)
        return { reason: "max_repath_exceeded", detail: `${counted(maxRepath, "new path")} made no headway` };
      if (replanning !== null) run.signal("nav.repath.start", replanning);
      this.setPhase(phase);
      this.request = this.planner.find(goal.to, goal.within);
    }
    const result = this.request.next().value;
    return result === undefined ? this.wait(phase, "a path") : this.acceptPath(result);
  }

  private acceptPath(result: PathResult): Failure | null {
    if (result === "server_timeout") return { reason: result, detail: "the path service gave no path" };
    if (result === "unreachable") return { reason: result, detail: `there is no path to ${showValue(this.goal.to)}` };
    this.publish({ path: result.points });
    if (this.replanning !== null) this.run.signal("nav.repath.done", counted(result.points.length, "point"));
    const cursor = new PathCursor(result.points, this.player.position, result.within);
    Object.assign(this, { cursor, request: null, replanning: null, order: null, left: null });
    return null;
  }

  private follow(cursor: PathCursor): "running" | "reached" | Failure {
    const { run, goal, player } = this;
    const { latency } = run.game.frame;
    for (let to = cursor.waypoint; to !== undefined; to = cursor.waypoint) {
      if (cursor.within > 0 && cursor.remaining(player.position) <= cursor.within) break;
      const within = cursor.isLast ? cursor.within : 0;
      if (this.order === null) {
        this.order = run.send({ type: goal.sideways ? "strafe" : "move", to, within }, this.node.key);
        this.sentAt = run.time;
        this.detector.resetWindow(player, run.time);
      }
      const { state, reason } = this.order;
      if (state === "refused" || state === "cancelled")
        return { reason: state === "refused" ? state : "", detail: reason };
      // The next order is sent early enough to arrive when the character does.
      const goesOn = !cursor.isLast || Boolean(goal.route?.upcoming.length);
      const lead = goesOn && latency > 0 ? within + groundSpeed(player.velocity) * latency : 0;
      const isSoon = groundDistance(player.position, to) < lead && hasPassed(latency, this.sentAt, run.time);
      if (state === "running" && !isSoon) return this.monitor(cursor, to);
      if (cursor.isBelow(player) && !goal.direct) return this.onOffPath(to);
      cursor.advance();
      if (cursor.waypoint === undefined) break;
      this.order = null;
      run.signal("nav.waypoint", `${cursor.index} of ${cursor.points.length}`, { quiet: true });
    }
    return "reached";
  }

  private monitor(cursor: PathCursor, toward: Point): "running" | Failure {
    const { run, player, detector, goal } = this;
    const remaining = cursor.remaining(player.position);
    this.gone += (this.left ?? remaining) - remaining;
    this.left = remaining;
    detector.noteRemaining(remaining);
    const { before = 0, after = 0 } = goal.route ?? {};
    const behind = Math.max(0, before + this.gone);
    const progress = roundTime(behind / (behind + remaining + after || 1));
    this.publish({
      waypoint: cursor.index,
      stuck: detector.stuck,
      ...(!goal.bearing && { remaining: roundTime(remaining + after), progress }),
    });
    this.setPhase("following_path");
    if (goal.blind) return "running";
    const isStuck = detector.isStuck(player, run.time, run.game.frame.latency);
    if (
      !player.airborne &&
      (cursor.isOffPath(player, detector.limits.offPath) || (cursor.isBelow(player) && !goal.direct))
    )
      return this.onOffPath(toward);
    return isStuck ? this.onStuck(toward) : "running";
  }

  /** Leaving the path twice at one spot means sliding along an obstacle, which a new path alone does not fix. */
  private onOffPath(toward: Point): "running" | Failure {
    const at = { ...this.player.position };
    this.run.signal("nav.offPath", showValue(at));
    if (this.detector.recordDeviation(at)) return this.onStuck(toward);
    if (this.goal.direct) this.cursor?.restart(at);
    else this.replan("off the path");
    return "running";
  }

  private onStuck(toward: Point): "running" | Failure {
    const { run, detector } = this;
    const at = { ...this.player.position };
    run.stuck++;
    // Being stuck has its own limit.
    detector.repaths = 0;
    detector.stuck++;
    addToTrail(run, "stuck", at);
    this.publish({ stuck: detector.stuck, obstacle: pointAlong(at, headingTo(at, toward), 1) });
    run.signal("nav.stuck", showValue(at));
    const recovers = this.node.children.length > 0;
    if (!recovers || detector.stuck > detector.limits.maxStuck) {
      const times = recovers ? `, ${counted(detector.stuck, "time")} with no headway` : ", with no recovery";
      return { reason: "max_stuck_exceeded", detail: `stuck at ${showValue(at)}${times}` };
    }
    this.cancelMove();
    Object.assign(this, { stuckPoint: { at, toward, gap: null }, chase: null });
    this.setPhase("recovering");
    this.recover();
    return "running";
  }

  /** However the recovery ends, the follower goes on. If it is stuck again, that counts. */
  private recover(): Status {
    const { stuckPoint } = this;
    this.isTickingRecovery = true;
    const status = this.node.children[0]?.tick() ?? "failure";
    this.isTickingRecovery = false;
    if (status === "running")
      return this.node.wait("its recovery", `it got stuck at ${showValue(stuckPoint?.at ?? null)}`);
    this.stuckPoint = null;
    this.cursor?.skipOvershot(this.player.position);
    if (status === "success") this.run.signal("nav.recovered");
    return status;
  }

  private endRecovery(): void {
    if (this.stuckPoint === null) return;
    this.node.haltChildren();
    this.stuckPoint = null;
    this.cursor?.restart(this.player.position);
  }

  private publish(changes: Partial<Navigation>): void {
    if (!this.outer && this.hasControl) publish(this.run, changes);
  }

  private setPhase(phase: string): void {
    this.publish({ fullState: `navigating.${phase}` });
  }

  private wait(phase: string, what: string): "running" {
    this.cancelMove();
    this.setPhase(phase);
    return this.node.wait(what);
  }

  private cancelMove(): void {
    if (this.order !== null) this.run.cancel(this.order);
    this.order = null;
  }

  private release(changes: Partial<Navigation>): void {
    this.endRecovery();
    this.cancelMove();
    if (!this.hasControl) return;
    if (this.outer) followers.set(this.run, this.outer);
    else {
      followers.delete(this.run);
      publish(this.run, changes);
    }
  }
}
