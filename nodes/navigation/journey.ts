import type { Point, Unit } from "../../game/frame.ts";
import { groundDistance, groundSpeed } from "../../game/geometry.ts";
import type { GameNode, GameObserver, GameRun } from "../../game/run.ts";
import type { NodeDefinition } from "../../runtime/compile/definition.ts";
import { showValue } from "../../runtime/expression/value.ts";
import type { Failure, Goal, Outcome } from "./goal.ts";
import { PathFollower } from "./path-follower.ts";
import type { PathClient } from "./path-request.ts";
import { IDLE_AGAIN, isTravel, type Navigation, publish } from "./state.ts";
import type { StuckLimits } from "./stuck-detector.ts";

/** The living can, and ghosts. */
const canTravel = ({ health, ghost }: Unit) => health > 0 || ghost !== undefined;

const DIED: Failure = { reason: "died", detail: "the character is dead" };
const TAKEN_OVER: Failure = { reason: "interrupted", detail: "another move took over" };
const STOPPED: Failure = { reason: "stopped", detail: "a Stop node ended it" };

/** Yards from where it was interrupted at which the character is somewhere else. */
const DISPLACED = 3;
/** Seconds after which a journey whose character is somewhere else is forgotten. */
const LAPSE = 30;

interface Interruption {
  at: Point;
  since: number;
  /** Yards that the character may walk on before the game learns of it. */
  overrun: number;
  /** What its node fails with, unless it is halted first. */
  failure: Failure | null;
}

type Stage =
  | { kind: "new" | "under way" | "arrived" }
  | ({ kind: "interrupted" } & Interruption)
  | { kind: "failed"; failure: Failure };

/** The journeys of one character. */
interface Traveller {
  /** The one that is moving it. */
  current: Journey | undefined;
  /** Those that are under way or interrupted, but for any that a recovery began. */
  open: Set<Journey>;
  /** How many times it had died when that was last looked at. */
  deaths: number;
  hasReportedDeath: boolean;
}

const travellers = new WeakMap<GameRun, Traveller>();

function travellerOf(run: GameRun): Traveller {
  let traveller = travellers.get(run);
  if (traveller === undefined) {
    traveller = {
      current: undefined,
      open: new Set(),
      deaths: run.game.frame.player.deaths ?? 0,
      hasReportedDeath: false,
    };
    travellers.set(run, traveller);
  }
  return traveller;
}

/** The follower that is moving the character. */
export const followerOf = (run: GameRun) => travellers.get(run)?.current?.follower;

/** Whether a journey that is under way or interrupted ends within some yards of a point. */
export function isHeadingFor(run: GameRun, point: Point, yards: number): boolean {
  for (const { follower } of travellers.get(run)?.open ?? [])
    if (groundDistance(follower.destination, point) <= yards) return true;
  return false;
}

/** Whether two nodes are in different rows of one list, of which only one has its turn. */
function areRivalRows(one: GameNode, other: GameNode): boolean {
  const aboveOne = new Set<GameNode | null>([null]);
  for (let node: GameNode | null = one; node !== null; node = node.parent) aboveOne.add(node);
  let common: GameNode | null = other;
  while (common !== null && !aboveOne.has(common)) common = common.parent;
  return common !== null && (common.compiled.behaviour as NodeDefinition).childPolicy === "first wins";
}

/**
 * One node's trip, from its start until it arrives or fails. It outlives a halt of the node, and with it
 * the path, the stuck window, the recovery's place and the counts. Only one at a time moves the character.
 */
export class Journey {
  readonly follower: PathFollower;
  private readonly run: GameRun;
  private readonly traveller: Traveller;
  private stage: Stage = { kind: "new" };
  /** The journey whose recovery began this one. Its state stays published, and it goes on afterwards. */
  private outer: Journey | undefined;

  /** The node's child, if it has one, is its recovery. */
  constructor(
    private readonly node: PathClient,
    limits: StuckLimits,
    goal: Goal,
  ) {
    this.run = node.run;
    this.traveller = travellerOf(node.run);
    this.follower = new PathFollower(node, limits, goal, (changes) => {
      if (this.stage.kind === "under way") this.publish(changes);
    });
  }

  /** Takes the character from whatever is moving it, for a Stop node. */
  static stop(by: GameNode): void {
    const traveller = travellerOf(by.run);
    if (traveller.current === undefined) return;
    while (traveller.current !== undefined) traveller.current.yieldTo(by, STOPPED);
    publish(by.run, IDLE_AGAIN);
  }

  /** Fails all the journeys of a character that has died, even if it is back already. There is one event a death. */
  static noteDeath(run: GameRun): void {
    const traveller = travellerOf(run);
    const { player } = run.game.frame;
    const hasDied = (player.deaths ?? 0) > traveller.deaths;
    traveller.deaths = player.deaths ?? 0;
    if (hasDied || canTravel(player)) traveller.hasReportedDeath = false;
    if (traveller.open.size === 0 || (!hasDied && canTravel(player))) return;
    for (const journey of traveller.open) journey.end({ kind: "failed", failure: DIED });
    if (traveller.hasReportedDeath) return;
    traveller.hasReportedDeath = true;
    publish(run, { fullState: "failed", failure: DIED.reason });
    run.signal("nav.failed", DIED.reason);
  }

