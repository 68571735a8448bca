import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { hasRunOut, newTimer, startTimer } from "./timer.ts";

export const waitUntil = defineNode({
  type: "waitUntil",
  title: "Wait Until",
  category: "logic",
  icon: "alarm-clock-check",
  help: "Runs until the condition holds, then succeeds. Fails if it has a timeout and that passes first.",
  children: NO_CHILDREN,
  params: {
    condition: { kind: "expression", type: "boolean", label: "Until" },
    timeout: {
      kind: "expression",
      type: "number",
      label: "Timeout in seconds",
      min: 0,
      optional: true,
      placeholder: "none",
    },
  },
  sentence: ({ condition = "…" }) => `Wait until ${condition}`,
  state: newTimer,
  tick(node) {
    const { condition, timeout } = node.params;
    if (!node.running) startTimer(node, timeout?.(node.scope) ?? Number.POSITIVE_INFINITY);
    if (condition(node.scope)) return "success";
    return hasRunOut(node) ? node.fail("timed out") : "running";
  },
});
