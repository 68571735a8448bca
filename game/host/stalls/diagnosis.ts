import type { ActiveNode } from "../../../runtime/engine/active-node.ts";
import type { Point, Unit } from "../../frame.ts";
import { centreDistance } from "../../geometry.ts";
import type { GameRun } from "../../run.ts";
import { type Effort, isInVain, PATIENCE, type Period } from "./efforts.ts";
import { definitionOf, isWait, nameOf, typeOf } from "./nodes.ts";
import type { ObservedTick } from "./observed-tick.ts";
import { AnswerRule } from "./rules/answers.ts";
import { JourneyRule } from "./rules/journeys.ts";
import { RefusalRule } from "./rules/refusals.ts";
import { ReversalRule } from "./rules/reversals.ts";
import type { Review, StallRule } from "./rules/rule.ts";
import { SquadOrderRule } from "./rules/squad-orders.ts";
import { StarvationRule } from "./rules/starvation.ts";

/** Seconds. A shorter Wait only spaces out tries. */
const REST = 5;

/** The node to blame. Of two, the one with the lower rank is nearer to the root cause. */
export interface Culprit {
  effort: Effort;
  rank: number;
  reason: string;
}

const levelsOf = ({ health, powers }: Unit) =>
  new Map([["health", health], ...powers.map(({ kind, value }) => [kind, value] as const)]);

/** A Wait that only fills the time for which no other row has a use. */
function isFiller(node: ActiveNode): boolean {
  const { parent, compiled } = node;
  const isLastResort = parent !== null && definitionOf(parent).childPolicy !== "all in order";
  return (
    typeOf(node) === "wait" && compiled.when === null && isLastResort && definitionOf(parent).childPolicy !== undefined
  );
}

/** Follows one stretch in which an agent gets nowhere, to find whether any node is trying, and which is to blame. */
export class Diagnosis {
  private readonly journeys: JourneyRule;
  private readonly refusals: RefusalRule;
  /** A cause comes before its symptoms: a cast is out of range because the walk to its target is blocked. */
  private readonly rules: readonly StallRule[];
  /** The Waits that were running at the last tick, and since when. */
  private waits = new Map<ActiveNode, number>();
  private position: Point;
  private hasMoved = false;
  private levels: ReadonlyMap<string, number>;

  /** Another agent's damage and loot are not counted, so only its travel and its orders can be judged. */
  constructor(private readonly run: GameRun) {
    const { player } = run.game.frame;
    this.position = { ...player.position };
    this.levels = levelsOf(player);
    this.journeys = new JourneyRule(run);
    this.refusals = new RefusalRule(run);
    const ofPlayer = [new ReversalRule(run), new AnswerRule(run), new StarvationRule(run), this.refusals];
    this.rules = [this.journeys, new SquadOrderRule(run), ...(run.main === run ? ofPlayer : [])];
  }

  get efforts(): Effort[] {
    return this.rules.flatMap(({ efforts }) => [...efforts.byNode.values()]);
  }

  onTick(tick: ObservedTick): void {
    for (const rule of this.rules) rule.onTick(tick);
    this.hasMoved ||= centreDistance(this.run.game.frame.player.position, this.position) >= 0.5;
    const waits = new Map<ActiveNode, number>();
    for (const { node, status, wasRunning } of tick.visits)
      if (status === "running" && isWait(node)) waits.set(node, (wasRunning && this.waits.get(node)) || this.run.time);
    this.waits = waits;
  }

  review(period: Period, lostSince: number | null): Culprit | null {
    const { player } = this.run.game.frame;
    const levels = levelsOf(player);
    const review: Review = {
      ...period,
      hasMoved: this.hasMoved,
      gains: [...levels].filter(([kind, value]) => value > (this.levels.get(kind) ?? value)).map(([kind]) => kind),
      isResting: [...this.waits].some(([node, since]) => period.until - since >= REST && !isFiller(node)),
      lostSince,
    };
    this.position = { ...player.position };
    this.hasMoved = false;
    this.levels = levels;
    for (const rule of this.rules) {
      rule.review(review);
      rule.efforts.forgetOld(period.until);
      if (rule === this.journeys) continue;
      // While a patrol does its rounds, it does not matter what else fails.
      if (this.journeys.hasHeadway) rule.efforts.clearAll();
      // Nor does it after a death, but for the way back to life.
      if (player.health > 0 || this.run.main !== this.run) continue;
      for (const node of rule.efforts.byNode.keys())
        if (definitionOf(node).category !== "death") rule.efforts.clear(node);
    }
    return this.culprit(period.until);
  }

  private culprit(time: number): Culprit | null {
    const suspects = this.rules
      .flatMap(({ efforts }, place) =>
        // A journey that is held up waits for another node, which may have a fault of its own.
        Array.from(efforts.byNode.values(), (effort) => ({ effort, rank: effort.kind === "held" ? 3.5 : place })),
      )
      .filter(({ effort }) => isCurrent(effort, time))
      .sort((a, b) => a.rank - b.rank);
    const first = suspects.find(({ effort }) => isInVain(effort));
    if (first === undefined) return null;
    const { node, kind, cause, advice } = first.effort;
    const { errand } = this.refusals;
    const others = [
      ...(errand && this.run.game.frame.player.health > 0 && time - errand.until <= PATIENCE ? [errand] : []),
      ...suspects.map(({ effort }) => effort),
    ];
    const other = others.find((one) => one.node !== node && one.kind !== kind);
    const aside = other && `Meanwhile ${nameOf(other.node)} ${other.cause}.`;
    return {
      ...first,
      reason: [`It ${cause}.`, aside, other === errand ? errand?.advice : advice].filter(Boolean).join(" "),
    };
  }
}

/** Whether its node is still at it, going by how often it has tried. */
export const isCurrent = ({ until, longestGap }: Effort, time: number) => time - until <= 1.5 * longestGap + 2;
