import { defineGameNode } from "../../game/define.ts";
import { orderBehaviour, tickOrder } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";

export const release = defineGameNode({
  type: "release",
  title: "Release Spirit",
  category: "death",
  icon: "ghost",
  help: "Makes the dead player a ghost at a graveyard. A ghost can only travel and resurrect, and no spell can bring it back. Succeeds once it is a ghost, and at once if it is one already, so that a corpse run can start again. Fails while the player is alive.",
  children: NO_CHILDREN,
  needs: "resurrection",
  sentence: () => "Release the spirit",
  ...orderBehaviour,
  tick(node) {
    const { health, ghost } = node.run.game.frame.player;
    if (ghost !== undefined) return "success";
    return tickOrder(node, () => (health > 0 ? node.fail("not dead") : { type: "release" }));
  },
});
