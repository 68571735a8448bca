import { defineGameNode } from "../../game/define.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { holdsLoot, ROUNDS } from "./giving-up.ts";
import { tryToOpen } from "./tries.ts";

export const NOTHING_TO_LOOT = "nothing to loot";

export const CORPSE = {
  kind: "expression",
  type: "unit",
  label: "Corpse",
  default: "dead.filter(u => u.lootable && u.hasLoot).nearest",
} as const;

export const loot = defineGameNode({
  type: "loot",
  title: "Try to Loot",
  category: "loot",
  icon: "hand-coins",
  help: "Makes one try to open a corpse or a chest, which gives its money and shows its items to Sort Loot. It never waits for the answer: it succeeds once the try is sent, and sends no other while one is under way or the corpse is open. Fails if there is nothing to loot, the game refuses at once, or it has given up on the corpse.",
  children: NO_CHILDREN,
  needs: "loot",
  params: { unit: CORPSE, rounds: ROUNDS },
  sentence: ({ unit }) => `Try to loot ${unit}`,
  tick(node) {
    const unit = node.params.unit(node.scope);
    if (unit === null) return node.fail(MISSING);
    if (!holdsLoot(unit)) return node.fail(NOTHING_TO_LOOT, unit.name);
    const order = tryToOpen(node, unit);
    if (order === "failure") return order;
    return order.state === "refused" ? node.fail(order.state, order.reason) : "success";
  },
});
