import type { Point, Unit } from "../../game/frame.ts";
import { groundDistance, groundSpeed } from "../../game/geometry.ts";
import type { GameRun } from "../../game/run.ts";
import { UNIT_HEIGHT } from "../../game/terrain/terrain.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { hasPassed, roundTime } from "../../runtime/time.ts";
import { counted } from "../../runtime/wording.ts";
import type { Coroutine } from "./coroutine.ts";
import type { Failure, Goal, Outcome } from "./goal.ts";
import { MoveOrder } from "./move-order.ts";
import { PathCursor } from "./path-cursor.ts";
import { PathPlanner, type PathResult } from "./path-planner.ts";
import type { PathClient } from "./path-request.ts";
import { isCasting, isPaused } from "./pause-movement.ts";
import { Recovery } from "./recovery.ts";
import { type Navigation, navigationOf } from "./state.ts";
import { StuckDetector, type StuckLimits } from "./stuck-detector.ts";
import { addToTrail } from "./trail.ts";

/** Yards that an interruption may leave the character beside its path, which runs close to walls. */
const STRAY = 0.5;
/** A goal that has moved this many yards is a new one, for the counts. */
const NEW_GOAL = 30;

/**
 * Takes the character to one goal after another, for one journey. It knows the game only by its commands to
 * move and to find a path, and goes by positions alone, so it works the same in any game.
 */
export class PathFollower {
  recovery: Recovery | null = null;
  /** Where each node of the recovery has been tried. */
  readonly tried = new Map<string, { at: Point; passed: boolean }[]>();
  private readonly run: GameRun;
  private readonly planner: PathPlanner;
  private readonly detector: StuckDetector;
  private readonly move: MoveOrder;
  /** Where the goal was when the counts began. */
  private origin: Point;
  private cursor: PathCursor | null = null;
  private request: Coroutine<PathResult> | null = null;
  /** Where the goal has moved to, and the request for a path there. The old path is followed until it is answered. */
  private moved: Goal | null = null;
  private chase: { goal: Goal; request: Coroutine<PathResult> } | null = null;
  /** Why it wants a path, if it has had one. */
  private replanning: string | null = null;
  /** Yards of the stretch to the goal that are behind it, and that were still ahead at the last tick. */
  private gone = 0;
  private left: number | null = null;

  constructor(
    private readonly node: PathClient,
    limits: StuckLimits,
    private goal: Goal,
    private readonly publish: (changes: Partial<Navigation>) => void,
  ) {
    this.run = node.run;
    this.origin = goal.to;
    this.detector = new StuckDetector(limits);
    this.planner = new PathPlanner(node);
    this.move = new MoveOrder(node);
  }

  private get player(): Unit {
    return this.run.game.frame.player;
  }

  /** The goal that it was given last. */
  get latestGoal(): Goal {
    return this.moved ?? this.chase?.goal ?? this.goal;
  }

  get destination(): Point {
    return this.goal.to;
  }

  /** For how long the character has been told to walk. */
  get secondsWalked(): number {
    return this.move.seconds;
  }

  /** Goes on to another goal, with new counts. */
  setGoal(goal: Goal): void {
    this.endRecovery();
    this.detector.resetWindow();
    this.resetCounts(goal);
    this.moved = null;
    this.retarget(goal);
  }

  /** Heads for where its goal is now, as soon as there is a path. The stuck window and the counts go on. */
  pursue(goal: Goal): void {
    const isPlanned = this.request !== null || (this.cursor !== null && this.replanning === null);
    this.moved = isPlanned && !goal.direct && !this.isAt(goal) ? goal : null;
    if (this.moved === null) this.retarget(goal);
  }

  /** Asks for a new path at the next chance. Returns false if its node or its goal never has any. */
  replan(why: string): boolean {
    const canAsk = this.node.params.patience !== undefined && !this.goal.blind && !this.goal.bearing;
    if (canAsk) this.replanning ??= why;
    return canAsk;
  }

  /** Leaves the character standing, and keeps all else. */
  interrupt(): void {
    if (!this.recovery?.isTicking) this.recovery?.interrupt();
    this.move.cancel();
  }

