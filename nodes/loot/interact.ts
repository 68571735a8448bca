import { defineGameNode } from "../../game/define.ts";
import { MISSING, orderBehaviour, tickOrder } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";

export const interact = defineGameNode({
  type: "interact",
  title: "Interact",
  category: "loot",
  icon: "pointer",
  help: "Opens a corpse or a chest, works an object, or greets a vendor. Runs until the game answers, and succeeds or fails as it says.",
  children: NO_CHILDREN,
  needs: "loot",
  params: { unit: { kind: "expression", type: "unit", label: "With", default: "objects.nearest" } },
  sentence: ({ unit }) => `Interact with ${unit}`,
  ...orderBehaviour,
  tick: (node) =>
    tickOrder(node, () => {
      const unit = node.params.unit(node.scope);
      return unit === null ? node.fail(MISSING) : { type: "interact", unitId: unit.id };
    }),
});
