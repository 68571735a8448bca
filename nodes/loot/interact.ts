import { defineGameNode } from "../../game/define.ts";
import { MISSING, orderBehaviour } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { holdsLoot, ROUNDS } from "./giving-up.ts";
import { NOTHING_TO_LOOT } from "./loot.ts";
import { sendOnce, tickRequest } from "./requests.ts";
import { tryToOpen } from "./tries.ts";

export const interact = defineGameNode({
  type: "interact",
  title: "Interact",
  category: "loot",
  icon: "pointer",
  help: "Opens a corpse or a chest, works an object, or greets a vendor. Runs until the game answers, and succeeds or fails as it says. It gives up on a corpse or a chest as Try to Loot does.",
  children: NO_CHILDREN,
  needs: "loot",
  params: { unit: { kind: "expression", type: "unit", label: "With", default: "objects.nearest" }, rounds: ROUNDS },
  sentence: ({ unit }) => `Interact with ${unit}`,
  ...orderBehaviour,
  tick: (node) =>
    tickRequest(node, () => {
      const unit = node.params.unit(node.scope);
      if (unit === null) return node.fail(MISSING);
      if (holdsLoot(unit)) return tryToOpen(node, unit);
      const isEmptied = unit.health <= 0 && unit.loot?.length === 0;
      return isEmptied ? node.fail(NOTHING_TO_LOOT, unit.name) : sendOnce(node, { type: "interact", unitId: unit.id });
    }),
});
