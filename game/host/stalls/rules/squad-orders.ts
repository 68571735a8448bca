import type { ActiveNode } from "../../../../runtime/engine/active-node.ts";
import { definitionOf } from "../nodes.ts";
import type { ObservedTick } from "../observed-tick.ts";
import { type Review, StallRule } from "./rule.ts";

export const isSquadOrder = (node: ActiveNode) => definitionOf(node).category === "squads";

/** An order that a squad is given again and again, and cannot carry out for want of a way. */
export class SquadOrderRule extends StallRule {
  private readonly failures = new Map<ActiveNode, string>();

  onTick({ visits }: ObservedTick): void {
    for (const { node, status, detail } of visits) {
      if (!isSquadOrder(node)) continue;
      if (status === "failure" && /\bway\b|no-go/.test(detail)) this.failures.set(node, detail);
      else if (status === "success") this.efforts.clear(node);
    }
  }

  review(review: Review): void {
    for (const [node, detail] of this.failures)
      this.efforts.note(node, review, {
        kind: "noPath",
        cause: `keeps giving an order that fails: ${detail}`,
        advice: "Choose a place that the squad can reach.",
      });
    this.failures.clear();
  }
}
