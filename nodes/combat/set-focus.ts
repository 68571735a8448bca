import { defineGameNode } from "../../game/define.ts";
import { MISSING, orderBehaviour, tickOrder } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";

export const setFocus = defineGameNode({
  type: "setFocus",
  title: "Set Focus",
  category: "combat",
  icon: "scan-eye",
  help: "Makes a unit the focus and succeeds. Fails if the unit is missing, or is the focus already.",
  children: NO_CHILDREN,
  needs: "units",
  params: { unit: { kind: "expression", type: "unit", label: "Unit", default: "target" } },
  sentence: ({ unit }) => `Focus ${unit}`,
  ...orderBehaviour,
  tick: (node) =>
    tickOrder(node, () => {
      const unit = node.params.unit(node.scope);
      if (unit === null) return node.fail(MISSING);
      return unit.id === node.run.game.frame.focusId
        ? node.fail("already the focus", unit.name)
        : { type: "setFocus", unitId: unit.id };
    }),
});
