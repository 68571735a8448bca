import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../runtime/engine/active-node.ts";

/** A weight that is negative, or has no value, counts as 0. */
function weightOf({ compiled, scope }: ActiveNode): number {
  return Math.max(0, Number(compiled.branchValue?.(scope) ?? 1)) || 0;
}

/** Gives the index drawn, or -1 when every weight is 0. */
function draw(weights: number[], roll: number): number {
  let left = roll * weights.reduce((sum, weight) => sum + weight, 0);
  let drawn = -1;
  for (let index = 0; index < weights.length && left >= 0; index++) {
    const weight = weights[index] as number;
    if (weight > 0) drawn = index;
    left -= weight;
  }
  return drawn;
}

export const random = defineNode({
  type: "random",
  title: "Random Choice",
  category: "flow",
  icon: "dices",
  help: "Draws a child by weight, using the run's seed, and runs it to its end. If it fails, draws again among the others. Fails when all have failed.",
  children: ANY_CHILDREN,
  branchKey: {
    key: "weight",
    label: "Weight",
    help: "This child's share of the draw. 1 if left empty.",
    type: "number",
  },
  sentence: () => "One at random",
  state: () => ({ failed: new Set<ActiveNode>() }),
  tick(node) {
    const { children } = node;
    const { failed } = node.state;
    if (!node.running) failed.clear();
    let child = node.running ? children[node.cursor] : undefined;
    for (;;) {
      const status = child?.tick() ?? "failure";
      if (status !== "failure") return status;
      if (child) failed.add(child);
      node.run.spend(children.length);
      const weights = children.map((other) => (failed.has(other) ? 0 : weightOf(other)));
      const drawn = draw(weights, node.run.random());
      if (drawn < 0) return "failure";
      node.cursor = drawn;
      child = children[drawn];
    }
  },
  afterChild: ({ state, children }, status) =>
    status === "failure" && state.failed.size + 1 < children.length ? "running" : status,
});
