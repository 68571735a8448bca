import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { headingTo } from "../../runtime/game/geometry.ts";
import { cancelOrder, newOrdering, statusOfOrder } from "./orders.ts";

export const setTarget = defineNode({
  type: "setTarget",
  title: "Set Target",
  category: "combat",
  icon: "crosshair",
  help: "Targets a unit and succeeds. Fails if the unit is missing, or is the target already, so that a priority goes on past it.",
  children: NO_CHILDREN,
  needs: "units",
  params: {
    unit: { kind: "expression", type: "unit", label: "Unit", default: "allEnemies.nearest" },
    face: { kind: "boolean", label: "Turn to face it", default: true },
  },
  sentence: ({ unit }) => `Target ${unit}`,
  state: newOrdering,
  tick(node) {
    if (!node.running) {
      const { run, params, key } = node;
      const { player } = run.game.frame;
      const unit = params.unit(node.scope);
      if (unit === null) return node.fail("the unit is missing");
      if (unit.id === player.targetId) return node.fail("already targeted", unit.name);
      if (params.face && unit !== player)
        run.send({ type: "face", heading: headingTo(player.position, unit.position) }, key);
      node.state.order = run.send({ type: "setTarget", unitId: unit.id }, key);
    }
    return statusOfOrder(node);
  },
  halt: cancelOrder,
});
