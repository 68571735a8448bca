import type { Engine } from "../../../runtime/engine/engine.ts";
import type { Status } from "../../../runtime/engine/run.ts";
import { hasPassed, roundTime } from "../../../runtime/time.ts";
import { groundDistance, pointOf } from "../../geometry.ts";
import type { GameRun } from "../../run.ts";
import { type Culprit, Diagnosis, isCurrent } from "./diagnosis.ts";
import { Headway } from "./headway.ts";
import { ObservedTick } from "./observed-tick.ts";
import type { Stall } from "./stall.ts";
import type { StallLog } from "./stall-log.ts";

/** Seconds between two checks: while something is amiss, and after damage, healing or loot or while nothing is trying. */
const CHECK_EVERY = { alert: 1, calm: 5 };
/** After this many checks at which nothing was trying, it is calm again. */
const QUIET_CHECKS = 10;
/** Seconds without damage that a few misses can explain, and that the want of a resource can. */
const LULL = { misses: 10, resource: 30 };
/** The share of a resource below which it is wanting. */
const SPENT = 0.25;
/** A node that stalls again this soon and this near, having only strayed onto new ground, is in the same stall. */
const RELAPSE = { seconds: 30, yards: 30 };
/** Points. It lets a unit's patrol count as new ground, so that a crowd's ticks are seldom observed. */
const TRAIL_OF_UNITS = 6;

/**
 * Ticks one agent's tree, and finds its stalls. While the agent gets somewhere, that costs a few comparisons a frame.
 * When it does not, its ticks are observed, and a `Diagnosis` reviews them at a check each second. The tick of a check
 * is never left out, so a run that skips idle frames finds the same stalls as one that is recorded.
 */
export class StallDetector {
  /** The first tick from then on is a check. */
  dueAt: number;
  private checkedAt: number;
  private achieved = 0;
  private readonly headway: Headway;
  private diagnosis: Diagnosis | null = null;
  private isObserving = false;
  private quietChecks = 0;
  private wasAlive = true;
  /** The latest stall, until the agent next achieves something. */
  private latest: (Culprit & { index: number; diagnosis: Diagnosis }) | null = null;

  /** `unit` is for an agent besides the player. Its `delay` spreads the checks of a crowd over the frames. */
  constructor(
    private readonly engine: Engine<GameRun>,
    private readonly log: StallLog,
    private readonly unit?: { name: string; delay: number },
  ) {
    this.headway = new Headway(engine.run, unit && TRAIL_OF_UNITS);
    this.checkedAt = Math.max(0, engine.run.game.frame.time);
    this.dueAt = this.checkedAt + CHECK_EVERY.calm + (unit?.delay ?? 0);
  }

  /** `achieved` is any number that changes when the agent achieves something. */
  onFrame(achieved: number): void {
    if (achieved === this.achieved) return;
    this.achieved = achieved;
    this.restart();
  }

  /** Forgets what has been tried, as after an edit. */
  restart(): void {
    this.checkedAt = this.engine.run.game.frame.time;
    this.dueAt = this.checkedAt + CHECK_EVERY.calm;
    this.diagnosis = this.latest = null;
    this.isObserving = false;
    this.quietChecks = 0;
    this.headway.restart();
  }

  tick(time: number): Status {
    if (time < this.dueAt && !this.isObserving) return this.engine.tick(time);
    const isCheck = time >= this.dueAt;
    if (isCheck && this.isLull(time)) {
      this.dueAt = roundTime(time + CHECK_EVERY.calm);
      return this.engine.tick(time);
    }
    if (isCheck && this.hasGoneOn()) {
      this.diagnosis = null;
      this.endCheck(time);
      return this.engine.tick(time);
    }
    this.diagnosis ??= new Diagnosis(this.engine.run);
    const { diagnosis } = this;
    const tick = new ObservedTick(this.engine, time);
    if (isCheck || !tick.mayBeSkipped) diagnosis.onTick(tick);
    if (!isCheck) return tick.status;
    const culprit = diagnosis.review({ from: this.checkedAt, until: time }, this.headway.lostSince);
    if (culprit !== null) this.report(culprit, diagnosis);
    this.endCheck(time);
    return tick.status;
  }

  /** A stall that is under way lasts to the end of the run. */
  finish(): void {
    const { latest } = this;
    const { time } = this.engine.run.game.frame;
    if (latest === null || !this.diagnosis?.efforts.includes(latest.effort)) return;
    if (isCurrent(latest.effort, time)) this.log.update(latest.index, { until: time });
  }

  /** Whether a fight has only paused, for all that can be told without observing it. Batches are full of such pauses. */
  private isLull(time: number): boolean {
    const { player } = this.engine.run.game.frame;
    if (this.diagnosis !== null || !player.combat || player.moving) return false;
    const [power] = player.powers;
    const isSpent = this.achieved !== 0 && power !== undefined && power.value < SPENT * power.max;
    return !hasPassed(isSpent || player.cast?.channel ? LULL.resource : LULL.misses, this.checkedAt, time);
  }

  /** Whether it has reached new ground, died or come back to life since the last check. */
  private hasGoneOn(): boolean {
    const isAlive = this.engine.run.game.frame.player.health > 0;
    if (isAlive === this.wasAlive) return this.headway.measure();
    this.wasAlive = isAlive;
    this.restart();
    return true;
  }

  private endCheck(time: number): void {
    const { diagnosis } = this;
    const isTrying = diagnosis !== null && diagnosis.efforts.length > 0;
    this.quietChecks = diagnosis === null || isTrying ? 0 : this.quietChecks + 1;
    this.checkedAt = time;
    this.dueAt = roundTime(time + CHECK_EVERY[this.quietChecks < QUIET_CHECKS ? "alert" : "calm"]);
    // A unit is observed between its checks only once one of them has found it trying.
    this.isObserving = this.unit === undefined ? diagnosis !== null : isTrying;
  }

  private report(culprit: Culprit, diagnosis: Diagnosis): void {
    const { latest, log, unit } = this;
    const { effort, rank, reason } = culprit;
    const { node, kind, until } = effort;
    const blame = { nodeId: node.compiled.source.id, key: node.key, kind, reason };
    const last = latest && log.at(latest.index);
    const { position } = this.engine.run.game.frame.player;
    if (latest !== null && (last ? this.continues(last, culprit, diagnosis) : latest.effort === effort)) {
      // The blame moves only toward the root cause.
      const isBlamed = latest.effort.node === node || rank < latest.rank;
      log.update(latest.index, { ...(isBlamed && blame), until: Math.max(until, last?.until ?? until) });
      if (isBlamed) this.latest = { ...culprit, index: latest.index, diagnosis };
      return;
    }
    const from = Math.max(effort.from, last?.until ?? effort.from);
    const { nodeId, key } = blame;
    const at: Stall["position"] = [position.x, position.y, position.z];
    const index = log.add({ nodeId, from, until, reason, kind, position: at, key, ...(unit && { unit: unit.name }) });
    this.latest = { ...culprit, index, diagnosis };
  }

  /** Whether a culprit belongs to the latest stall. */
  private continues(last: Stall, { effort }: Culprit, diagnosis: Diagnosis): boolean {
    if (this.latest?.diagnosis === diagnosis && effort.from <= last.until) return true;
    const yards = groundDistance(pointOf(last.position), this.engine.run.game.frame.player.position);
    const gap = effort.from - last.until;
    return effort.node.key === last.key && gap <= (yards <= RELAPSE.yards ? RELAPSE.seconds : CHECK_EVERY.calm);
  }
}
