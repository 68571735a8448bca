import type { ActiveNode } from "../../../../runtime/engine/active-node.ts";
import { rounded } from "../../../../runtime/wording.ts";
import type { SpellInfo } from "../../../catalog.ts";
import type { Unit } from "../../../frame.ts";
import { edgeDistance, isFacing, isUnit, type Place } from "../../../geometry.ts";
import { powerOf } from "../../../refusal.ts";
import { stanceOf } from "../../../sides.ts";
import { hasSight } from "../../../sight.ts";
import type { Setback } from "../efforts.ts";
import { actionsBeside, isConditional, isWait, peekParam, spellOf, typeOf } from "../nodes.ts";
import type { ObservedTick, Visit } from "../observed-tick.ts";
import { isLastinglyImmune, livingTarget } from "../targets.ts";
import { type Review, StallRule } from "./rule.ts";

/** Waiting does not help with these, unless the other unit is on its way. */
export const OUT_OF_REACH: Readonly<Record<string, string>> = {
  "out of range": "Move nearer first, or choose another unit.",
  "no line of sight": "Move to where it is in sight, or choose another unit.",
  "not facing": "Turn toward it first.",
};

/** These count for a spell that would hurt the target, when nothing else does. */
const OF_ATTACKS: Readonly<Record<string, string>> = {
  "cannot afford": "Its resource is not rising: add a row that restores it, or an attack that is free.",
  "its resource": "Its resource is not rising: add a row that restores it.",
  "unknown spell": "Use a spell that the character knows.",
  "not usable": "Meet that need first, or add another attack.",
};

/** These count if a condition calls for the row, or the tree has never acted. Otherwise its job may just be done. */
const OF_ERRANDS: Readonly<Record<string, string>> = {
  "none in the bags": "Get more first, or add to the row's condition that there is one.",
  "not worn": "Add to the row's condition that it is worn.",
  "nothing to sell": "Sell more kinds of item, or add to the row's condition that there is something to sell.",
  mounted: "Dismount first.",
  "not released": "Release the spirit first.",
};

const OTHERS = ["no target", "already attacking", "on cooldown", "gave up"];
const COUNTED = new Set([...OTHERS, ...[OUT_OF_REACH, OF_ATTACKS, OF_ERRANDS].flatMap((table) => Object.keys(table))]);

const isShort = ({ why }: Visit) => why === "cannot afford" || why === "its resource";
const hasOwnAim = ({ compiled }: ActiveNode) => compiled.source.params?.target !== undefined;
const isAttack = (spell: SpellInfo | undefined) => spell?.target === "enemy" || spell?.target === "ground";

/** A node that sends nothing, because it knows that the game would refuse. */
export class RefusalRule extends StallRule {
  /** The latest failure of an errand. It may explain why another node stalls. */
  errand: (Setback & { node: ActiveNode; until: number }) | null = null;
  private readonly refused = new Map<ActiveNode, Visit>();
  /** The nearest that each node's unit has been. */
  private readonly nearest = new Map<ActiveNode, number>();
  private hasWaited = false;

  onTick({ visits, sent }: ObservedTick): void {
    for (const visit of visits) {
      if (COUNTED.has(visit.why)) this.refused.set(visit.node, visit);
      this.hasWaited ||= visit.status === "running" && isWait(visit.node);
    }
    for (const { node, order } of sent) if (order.state !== "refused") this.efforts.clear(node);
  }

  review(review: Review): void {
    const visits = [...this.refused.values()];
    const isWaiting = review.isResting || visits.some((visit) => this.willPass(visit, visits, review));
    for (const visit of visits) {
      const { node } = visit;
      const setback = this.setbackOf(visit, review);
      if (setback !== null && !this.isNearer(node)) this.efforts.note(node, review, setback);
      else this.efforts.clear(node);
    }
    if (isWaiting) this.efforts.clearAll();
    this.refused.clear();
    this.hasWaited = false;
  }

  /** Whether it only waits for a cooldown or a resource, and the other rows with it. */
  private willPass(visit: Visit, all: readonly Visit[], { gains }: Review): boolean {
    const spell = spellOf(visit.node);
    // Any cooldown may be that of what restores the resource.
    if (visit.why === "on cooldown") return isAttack(spell) || all.some(isShort);
    if (!isShort(visit) || spell === undefined || !isAttack(spell)) return false;
    const { player, time } = this.run.game.frame;
    const power = powerOf(player, spell.cost?.kind ?? "");
    return (
      power !== undefined &&
      (gains.includes(power.kind) || (power.value < power.max && (power.nextTickAt ?? time) > time))
    );
  }

