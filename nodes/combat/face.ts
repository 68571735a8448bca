import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { headingTo, positionOf } from "../../runtime/game/geometry.ts";
import { cancelOrder, newOrdering, statusOfOrder } from "./orders.ts";

export const face = defineNode({
  type: "face",
  title: "Face",
  category: "combat",
  icon: "compass",
  help: "Turns toward a unit or a point and succeeds. Fails if the unit is missing.",
  children: NO_CHILDREN,
  needs: "movement",
  params: { toward: { kind: "expression", type: "place", label: "Toward", default: "target" } },
  sentence: ({ toward }) => `Face ${toward}`,
  state: newOrdering,
  tick(node) {
    if (!node.running) {
      const place = node.params.toward(node.scope);
      if (place === null) return node.fail("the unit is missing");
      const heading = headingTo(node.run.game.frame.player.position, positionOf(place));
      node.state.order = node.run.send({ type: "face", heading }, node.key);
    }
    return statusOfOrder(node);
  },
  halt: cancelOrder,
});
