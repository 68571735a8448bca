import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import type { Call } from "../../runtime/engine/run.ts";

type Reused = { -readonly [Key in keyof Call]: Call[Key] };

const newCall = (): Reused => ({ time: 0, nodeId: "", params: {}, starting: true });

/** One object serves every call of a node, so that a tick allocates nothing. */
function callOf({ state, run, running, compiled: { source } }: ActiveNode<unknown, Reused>): Call {
  state.time = run.time;
  state.nodeId = source.id;
  state.params = source.params ?? state.params;
  state.starting = !running;
  return state;
}

export const action = defineNode({
  type: "action",
  title: "Action",
  category: "logic",
  icon: "plug-zap",
  help: "Calls an action of the program that runs the graph, and gives the status that it returns.",
  children: NO_CHILDREN,
  params: { name: { kind: "action", label: "Name" } },
  openParams: true,
  sentence: ({ name = "…" }) => `Do ${name}`,
  state: newCall,
  tick(node) {
    const status: unknown = node.params.name.tick(callOf(node));
    if (status === "success" || status === "failure" || status === "running") return status;
    throw new Error(`The action returned ${String(status)}, not "success", "failure" or "running".`);
  },
  halt(node) {
    callOf(node);
    node.state.starting = false;
    node.params.name.halt?.(node.state);
  },
});

export const condition = defineNode({
  type: "condition",
  title: "Condition",
  category: "logic",
  icon: "plug",
  help: "Asks the program that runs the graph. Succeeds on true and fails on false.",
  children: NO_CHILDREN,
  params: { name: { kind: "condition", label: "Name" } },
  openParams: true,
  sentence: ({ name = "…" }) => `Ask ${name}`,
  state: newCall,
  tick(node) {
    const answer: unknown = node.params.name(callOf(node));
    if (answer === true) return "success";
    if (answer === false) return node.fail("answered no");
    throw new Error(`The condition returned ${String(answer)}, not true or false.`);
  },
});
