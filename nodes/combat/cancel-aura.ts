import { defineGameNode } from "../../game/define.ts";
import { orderBehaviour, tickOrder } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";

export const cancelAura = defineGameNode({
  type: "cancelAura",
  title: "Cancel Buff",
  category: "combat",
  icon: "shield-off",
  help: "Removes one of the player's buffs, such as a mount, and succeeds. Fails if the player does not have it.",
  children: NO_CHILDREN,
  needs: "spells",
  params: { aura: { kind: "aura", label: "Buff" } },
  sentence: ({ aura = "…" }) => `Cancel ${aura}`,
  warning: ({ aura }) => (aura?.kind === "debuff" ? `${aura.name} is a debuff, which cannot be cancelled.` : undefined),
  ...orderBehaviour,
  tick: (node) =>
    tickOrder(node, () => {
      const auraId = node.params.aura.id;
      const isThere = node.run.game.frame.player.auras.some(({ id }) => id === auraId);
      return isThere ? { type: "cancelAura", auraId } : node.fail("the buff is not there");
    }),
});
