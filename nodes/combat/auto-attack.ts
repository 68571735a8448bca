import { defineGameNode } from "../../game/define.ts";
import { orderBehaviour, tickOrder } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { capitalised } from "../../runtime/wording.ts";
import { FOREVER } from "../flow/idle.ts";

export const autoAttack = defineGameNode({
  type: "autoAttack",
  title: "Auto Attack",
  category: "combat",
  icon: "swords",
  help: "Starts, stops or toggles the swings of the player's weapons at its target, and succeeds. Fails if that would change nothing, so that a priority goes on past it.",
  children: NO_CHILDREN,
  needs: "units",
  params: { action: { kind: "choice", label: "Action", options: ["start", "stop", "toggle"], default: "start" } },
  sentence: ({ action = "" }) => `${capitalised(action)} auto attack`,
  ...orderBehaviour,
  idleFor: ({ params: { action }, run, running }) =>
    !running && action === (run.game.frame.player.autoAttack ? "start" : "stop") ? FOREVER : 0,
  tick: (node) =>
    tickOrder(node, () => {
      const { action } = node.params;
      const { autoAttack: isOn, swings } = node.run.game.frame.player;
      const on = action === "toggle" ? !isOn : action === "start";
      if (on === isOn) return node.fail(on ? "already attacking" : "not attacking");
      return on && swings.length === 0 ? node.fail("no weapon") : { type: "autoAttack", on };
    }),
});
