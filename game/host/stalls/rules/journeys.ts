import type { ActiveNode } from "../../../../runtime/engine/active-node.ts";
import type { Point } from "../../../frame.ts";
import { centreDistance } from "../../../geometry.ts";
import { areRivals, isScheduled, isTravel, lineOf, readsVariables, typeOf } from "../nodes.ts";
import { type ObservedTick, type Visit, wasWanted } from "../observed-tick.ts";
import { Trail } from "../trail.ts";
import { holdOn, isNoPath, type JourneyFacts, setbackOfJourney } from "./journey-setback.ts";
import { type Review, StallRule } from "./rule.ts";

/** The failures of a journey that has lost the character to another node. */
const TAKEN_AWAY = ["interrupted", "stopped"];
/** Seconds. A journey that waits for a longer cast or pause is waiting on purpose, as for a meal. */
const LONG_WAIT = 5;
/** A crowd control that ends within this many seconds is waited out. */
const LONG_CONTROL = 60;
const MANY_DIVERSIONS = 3;
/** Yards between two arrivals at one place. */
const SAME_PLACE = 3;

/** What one node has done since it last arrived. */
interface Journey extends JourneyFacts {
  trail: Trail;
  /** When other nodes have taken the character elsewhere, since it last got further than ever. */
  diversions: { count: number; since: number };
  /** Whether that has happened since it last ran. */
  isDiverted: boolean;
  /** Since the last check: whether it has tried, has been running, and has covered ground that is new to it. */
  hasTried: boolean;
  hasRun: boolean;
  isFurther: boolean;
}

/** What the nodes of a recovery do counts as their journey's. */
const ownsJourney = (node: ActiveNode) => isTravel(node) && lineOf(node).findLast(isTravel) === node;

const noSetbacks = () => ({ ticks: { walk: 0, pause: 0, cast: 0, path: 0 }, failure: null, cutShort: 0, rival: null });

/** A node that travels and never arrives, nor reaches ground that it has not covered before. */
export class JourneyRule extends StallRule {
  /** Whether any node has got further since the last check, as a patrol does on its tenth round. */
  hasHeadway = false;
  private readonly journeys = new Map<ActiveNode, Journey>();
  /** The last two, while the character has never stood still. */
  private arrivals: { node: ActiveNode; at: Point }[] = [];
  private hasArrived = false;
  private hadMoved = false;
  private pauser: ActiveNode | null = null;
  /** When movement was last paused, not counting the first time. */
  private pausedAt = Number.NEGATIVE_INFINITY;
  private caster: ActiveNode | null = null;
  private stopper: ActiveNode | null = null;

  onTick({ visits, sent, halts }: ObservedTick): void {
    for (const { node, command } of sent) if (command.type === "cast" || command.type === "useItem") this.caster = node;
    for (const visit of visits) {
      const { node, status } = visit;
      if (status === "success" && typeOf(node) === "pauseMovement") this.onPause(node);
      else if (status === "success" && typeOf(node) === "stop") this.stopper = node;
      else if (wasWanted(visit) && ownsJourney(node)) this.onVisit(visit);
    }
    for (const { node, by } of halts) if (this.journeys.has(node)) this.cutShort(this.journeyOf(node), by);
  }

  review(review: Review): void {
    const { pauser, caster } = this;
    const { player } = this.run.game.frame;
    this.hasHeadway = this.hasArrived && review.hasMoved;
    this.hasArrived = false;
    if (!review.hasMoved && !this.hadMoved) this.arrivals = [];
    this.hadMoved = review.hasMoved;
    for (const [node, journey] of this.journeys) {
      if (!journey.hasTried) continue;
      const isFurther = journey.isFurther && review.lostSince === null;
      // Kiting goes round in circles on purpose.
      if (isFurther || (typeOf(node) === "kite" && review.hasMoved)) {
        this.hasHeadway = true;
        this.efforts.clear(node);
        Object.assign(journey, noSetbacks());
      } else {
        this.efforts.note(node, review, setbackOfJourney(journey, { player, pauser, caster }));
        if (review.lostSince !== null && journey.hasRun) this.efforts.backdate(node, review.lostSince);
        if (journey.diversions.count >= MANY_DIVERSIONS) this.efforts.backdate(node, journey.diversions.since);
      }
      journey.hasTried = journey.hasRun = journey.isFurther = false;
    }
    if (!this.hasHeadway) return;
    for (const { node, kind } of this.efforts.byNode.values()) if (kind === "noPath") this.efforts.clear(node);
  }