  /** Goes on from `yards` away, of which `overrun` may be its own doing. */
  resume(yards: number, overrun: number, isDisplaced: boolean): void {
    const { cursor, goal, player } = this;
    const isAstray = this.recovery === null && yards > STRAY && cursor?.isOffPath(player, STRAY + overrun);
    if (isDisplaced) this.endRecovery();
    if (isDisplaced) Object.assign(this, { request: null, chase: null, moved: this.moved ?? this.chase?.goal ?? null });
    if (this.recovery !== null) return;
    // A goal that has moved needs a new path anyway, so that one does not count.
    if (this.moved !== null && (isAstray || isDisplaced)) this.retarget(this.moved);
    else if (isAstray || isDisplaced) this.onSetback("it was moved off its path");
    else if (this.isAt(goal)) this.cursor = null;
    else if (cursor !== null && !goal.direct && this.planner.isOutdated) this.replan("the avoid zones changed");
  }

  end(): void {
    this.endRecovery();
    this.move.cancel();
  }

  /** Publishes what another journey may have overwritten. */
  announce(): void {
    const { goal, cursor, recovery } = this;
    this.publish({
      destination: goal.to,
      failure: "",
      path: cursor?.points ?? [],
      waypoint: cursor?.index ?? 0,
      routePoint: goal.route?.index ?? 0,
      stuck: this.detector.stuck,
      ...(recovery && { obstacle: recovery.obstacle }),
    });
  }

  tick(): Outcome {
    const { run } = this;
    const isPathless = this.cursor === null || (this.replanning !== null && this.recovery === null);
    if (isPathless && this.moved === null && this.isAt(this.goal)) return "reached";
    if (isPaused(run) || (isCasting(run) && !this.recovery?.isCasting)) {
      this.recovery?.interrupt();
      return this.wait("deferred", isPaused(run) ? "a pause to end" : "a cast to end");
    }
    if (this.recovery !== null && this.recover(this.recovery) === "running") return "running";
    const outcome = this.pollChase() ?? this.plan() ?? this.follow(this.cursor as PathCursor);
    if (this.goal.route && !this.goal.direct && this.request === null)
      this.planner.lookAhead(this.goal.to, this.goal.route.upcoming);
    return outcome === "reached" && this.latestGoal !== this.goal ? this.wait("awaiting_path", "a path") : outcome;
  }

  private isAt({ to, within }: Goal): boolean {
    const { position } = this.player;
    return (
      groundDistance(position, to) <= within + 1e-9 && Math.abs(position.z - to.z) <= Math.max(within, UNIT_HEIGHT)
    );
  }

  private resetCounts({ to }: Goal): void {
    this.origin = to;
    this.detector.resetCounts();
    this.tried.clear();
  }

  private retarget(goal: Goal): void {
    if (groundDistance(goal.to, this.origin) > NEW_GOAL) this.resetCounts(goal);
    if (goal === this.moved) this.moved = null;
    Object.assign(this, { goal, cursor: null, request: null, chase: null, replanning: null, gone: 0, left: null });
    this.announce();
  }

  private pollChase(): Failure | null {
    const { moved } = this;
    if (moved !== null && this.chase === null && this.cursor !== null && this.replanning === null) {
      this.chase = { goal: moved, request: this.planner.find(moved.to, moved.within) };
      this.moved = null;
    }
    const result = this.chase?.request.next().value;
    if (this.chase === null || result === undefined) return null;
    this.retarget(this.chase.goal);
    return this.acceptPath(result);
  }

