import type { DeclaredAction } from "../../game/catalog.ts";
import { cancelOrder, orderBehaviour, outcomeOfOrder, tickOrder } from "../../game/orders.ts";
import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import type { Call } from "../../runtime/engine/run.ts";
import { describeType } from "../../runtime/expression/value.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";

type Reused = { -readonly [Key in keyof Call]: Call[Key] };

const newCall = ({ id, params = {} }: GraphNode): Reused => ({ time: 0, nodeId: id, params, starting: true });

/** One object serves every call of a node, so that a tick allocates nothing. */
function callOf({ state: { call }, run, running }: ActiveNode<unknown, { call: Reused }>): Reused {
  call.time = run.time;
  call.starting = !running;
  return call;
}

function valuesFor({ params }: DeclaredAction, node: GraphNode) {
  return Object.fromEntries(params.map(({ name, default: fallback }) => [name, own(node.params, name) ?? fallback]));
}

function valueFault(declared: DeclaredAction, node: GraphNode): string | undefined {
  const values = valuesFor(declared, node);
  const wrong = declared.params.find(({ name, type }) => typeof values[name] !== (type === "text" ? "string" : type));
  return wrong && `The game's action wants ${describeType(wrong.type)} for "${wrong.name}".`;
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
  warning: ({ name }, { node }) => (name && !("tick" in name) ? valueFault(name, node) : undefined),
  state: (source) => ({ ...orderBehaviour.state(), call: newCall(source) }),
  tick(node) {
    const { name: given } = node.params;
    if ("unbound" in given) return "success";
    if (!("tick" in given))
      return tickOrder(node, () => ({
        type: "action",
        name: given.name,
        params: valuesFor(given, node.compiled.source),
      }));
    const status: unknown = given.tick(callOf(node));
    if (status === "success" || status === "failure" || status === "running") return status;
    throw new Error(`The action returned ${String(status)}, not "success", "failure" or "running".`);
  },
  halt(node) {
    const { name: given } = node.params;
    if ("tick" in given) given.halt?.(Object.assign(callOf(node), { starting: false }));
    else cancelOrder(node);
  },
  outcome: ({ state }) => outcomeOfOrder(state.order),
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
    const { name: given } = node.params;
    const answer: unknown =
      typeof given === "function"
        ? given(callOf(node))
        : (node.run.game.frame.conditions?.includes(given.name) ?? false);
    if (answer === true) return "success";
    if (answer === false) return node.fail("answered no");
    throw new Error(`The condition returned ${String(answer)}, not true or false.`);
  },
});
