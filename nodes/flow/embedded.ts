import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import type { Call } from "../../runtime/engine/embedding.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";

type Reused = { -readonly [Key in keyof Call]: Call[Key] };

const newCall = ({ id, params = {} }: GraphNode): Reused => ({ time: 0, nodeId: id, params, starting: true });

/** One object serves every call of a node, so that a tick allocates nothing. */
function callOf({ state: { call }, run, running }: ActiveNode<unknown, { call: Reused }>): Reused {
  call.time = run.time;
  call.starting = !running;
  return call;
}

export const action = defineNode({
  type: "action",
  title: "Action",
  category: "logic",
  icon: "plug-zap",
  help: "Calls an action of a live game, or of the program that runs the graph, and gives the status that it returns.",
  children: NO_CHILDREN,
  params: { name: { kind: "action", label: "Name" } },
  openParams: true,
  sentence: ({ name = "…" }) => `Do ${name}`,
  state: (source) => ({ call: newCall(source) }),
  tick(node) {
    const status: unknown = node.params.name.tick(callOf(node));
    if (status === "success" || status === "failure" || status === "running") return status;
    throw new Error(`The action returned ${String(status)}, not "success", "failure" or "running".`);
  },
  halt: (node) => node.params.name.halt?.(Object.assign(callOf(node), { starting: false })),
});

export const condition = defineNode({
  type: "condition",
  title: "Condition",
  category: "logic",
  icon: "plug",
  help: "Asks a live game, or the program that runs the graph. Succeeds on true and fails on false.",
  children: NO_CHILDREN,
  params: { name: { kind: "condition", label: "Name" } },
  openParams: true,
  sentence: ({ name = "…" }) => `Ask ${name}`,
  state: (source) => ({ call: newCall(source) }),
  tick(node) {
    const ask = node.params.name;
    const answer: unknown = ask(callOf(node));
    if (answer === true) return "success";
    if (answer === false) return node.fail("answered no");
    throw new Error(`The condition returned ${String(answer)}, not true or false.`);
  },
});
