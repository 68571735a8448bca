import type { ActiveNode } from "../../../../runtime/engine/active-node.ts";
import { readSlot, type Slot } from "../../../../runtime/engine/program.ts";
import { showValue } from "../../../../runtime/expression/value.ts";
import { nameIn } from "../../../catalog.ts";
import { areRivals, nameOf, typeOf } from "../nodes.ts";
import { type ObservedTick, type SentCommand, wasWanted } from "../observed-tick.ts";
import { type Review, StallRule } from "./rule.ts";

/** Seconds within which a value must come back, if two nodes change it, and if one does. */
const QUICKLY = { byTwo: 10, byOne: 1.5 };
const REMEMBERED = 4;

interface Change {
  node: ActiveNode;
  value: unknown;
  time: number;
}

/** Nodes that keep changing one thing back and forth: the target, auto attack, the heading, an aura, a stock or a variable. */
export class ReversalRule extends StallRule {
  /** By what was changed, in words. The latest is last. */
  private readonly changes = new Map<string, Change[]>();
  private readonly reversals = new Map<string, [node: ActiveNode, other: ActiveNode]>();
  private caster: ActiveNode | null = null;

  onTick({ sent, visits }: ObservedTick): void {
    for (const one of sent) if (one.order.state !== "refused") this.onCommand(one);
    // Only what a tick leaves in a variable counts, since a tree may work a value out anew on every tick.
    const setters = new Map<Slot, ActiveNode>();
    for (const visit of visits)
      if (typeOf(visit.node) === "setVariable" && wasWanted(visit))
        setters.set((visit.node.params as { name: Slot }).name, visit.node);
    for (const [slot, node] of setters) this.change(`vars.${slot.name}`, showValue(readSlot(node.scope, slot)), node);
  }

  review(review: Review): void {
    for (const [what, pair] of this.reversals) {
      // Either could be named, but it must be the same one at every check.
      const [node, other] = pair[0].key <= pair[1].key ? pair : [pair[1], pair[0]];
      this.efforts.note(node, review, {
        kind: "undone",
        cause:
          node === other
            ? `keeps changing ${what} back and forth`
            : `keeps changing ${what}, and ${nameOf(other)} keeps changing it back`,
        advice:
          node === other
            ? "Give it a condition that stops holding once it has acted."
            : "Change their conditions, so that one does not call for the other.",
      });
    }
    this.reversals.clear();
  }

  private onCommand({ node, command }: SentCommand): void {
    const { auras, items } = this.run.game.catalog;
    if (command.type === "cast" || command.type === "useItem") this.caster = node;
    else if (command.type === "setTarget") this.change("the target", command.unitId, node, true);
    else if (command.type === "setFocus") this.change("the focus", command.unitId, node, true);
    else if (command.type === "autoAttack") this.change("auto attack", command.on, node, true);
    else if (command.type === "face" && typeOf(node) === "face") this.change("the heading", command.heading, node);
    else if (command.type === "buy" || command.type === "sell")
      this.change(`the stock of ${nameIn(items, command.itemId)}`, command.type, node);
    else if (command.type === "cancelAura" && this.caster !== null) {
      const what = `the aura ${nameIn(auras, command.auraId)}`;
      this.change(what, true, this.caster);
      this.change(what, false, node);
    }
  }

  /** `countsAlone` is for what no single node flips on purpose. */
  private change(what: string, value: unknown, node: ActiveNode, countsAlone = false): void {
    const { time } = this.run;
    const before = this.changes.get(what) ?? [];
    const last = before.at(-1);
    if (last?.value === value) return;
    this.changes.set(what, [...before.slice(1 - REMEMBERED), { node, value, time }]);
    const same = before.findLast((change) => change.value === value);
    if (last === undefined || same === undefined) return;
    const seconds = time - same.time;
    const isReversal =
      last.node === node
        ? countsAlone && seconds <= QUICKLY.byOne
        : seconds <= QUICKLY.byTwo && areRivals(node, last.node);
    if (isReversal) this.reversals.set(what, [node, last.node]);
  }
}
