import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import type { HaltResult } from "../../runtime/engine/halt-outcome.ts";
import { sameStatus } from "./after-child.ts";

const counts = (result: HaltResult, countFailure: boolean) =>
  result === "success" || (result === "failure" && countFailure);

export const runOnce = defineNode({
  type: "runOnce",
  title: "Run Once",
  category: "decorator",
  icon: "repeat-1",
  help: "Gives its child's status until the child has succeeded once in this run. After that it never ticks the child again, and fails or succeeds as set. A last action that goes off counts, even if it is halted.",
  children: ONE_CHILD,
  params: {
    afterwards: {
      kind: "choice",
      label: "Afterwards",
      options: ["fail", "succeed"],
      default: "fail",
      help: "A priority goes on past a failure; a sequence goes on past a success.",
    },
    countFailure: { kind: "boolean", label: "A failure counts as the one run", default: false },
  },
  sentence: () => "Only once",
  state: () => ({ done: false }),
  tick(node) {
    const { params, state } = node;
    if (state.done) return params.afterwards === "succeed" ? "success" : node.fail("already ran");
    const status = node.child.tick();
    state.done = counts(status, params.countFailure);
    return status;
  },
  afterChild: sameStatus,
  settle({ params, state }, result) {
    state.done ||= counts(result, params.countFailure);
  },
});
