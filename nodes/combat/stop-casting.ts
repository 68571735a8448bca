import { defineGameNode } from "../../game/define.ts";
import { orderBehaviour, tickOrder } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";

export const stopCasting = defineGameNode({
  type: "stopCasting",
  title: "Stop Casting",
  category: "combat",
  icon: "hand",
  help: "Ends the player's cast or channel, and succeeds. Fails if there is none.",
  children: NO_CHILDREN,
  needs: "spells",
  sentence: () => "Stop casting",
  ...orderBehaviour,
  tick: (node) =>
    tickOrder(node, () => (node.run.game.frame.player.cast ? { type: "stopCasting" } : node.fail("not casting"))),
});
