import { defineGameNode } from "../../game/define.ts";
import { headingTo } from "../../game/geometry.ts";
import { MISSING, orderBehaviour, tickOrder } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";

export const setTarget = defineGameNode({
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
  ...orderBehaviour,
  tick: (node) =>
    tickOrder(node, () => {
      const { run, params, key } = node;
      const { player } = run.game.frame;
      const unit = params.unit(node.scope);
      if (unit === null) return node.fail(MISSING);
      if (unit.id === player.targetId) return node.fail("already targeted", unit.name);
      if (params.face && unit !== player)
        run.send({ type: "face", heading: headingTo(player.position, unit.position) }, key);
      return { type: "setTarget", unitId: unit.id };
    }),
});