  private journeyOf(node: ActiveNode): Journey {
    let journey = this.journeys.get(node);
    if (journey === undefined) {
      const trail = new Trail(this.run.game.frame.player.position);
      journey = {
        trail,
        destination: null,
        hasTried: false,
        diversions: { count: 0, since: 0 },
        isDiverted: false,
        hasRun: false,
        isFurther: false,
        cutBy: null,
        ...noSetbacks(),
      };
      this.journeys.set(node, journey);
    }
    return journey;
  }

  private onVisit(visit: Visit): void {
    const { node, status, wasRunning, why, passedPoint } = visit;
    const { player } = this.run.game.frame;
    if (player.health <= 0 && !player.ghost) return;
    if (passedPoint || (status === "success" && wasRunning)) this.onArrival(node);
    else if (status === "running") this.onRunning(visit);
    else if (status === "failure" && (wasRunning || isNoPath(why))) this.onFailure(visit);
  }

  /** An arrival is headway, unless two rows only send the character back and forth. */
  private onArrival(node: ActiveNode): void {
    const at = { ...this.run.game.frame.player.position };
    const [earlier, last] = this.arrivals;
    this.arrivals = [...this.arrivals.slice(-1), { node, at }];
    const isBack = last !== undefined && earlier?.node === node && centreDistance(earlier.at, at) < SAME_PLACE;
    if (isBack && areRivals(node, last.node) && !readsVariables(node) && !readsVariables(last.node)) {
      const journey = this.journeyOf(node);
      journey.rival = last.node;
      this.cutShort(journey, last.node);
      return;
    }
    this.hasArrived = true;
    this.journeys.delete(node);
    this.efforts.clear(node);
  }

  private onRunning({ node, why, destination }: Visit): void {
    const { player, time } = this.run.game.frame;
    const waitsFor = (["pause", "cast", "path"] as const).find((word) => why.includes(word));
    const hold = holdOn(player);
    const isHeld = hold !== undefined && hold.endsAt !== null && hold.endsAt - time < LONG_CONTROL;
    const { cast } = player;
    const isAtRest = cast !== null && (cast.channel || cast.endsAt - cast.startedAt > LONG_WAIT);
    const isOnPurpose = waitsFor === "pause" ? !this.isPausedOverAndOver() : waitsFor === "cast" && isAtRest;
    // A route of one point keeps the character at its post.
    const isAtPost = why === "" && !player.moving && !hold && this.isAt(destination);
    if (isHeld || isOnPurpose || isAtPost) return;
    const journey = this.journeyOf(node);
    journey.hasTried = journey.hasRun = true;
    // After one errand, such as a trip to a vendor, the way back is not in vain.
    if (journey.isDiverted && journey.diversions.count === 1) journey.trail.restart(player.position);
    journey.isDiverted = false;
    if (journey.trail.extend(player.position)) {
      journey.isFurther = true;
      if (journey.diversions.count > 1) journey.diversions = { count: 1, since: time };
    }
    journey.destination = destination ?? journey.destination;
    journey.ticks[waitsFor ?? "walk"]++;
    if (!player.moving) return;
    for (const [other, theirs] of this.journeys) {
      if (other === node) continue;
      theirs.rival = node;
      if (theirs.isDiverted) continue;
      theirs.isDiverted = true;
      if (++theirs.diversions.count === 1) theirs.diversions.since = time;
    }
  }

  private onPause(node: ActiveNode): void {
    if (this.pauser !== null) this.pausedAt = this.run.time;
    this.pauser = node;
  }

  private onFailure({ node, why, detail }: Visit): void {
    const journey = this.journeyOf(node);
    journey.hasTried = true;
    if (TAKEN_AWAY.includes(why)) this.cutShort(journey, why === "interrupted" ? journey.rival : this.stopper);
    else journey.failure = { why, detail };
  }

  private cutShort(journey: Journey, by: ActiveNode | null): void {
    journey.cutShort++;
    journey.cutBy = by;
  }

  private isAt(point: Point | null): boolean {
    return point !== null && centreDistance(this.run.game.frame.player.position, point) < 1;
  }

  /** One pause, however long, is on purpose, and so is one that a control or the clock keeps up. */
  private isPausedOverAndOver(): boolean {
    return this.pauser !== null && this.run.time - this.pausedAt <= LONG_WAIT && !isScheduled(this.pauser);
  }
}
