import type { Declared, DeclaredAction } from "../game/catalog.ts";
import { cancelOrder, type OrderState, outcomeOfOrder, tickOrder } from "../game/orders.ts";
import type { GameNode } from "../game/run.ts";
import type { NodeDefinition } from "../runtime/compile/definition.ts";
import type { Action } from "../runtime/engine/embedding.ts";
import { describeType } from "../runtime/expression/value.ts";
import type { GraphNode } from "../runtime/graph/graph.ts";
import { own } from "../runtime/names.ts";
import { action, condition } from "./flow/embedded.ts";

// In a game, Action and Condition can also name what the game has declared.

type ActionNode = GameNode<{ name: Action | DeclaredAction }, OrderState>;

function valuesFor({ params }: DeclaredAction, node: GraphNode) {
  return Object.fromEntries(params.map(({ name, default: fallback }) => [name, own(node.params, name) ?? fallback]));
}

function valueError(declared: DeclaredAction, node: GraphNode): string | undefined {
  const values = valuesFor(declared, node);
  const wrong = declared.params.find(({ name, type }) => typeof values[name] !== (type === "text" ? "string" : type));
  return wrong && `The game's action wants ${describeType(wrong.type)} for "${wrong.name}".`;
}

export const gameAction: NodeDefinition = {
  ...action,
  warning: ({ name }: Partial<ActionNode["params"]>, { node }) =>
    name && !("tick" in name) ? valueError(name, node) : undefined,
  state: (source) => ({ ...(action.state?.(source) as object), order: null }),
  tick(node: ActionNode) {
    const { name: given } = node.params;
    if ("tick" in given) return action.tick(node);
    if (given.unbound) return "success";
    const { source } = node.compiled;
    return tickOrder(node, () => ({ type: "action", name: given.name, params: valuesFor(given, source) }));
  },
  halt: (node: ActionNode) => ("tick" in node.params.name ? action.halt?.(node) : cancelOrder(node)),
  outcome: ({ state }: ActionNode) => outcomeOfOrder(state.order),
};

export const gameCondition: NodeDefinition = {
  ...condition,
  tick(node: GameNode<{ name: Declared }>) {
    const { name: given } = node.params;
    if (typeof given === "function") return condition.tick(node);
    return node.run.game.frame.conditions?.includes(given.name) ? "success" : node.fail("answered no");
  },
};
