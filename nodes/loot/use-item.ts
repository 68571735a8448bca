import { defineGameNode } from "../../game/define.ts";
import { itemRefusal } from "../../game/item-refusal.ts";
import { commandTarget, idleForOrder, orderBehaviour, tickOrder } from "../../game/orders.ts";
import { detailOf } from "../../game/refusal-detail.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { implicitTarget, TARGET_PARAM } from "../aim.ts";
import { FOREVER } from "../flow/idle.ts";

const check = (label: string, on = true) => ({ kind: "boolean", label, default: on, advanced: true }) as const;

export const useItem = defineGameNode({
  type: "useItem",
  title: "Use Item",
  category: "loot",
  icon: "flask-round",
  help: "Uses an item on the player, a unit or a point. Fails at once if one of its checks does. With a check off, it asks the game all the same, which may refuse, or cut a cast, a walk or a ride short. Runs until the use is over, then succeeds.",
  children: NO_CHILDREN,
  needs: "items",
  params: {
    item: { kind: "item", label: "Item" },
    target: TARGET_PARAM,
    usable: check("Check that it can be used"),
    cooldown: check("Check its cooldown"),
    range: check("Check its range"),
    moving: check("Not while moving, if it takes time"),
    mounted: check("Not while mounted"),
    casting: check("Not while casting"),
    channeling: check("Not while channeling"),
    gcd: check("Check the global cooldown"),
    sight: check("Check the line of sight", false),
  },
  sentence: ({ item = "…", target }) => `Use ${item}${target ? ` on ${target}` : ""}`,
  warning: ({ item }) =>
    item?.use === null && !item.unbound ? `${item.name} has no use, so this always fails.` : undefined,
  ...orderBehaviour,
  idleFor(node) {
    if (node.running) return idleForOrder(node);
    const { params, run } = node;
    const { player, items } = run.game.frame;
    const isBlocked = player.cast !== null && (player.cast.channel ? params.channeling : params.casting);
    const mustWait =
      (isBlocked && params.item.use?.whileCasting === false) ||
      (params.cooldown && items[params.item.index]?.charges === 0);
    return mustWait ? FOREVER : 0;
  },
  tick: (node) =>
    tickOrder(node, () => {
      const { params, scope, run } = node;
      const { item } = params;
      const aim = params.target ? params.target(scope) : item.use && implicitTarget(run, item.use);
      const refusal = itemRefusal(run.game, item, aim, params);
      if (refusal === null) return { type: "useItem", itemId: item.id, ...commandTarget(aim) };
      const state = run.game.frame.items[item.index];
      return node.fail(refusal, node.traced && item.use ? detailOf(run.game, item.use, state, aim, refusal) : "");
    }),
});