  /** Returns null once there is a path. */
  private plan(): "running" | Failure | null {
    const { run, goal, replanning, detector } = this;
    if (this.request === null && replanning !== null) detector.repaths++;
    const { maxRepath } = detector.limits;
    if (detector.repaths > maxRepath)
      return { reason: "max_repath_exceeded", detail: `${counted(maxRepath, "new path")} made no headway` };
    if (this.cursor !== null && replanning === null) return null;
    if (goal.direct && replanning === null) return this.acceptPath({ points: [goal.to], within: goal.within });
    const phase = replanning === null ? "awaiting_path" : "repathing";
    if (this.request === null) {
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
    Object.assign(this, { cursor, request: null, replanning: null, left: null });
    this.move.handOver();
    this.detector.onNewPath();
    return null;
  }

  private follow(cursor: PathCursor): Outcome {
    const { run, goal, player, move } = this;
    const { latency } = run.game.frame;
    for (let to = cursor.waypoint; to !== undefined; to = cursor.waypoint) {
      if (cursor.within > 0 && cursor.remaining(player.position) <= cursor.within) break;
      const within = cursor.isLast ? cursor.within : 0;
      const { state, reason } = move.keepUp({ type: goal.sideways ? "strafe" : "move", to, within });
      if (state === "refused" || state === "cancelled")
        return { reason: state === "refused" ? state : "interrupted", detail: reason };
      // The next order is sent early enough to arrive when the character does.
      const goesOn = !cursor.isLast || Boolean(goal.route?.upcoming.length);
      const lead = goesOn && latency > 0 ? within + groundSpeed(player.velocity) * latency : 0;
      const apart = groundDistance(player.position, to);
      const isSoon = apart < lead && hasPassed(latency, move.sentAt, run.time);
      // An order that was taken back since may have brought it there.
      if (state === "running" && !isSoon && apart > within + 1e-9) return this.monitor(cursor, to);
      if (cursor.isBelow(player) && !goal.direct) return this.onOffPath(to);
      cursor.advance();
      this.detector.resetWindow();
      if (cursor.waypoint === undefined) break;
      move.handOver();
      run.signal("nav.waypoint", `${cursor.index} of ${cursor.points.length}`, { quiet: true });
    }
    return "reached";
  }

  private monitor(cursor: PathCursor, toward: Point): "running" | Failure {
    const { run, player, detector, goal } = this;
    const remaining = cursor.remaining(player.position);
    this.gone += (this.left ?? remaining) - remaining;
    this.left = remaining;
    detector.observe(player, remaining, this.move.seconds);
    const { before = 0, after = 0 } = goal.route ?? {};
    const behind = Math.max(0, before + this.gone);
    const progress = roundTime(behind / (behind + remaining + after || 1));
    this.publish({
      fullState: "navigating.following_path",
      waypoint: cursor.index,
      stuck: detector.stuck,
      ...(!goal.bearing && { remaining: roundTime(remaining + after), progress }),
    });
    if (goal.blind) return "running";
    const { latency } = run.game.frame;
    if (
      !player.airborne &&
      (cursor.isOffPath(player, detector.limits.offPath) || (cursor.isBelow(player) && !goal.direct))
    )
      return this.onOffPath(toward);
    if (detector.isStuck(latency)) return this.onStuck(toward);
    if (detector.isSetBack(latency)) this.onSetback("it keeps being pulled back");
    return "running";
  }

  /** Something else has undone its walking. Each time counts as a new path, even a straight one. */
  private onSetback(why: string): void {
    if (!this.goal.direct) this.replan(why);
    else {
      this.cursor = null;
      this.detector.repaths++;
    }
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
    const recovery = new Recovery(this.node, { ...this.player.position }, toward);
    const { at, obstacle } = recovery;
    run.stuck++;
    // Being stuck has its own limit.
    detector.repaths = 0;
    detector.stuck++;
    addToTrail(run, "stuck", at);
    this.publish({ stuck: detector.stuck, obstacle });
    run.signal("nav.stuck", showValue(at));
    const recovers = this.node.children.length > 0;
    if (!recovers || detector.stuck > detector.limits.maxStuck) {
      const times = recovers ? `, ${counted(detector.stuck, "time")} with no headway` : ", with no recovery";
      return { reason: "max_stuck_exceeded", detail: `stuck at ${showValue(at)}${times}` };
    }
    this.move.cancel();
    Object.assign(this, { recovery, chase: null, moved: this.moved ?? this.chase?.goal ?? null });
    this.recover(recovery);
    return "running";
  }

  /** However the recovery ends, the follower goes on. If it is stuck again, that counts. */
  private recover(recovery: Recovery): Status {
    if (!navigationOf(this.run).fullState.startsWith("navigating.recovering")) this.setPhase("recovering");
    const status = recovery.tick();
    if (status === "running") return this.node.wait("its recovery", `it got stuck at ${showValue(recovery.at)}`);
    this.cursor?.skipOvershot(this.player.position);
    this.endRecovery();
    if (status === "success") this.run.signal("nav.recovered");
    return status;
  }

  private endRecovery(): void {
    if (this.recovery === null) return;
    this.recovery.end();
    this.recovery = null;
    this.cursor?.restart(this.player.position);
    this.detector.resetWindow();
  }

  private setPhase(phase: string): void {
    this.publish({ fullState: `navigating.${phase}` });
  }

  private wait(phase: string, what: string): "running" {
    this.move.cancel();
    this.setPhase(phase);
    return this.node.wait(what);
  }
}
