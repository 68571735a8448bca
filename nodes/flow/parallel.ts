import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import type { HaltResult } from "../../runtime/engine/halt-outcome.ts";
import type { Status } from "../../runtime/engine/run.ts";

type Parallel = ActiveNode<{ success: number; failure: number }>;

function statusAt({ children: { length }, params }: Parallel, successes: number, failures: number): Status {
  const needed = params.success < 0 ? length : params.success;
  const fatal = params.failure < 0 ? length : params.failure;
  if (successes >= needed) return "success";
  return failures >= fatal || length - failures < needed ? "failure" : "running";
}

function statusAfter(node: Parallel, results: readonly (HaltResult | null | undefined)[]): Status {
  const count = (status: Status) => results.filter((result) => result === status).length;
  return statusAt(node, count("success"), count("failure"));
}

export const parallel = defineNode({
  type: "parallel",
  title: "Parallel",
  category: "flow",
  icon: "equal",
  help: "Ticks each unfinished child in order. Succeeds once enough have succeeded. Fails once enough have failed, or when success is out of reach. The rest are then halted.",
  children: ANY_CHILDREN,
  childPolicy: "together",
  params: {
    success: { kind: "count", label: "Successes needed", min: -1, default: -1, help: "-1 is all of them." },
    failure: { kind: "count", label: "Failures that end it", min: -1, default: 1, help: "-1 is all of them." },
  },
  sentence: ({ success }) =>
    success === "-1" ? "All at once" : `At once, until ${success} succeed${success === "1" ? "s" : ""}`,
  check(node, childCount) {
    const needed = Number(node.params?.success);
    return needed > childCount ? `Parallel needs ${needed} successes, but has only ${childCount} to run.` : undefined;
  },
  state: () => ({ finished: new Map<ActiveNode, Status>() }),
  tick(node) {
    const { children } = node;
    const { finished } = node.state;
    if (!node.running) finished.clear();
    const counts = { success: 0, failure: 0, running: 0 };
    for (const child of children) counts[finished.get(child) ?? "running"]++;

    for (const child of children) {
      const status = finished.has(child) ? "running" : child.tick();
      if (status !== "running") {
        finished.set(child, status);
        counts[status]++;
      }
      const own = statusAt(node, counts.success, counts.failure);
      if (own !== "running") {
        node.haltChildren();
        return own;
      }
    }
    return children.length === 0 ? "success" : "running";
  },
  outcome(node, ofChildren) {
    const outcomes = ofChildren.filter((one) => one !== null);
    if (outcomes.length === 0) return null;
    const earlier = node.children.map((child) => node.state.finished.get(child));
    return {
      expected: statusAfter(node, [...earlier, ...outcomes.map(({ expected }) => expected)]),
      result() {
        const results = outcomes.map((one) => one.result());
        const status = statusAfter(node, [...earlier, ...results]);
        if (status !== "running") return status;
        if (results.includes(null)) return null;
        return results.includes("cancelled") ? "cancelled" : "running";
      },
    };
  },
});
