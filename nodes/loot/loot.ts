import { defineGameNode } from "../../game/define.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";

export const loot = defineGameNode({
  type: "loot",
  title: "Try to Loot",
  category: "loot",
  icon: "hand-coins",
  help: "Makes one try to open a corpse or a chest, which gives its money and shows its items to Sort Loot. It never waits for the answer: it succeeds once the try is sent, and fails if there is nothing to loot or the game refuses at once.",
  children: NO_CHILDREN,
  needs: "loot",
  params: {
    unit: {
      kind: "expression",
      type: "unit",
      label: "Corpse",
      default: "dead.filter(u => u.lootable && u.hasLoot).nearest",
    },
  },
  sentence: ({ unit }) => `Try to loot ${unit}`,
  tick(node) {
    const unit = node.params.unit(node.scope);
    if (unit === null) return node.fail(MISSING);
    if (!unit.lootable || !unit.hasLoot) return node.fail("nothing to loot", unit.name);
    const order = node.run.send({ type: "interact", unitId: unit.id }, node.key);
    return order.state === "refused" ? node.fail(order.state, order.reason) : "success";
  },
});