  private setbackOf({ node, why, detail }: Visit, { gains, until }: Review): Setback | null {
    const { game } = this.run;
    const refusal = (advice: string, unit = ""): Setback => ({
      kind: "refused",
      cause: `keeps being refused${unit && ` on ${unit}`}: ${why === "its resource" ? "cannot afford" : why}${detail && ` (${detail})`}`,
      advice,
    });
    const target = livingTarget(game);
    if (Object.hasOwn(OUT_OF_REACH, why)) {
      const aim = this.aimOf(node);
      return refusal(OUT_OF_REACH[why] ?? "", aim !== null && isUnit(aim) ? aim.name : "");
    }
    if (why === "gave up") return refusal("Try only units for which lootable holds.");
    if (Object.hasOwn(OF_ERRANDS, why) && (isConditional(node) || this.run.commands === 0)) {
      this.errand = { ...refusal(OF_ERRANDS[why] ?? ""), node, until };
      return this.hasWaited || gains.length > 0 ? null : this.errand;
    }
    if (why === "already attacking") return target && this.setbackOfSwings(target);
    if (!isAttack(spellOf(node))) return null;
    if (why === "no target") return target === null && !hasOwnAim(node) ? this.setbackOfNoTarget(node) : null;
    return Object.hasOwn(OF_ATTACKS, why) && target !== null ? refusal(OF_ATTACKS[why] ?? "") : null;
  }

  /** With an enemy that leaves the player alone, it counts only in a tree that can do nothing but attack. */
  private setbackOfNoTarget(node: ActiveNode): Setback | null {
    const { player, units } = this.run.game.frame;
    const enemies = units.filter((unit) => unit.health > 0 && stanceOf(player, unit) === "enemy");
    const attacker = enemies.find(({ combat, targetId }) => combat && targetId === player.id);
    const isHelpless = player.targetId === null && actionsBeside(node).every((one) => isAttack(spellOf(one)));
    const enemy = attacker ?? (isHelpless ? enemies[0] : undefined);
    if (enemy === undefined) return null;
    const cause = `has no living target, though ${enemy.name} is ${attacker ? "attacking" : "there"}`;
    return { kind: "refused", cause, advice: "Add a Set Target row above it." };
  }

  /** A few swings may miss by chance, so only what keeps all of them from landing counts. */
  private setbackOfSwings(target: Unit): Setback | null {
    const { game } = this.run;
    const { player } = game.frame;
    const yards = edgeDistance(player, target);
    const isArmed = player.swings.some(({ hand }) => hand === "ranged" || hand === "wand");
    const cannotSwing = (why: string, detail = ""): Setback => ({
      kind: "refused",
      cause: `cannot swing at ${target.name}: ${why}${detail}`,
      advice: OUT_OF_REACH[why] ?? "",
    });
    if (!isArmed && yards > game.catalog.meleeRange) return cannotSwing("out of range", ` (${rounded(yards, 1)} yd)`);
    if (!hasSight(game, player.position, target.position)) return cannotSwing("no line of sight");
    if (!isFacing(player, target.position)) return cannotSwing("not facing");
    if (!isLastinglyImmune(game, target, "physical")) return null;
    return {
      kind: "noEffect",
      cause: `keeps swinging at ${target.name}, which is immune`,
      advice: "Choose another target.",
    };
  }

  private aimOf(node: ActiveNode): Place | null {
    if (spellOf(node) !== undefined && !hasOwnAim(node)) return livingTarget(this.run.game);
    return typeOf(node) === "autoAttack" ? livingTarget(this.run.game) : (peekParam<Place>(node, "target") ?? null);
  }

  /** Whether its unit is nearer than ever before. To let an enemy come is to wait on purpose. */
  private isNearer(node: ActiveNode): boolean {
    const aim = this.aimOf(node);
    if (aim === null) return false;
    const yards = edgeDistance(this.run.game.frame.player, aim);
    const before = this.nearest.get(node);
    const isNearer = before !== undefined && yards <= before - 1;
    if (isNearer || before === undefined) this.nearest.set(node, yards);
    return isNearer;
  }
}
