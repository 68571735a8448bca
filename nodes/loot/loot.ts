import { defineGameNode } from "../../game/define.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { holdsLoot, isInSight, ROUNDS, recordOf } from "./giving-up.ts";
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
  help: "Makes one try to open a corpse or a chest, which gives its money and shows its items to Sort Loot. It never waits for the answer: it succeeds once the try is sent, and sends no other while one is under way or the corpse is open. Fails if there is nothing to loot, the game refuses at once, the last try failed and the corpse is still out of sight, or it has given up on the corpse.",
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
    if (order.state === "refused") return node.fail(order.state, order.reason);
    // To succeed with a try that is as hopeless as the last would hold up a lower row that walks there.
    const { rounds, reason } = recordOf(node.run, unit);
    const isHopeless = order.state === "running" && rounds > 0 && !isInSight(node.run, unit);
    return isHopeless ? node.fail("refused", reason) : "success";
  },
});
