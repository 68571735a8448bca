import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { positionOf } from "../../runtime/game/geometry.ts";
import { cancelOrder, newOrdering, statusOfOrder } from "../combat/orders.ts";

export const moveTo = defineNode({
  type: "moveTo",
  title: "Move To",
  category: "navigation",
  icon: "footprints",
  help: "Walks in a straight line to a point, or to where a unit stands when it starts. Runs while walking, and succeeds on arrival. Fails at a wall, or if the unit is missing.",
  children: NO_CHILDREN,
  needs: "movement",
  params: {
    to: { kind: "expression", type: "place", label: "To", placeholder: "point(12, 30)" },
    within: { kind: "expression", type: "number", label: "Stop within, in yards", min: 0, default: 0 },
  },
  sentence: ({ to = "…" }) => `Move to ${to}`,
  state: newOrdering,
  tick(node) {
    if (!node.running) {
      const { params, scope } = node;
      const place = params.to(scope);
      if (place === null) return node.fail("the unit is missing");
      const to = { ...positionOf(place) };
      node.state.order = node.run.send({ type: "move", to, within: params.within(scope) }, node.key);
    }
    return statusOfOrder(node);
  },
  halt: cancelOrder,
});
