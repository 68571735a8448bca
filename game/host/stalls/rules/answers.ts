import type { ActiveNode } from "../../../../runtime/engine/active-node.ts";
import { isDirected } from "../../../directives.ts";
import type { Unit } from "../../../frame.ts";
import type { Command } from "../../../game.ts";
import type { Setback } from "../efforts.ts";
import { isConditional, isTravel, lineOf, nameOf, peekParam, typeOf } from "../nodes.ts";
import type { ObservedTick, SentCommand } from "../observed-tick.ts";
import { immunityOf, isLastinglyImmune } from "../targets.ts";
import { OUT_OF_REACH } from "./refusals.ts";
import { type Review, StallRule } from "./rule.ts";

/** Refusals that time mends, or that a death explains. */
const PASSING = /dead|died|cooldown|busy|controlled|afford/;
/** A game that never answers must not fill the memory. */
const MOST_AWAITED = 200;
/** This many casts in a row, each within some seconds of the last, do not all miss by chance. */
const STREAK = { casts: 12, gap: 5 };

const isCast = ({ type }: Command) => type === "cast" || type === "useItem";

interface Awaited extends SentCommand {
  time: number;
  /** The node that cut it short, if that is known. */
  cutBy?: ActiveNode;
}

/** A node whose commands the game refuses, cuts short, or carries out to no end. */
export class AnswerRule extends StallRule {
  private awaited: Awaited[] = [];
  /** Since the last check. Try to Loot sends nothing for a corpse that is open already. */
  private readonly openers = new Set<ActiveNode>();
  private readonly streaks = new Map<ActiveNode, { casts: number; from: number; until: number }>();

  onTick({ visits, sent, halts }: ObservedTick): void {
    for (const { node, status } of visits) if (status === "success" && typeOf(node) === "loot") this.openers.add(node);
    for (const { node, by } of halts) for (const one of this.awaited) if (one.node === node) one.cutBy = by;
    for (const one of sent) {
      const { node, command } = one;
      if (command.type === "stopCasting" || command.type === "move" || command.type === "jump")
        for (const earlier of this.awaited) if (isCast(earlier.command)) earlier.cutBy ??= node;
      const isTravelling = command.type === "move" || lineOf(node).some(isTravel);
      if (!isTravelling && !isDirected(command) && this.awaited.length < MOST_AWAITED)
        this.awaited.push({ ...one, time: this.run.time });
    }
  }

  review(review: Review): void {
    for (const node of this.openers) {
      const setback = this.setbackOfOpening(peekParam<Unit | null>(node, "unit"));
      if (setback !== null) this.efforts.note(node, review, setback);
    }
    this.openers.clear();
    const answered = this.awaited.filter(({ order }) => order.state !== "running");
    this.awaited = this.awaited.filter(({ order }) => order.state === "running").slice(-MOST_AWAITED / 2);
    // A cast may turn first, and that turn says nothing of how the cast went.
    for (const one of answered.filter(({ command }) => command.type !== "face")) {
      const setback = this.setbackOf(one, review);
      if (setback === null) this.efforts.clear(one.node);
      else this.efforts.note(one.node, review, setback);
      const streak = this.streaks.get(one.node);
      if (setback?.kind === "noEffect" && streak) this.efforts.backdate(one.node, streak.from);
    }
  }

  private setbackOf({ node, command, order, time, cutBy }: Awaited, review: Review): Setback | null {
    const { game } = this.run;
    const unit = game.unit("unitId" in command ? command.unitId : null);
    const { state, reason } = order;
    if (state === "done") return this.setbackOfDone(node, command, unit, time);
    if (PASSING.test(reason)) return null;
    if (state === "cancelled") {
      if (!isCast(command) || review.gains.length > 0) return null;
      const cause = `never finishes its cast, because ${cutBy ? `${nameOf(cutBy)} keeps cutting it short` : `each time ${reason}`}`;
      return { kind: "interrupted", cause, advice: cutBy ? "Keep that row from acting during the cast." : "" };
    }
    // A tree that has emptied its corpse and starts again has done its job.
    const isDone = command.type === "interact" && (unit === null || (unit.health <= 0 && !unit.hasLoot));
    if (isDone && !isConditional(node)) return null;
    const on = unit === null || unit === game.frame.player ? "" : ` on ${unit.name}`;
    const advice = Object.hasOwn(OUT_OF_REACH, reason) ? OUT_OF_REACH[reason] : undefined;
    return {
      kind: "refused",
      cause: `keeps being refused${on}: ${reason || "the game gives no reason"}`,
      advice: advice ?? "Remove the cause first, or give up after a few tries.",
    };
  }

  private setbackOfDone(node: ActiveNode, command: Command, unit: Unit | null, time: number): Setback | null {
    const { game } = this.run;
    if (command.type === "interact") return this.setbackOfOpening(unit);
    const spell = command.type === "cast" ? game.catalog.spells.find(({ id }) => id === command.spellId) : undefined;
    if (spell?.target !== "enemy" && spell?.target !== "ground") return null;
    const casts = this.countCast(node, time);
    if (unit !== null && isLastinglyImmune(game, unit, spell.school) && casts > 1) {
      const cause = `keeps casting at ${unit.name}, which is immune`;
      return { kind: "noEffect", cause, advice: "Choose another spell or another target." };
    }
    if (casts < STREAK.casts || (unit !== null && immunityOf(unit, spell.school))) return null;
    const cause = `keeps casting${unit === null ? "" : ` at ${unit.name}`}, and no damage is done`;
    return { kind: "noEffect", cause, advice: "Give it a condition, or choose another spell or another target." };
  }

  private setbackOfOpening(unit: Unit | null | undefined): Setback | null {
    if (!unit?.lootable || !unit.hasLoot || unit.loot === null) return null;
    const { stacks, slots } = this.run.game.frame.inventory;
    const isFull = stacks.length >= slots;
    return {
      kind: "noEffect",
      cause: `keeps opening ${unit.name}, and nothing is taken${isFull ? ": the bags are full" : ""}`,
      advice: isFull ? "Make room first, or leave it." : "Sort its loot, and pass over those that have been opened.",
    };
  }

  /** Gives the length of the node's streak. */
  private countCast(node: ActiveNode, time: number): number {
    const before = this.streaks.get(node);
    const { casts, from } = before && time - before.until <= STREAK.gap ? before : { casts: 0, from: time };
    this.streaks.set(node, { casts: casts + 1, from, until: time });
    return casts + 1;
  }
}
