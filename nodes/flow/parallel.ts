import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import type { Status } from "../../runtime/engine/run.ts";

export const parallel = defineNode({
  type: "parallel",
  title: "Parallel",
  category: "flow",
  icon: "equal",
  help: "Ticks each unfinished child in order. Succeeds once enough have succeeded. Fails once enough have failed, or when success is out of reach. The rest are then halted.",
  children: ANY_CHILDREN,
  manner: "together",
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
    const { children, params } = node;
    const { finished } = node.state;
    if (!node.running) finished.clear();
    const needed = params.success < 0 ? children.length : params.success;
    const fatal = params.failure < 0 ? children.length : params.failure;
    const counts = { success: 0, failure: 0, running: 0 };
    for (const child of children) counts[finished.get(child) ?? "running"]++;

    for (const child of children) {
      const status = finished.has(child) ? "running" : child.tick();
      if (status !== "running") {
        finished.set(child, status);
        counts[status]++;
      }
      const succeeded = counts.success >= needed;
      if (succeeded || counts.failure >= fatal || children.length - counts.failure < needed) {
        node.haltChildren();
        return succeeded ? "success" : "failure";
      }
    }
    return children.length === 0 ? "success" : "running";
  },
});
