import { RESURRECTION_SITES, siteError } from "../../game/death.ts";
import { defineGameNode } from "../../game/define.ts";
import { orderBehaviour, statusOfOrder } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { secondsUntil } from "../../runtime/time.ts";
import { rounded } from "../../runtime/wording.ts";

export const resurrect = defineGameNode({
  type: "resurrect",
  title: "Resurrect",
  category: "death",
  icon: "sunrise",
  help: "Brings the player's ghost back to life where it stands, which must be near its corpse or its graveyard. It runs until the game's delay is over, and succeeds once the player lives. Fails if the player is no ghost, or is too far away. To bring back a friend, cast a spell that resurrects.",
  children: NO_CHILDREN,
  needs: "resurrection",
  params: { at: { kind: "choice", label: "At the", options: RESURRECTION_SITES, default: "corpse" } },
  sentence: ({ at }) => `Resurrect at the ${at}`,
  ...orderBehaviour,
  tick(node) {
    const { params, run, state } = node;
    // One that was halted and starts again waits for the answer that is under way.
    if (!node.running && state.order?.state !== "running") state.order = null;
    if (state.order !== null) return statusOfOrder(node);
    const { player } = run.game.frame;
    const { ghost } = player;
    if (ghost === undefined) return node.fail(player.health > 0 ? "not dead" : "not released");
    const error = siteError(player, ghost, params.at);
    if (error !== null) return node.fail("out of range", error);
    const left = secondsUntil(ghost.readyAt, run.time);
    if (left > 0) return node.wait("the delay before a resurrection", node.traced ? `${rounded(left)} s left` : "");
    state.order = run.send({ type: "resurrect", site: params.at }, node.key);
    return statusOfOrder(node);
  },
});