  get failure(): Failure | null {
    return this.stage.kind === "failed" ? this.stage.failure : null;
  }

  /** Seconds since it was interrupted. Endless if it is not. */
  get interruptedFor(): number {
    return this.stage.kind === "interrupted" ? this.run.time - this.stage.since : Number.POSITIVE_INFINITY;
  }

  /** Whether the character has been taken somewhere else since it was interrupted. */
  get isDisplaced(): boolean {
    return this.stage.kind === "interrupted" && this.yardsFrom(this.stage.at) > DISPLACED + this.stage.overrun;
  }

  /** Whether its node, starting again, goes on with it. */
  get canResume(): boolean {
    return this.stage.kind === "interrupted" && !(this.isDisplaced && this.interruptedFor > LAPSE);
  }

  /** "reached" leaves it to the node to go on to another goal, or to arrive. */
  tick(): Outcome {
    const failure = this.takeControl();
    if (failure !== null) return failure;
    const outcome = this.follower.tick();
    if (this.stage.kind !== "interrupted") return outcome;
    // A Stop in its own recovery gives it up.
    this.end({ kind: "failed", failure: STOPPED });
    return STOPPED;
  }

  /** For a node that is halted. */
  interrupt(): void {
    if (this.stage.kind === "interrupted") this.stage.failure = null;
    if (this.stage.kind !== "under way") return;
    this.suspend(null);
    this.publish(IDLE_AGAIN);
  }

  /** For a node that has no more use for it. */
  discard(): void {
    if (this.stage.kind === "under way") this.publish(IDLE_AGAIN);
    this.end({ kind: "failed", failure: TAKEN_OVER });
  }

  arrive(): "success" | "failure" {
    const failure = this.takeControl();
    if (failure !== null) return this.fail(failure);
    this.end({ kind: "arrived" });
    this.publish({ fullState: "arrived", remaining: 0, progress: 1 });
    this.signal("nav.arrived", showValue(this.follower.destination));
    return "success";
  }

  fail(given: Failure): "failure" {
    const obstacle = this.takeControl();
    const failure = obstacle ?? given;
    const { reason, detail } = failure;
    if (reason === "died") return this.node.fail(reason, detail);
    // What has only lost the character keeps its counts, or its node could start over for ever.
    if (this.stage.kind === "interrupted") this.stage.failure = null;
    else this.end({ kind: "failed", failure });
    if (obstacle === null) this.publish({ fullState: "failed", failure: reason });
    else if (this.traveller.current === undefined && reason === "stopped") this.publish({ failure: reason });
    this.signal("nav.failed", reason);
    return this.node.fail(reason, detail);
  }

  /** Becomes the journey that moves the character, or gives why it cannot. */
  private takeControl(): Failure | null {
    const { traveller, run } = this;
    if (this.stage.kind !== "failed" && !canTravel(run.game.frame.player)) traveller.open.add(this);
    Journey.noteDeath(run);
    const { stage } = this;
    if (stage.kind === "failed") return stage.failure;
    if (stage.kind === "under way") return null;
    if (stage.kind === "interrupted" && stage.failure !== null) return stage.failure;
    const { isDisplaced } = this;
    while (traveller.current !== undefined && !traveller.current.follower.recovery?.isTicking)
      traveller.current.yieldTo(this.node, TAKEN_OVER);
    this.outer = traveller.current;
    traveller.current = this;
    if (this.outer === undefined) traveller.open.add(this);
    this.stage = { kind: "under way" };
    if (stage.kind === "interrupted") this.follower.resume(this.yardsFrom(stage.at), stage.overrun, isDisplaced);
    this.follower.announce();
    return null;
  }

  /** A higher row only interrupts it: if that row then fails, it goes on in the same tick. */
  private yieldTo(other: GameNode, failure: Failure): void {
    this.suspend(areRivalRows(this.node, other) ? null : failure);
  }

  private suspend(failure: Failure | null): void {
    const { player, latency } = this.run.game.frame;
    const overrun = groundSpeed(player.velocity) * latency;
    this.follower.interrupt();
    this.leave({ kind: "interrupted", at: { ...player.position }, since: this.run.time, overrun, failure });
  }

  private end(stage: Stage): void {
    this.follower.end();
    this.traveller.open.delete(this);
    this.leave(stage);
  }

  private leave(stage: Stage): void {
    if (this.traveller.current === this) this.traveller.current = this.outer;
    this.stage = stage;
  }

  private yardsFrom(point: Point): number {
    return groundDistance(this.run.game.frame.player.position, point);
  }

  private publish(changes: Partial<Navigation>): void {
    if (this.outer === undefined) publish(this.run, changes);
  }

  private signal(topic: string, name: string): void {
    if (this.outer === undefined) this.run.signal(topic, name);
  }
}

/** Death ends a journey even while its node is not ticked, as during the fight that caused it. */
export const deathObserver: GameObserver = {
  isNeededBy: isTravel,
  onFrame(run) {
    if (travellers.has(run)) Journey.noteDeath(run);
  },
};
