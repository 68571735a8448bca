import { defineGameNode } from "../../game/define.ts";
import { countOf } from "../../game/inventory.ts";
import { MISSING, orderBehaviour } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { quantity } from "../shorthand.ts";
import { sendOnce, tickRequest } from "./requests.ts";

const VENDOR = { kind: "expression", type: "unit", label: "Vendor", default: "vendors.nearest" } as const;

export const sell = defineGameNode({
  type: "sell",
  title: "Sell",
  category: "loot",
  icon: "coins",
  help: "Sells all that the bags hold of some items to a vendor nearby. What a quest needs is never sold. Succeeds once they are sold. Fails if there is nothing to sell, or the game refuses.",
  children: NO_CHILDREN,
  needs: "loot",
  params: {
    items: {
      kind: "expression",
      type: "item[]",
      label: "Items",
      default: "bags.items.filter(i => i.quality == 'poor')",
    },
    vendor: VENDOR,
  },
  sentence: ({ items }) => `Sell ${items}`,
  ...orderBehaviour,
  tick: (node) =>
    tickRequest(node, () => {
      const { params, scope, run } = node;
      const vendor = params.vendor(scope);
      if (vendor === null) return node.fail(MISSING);
      const { stacks } = run.game.frame.inventory;
      const items = [...new Set(params.items(scope))].filter(({ id, quest }) => !quest && countOf(stacks, id) > 0);
      const orders = items.map(({ id }) => sendOnce(node, { type: "sell", unitId: vendor.id, itemId: id }));
      // A game answers in order, so the last answer stands for all.
      return orders.at(-1) ?? node.fail("nothing to sell");
    }),
});

export const buy = defineGameNode({
  type: "buy",
  title: "Buy",
  category: "loot",
  icon: "shopping-basket",
  help: "Buys an item from a vendor nearby until the bags hold enough, or the money or the room is used up. Succeeds if it bought any. Fails if there are enough already, or the game refuses.",
  children: NO_CHILDREN,
  needs: "loot",
  params: { item: { kind: "item", label: "Item" }, upTo: quantity("Until the bags hold", 5), vendor: VENDOR },
  sentence: ({ item = "…", upTo }) => `Buy ${item}, up to ${upTo}`,
  ...orderBehaviour,
  tick: (node) =>
    tickRequest(node, () => {
      const { params, scope, run } = node;
      const vendor = params.vendor(scope);
      const count = Math.floor(params.upTo(scope)) - countOf(run.game.frame.inventory.stacks, params.item.id);
      if (count <= 0) return node.fail("there are enough");
      if (vendor === null) return node.fail(MISSING);
      return sendOnce(node, { type: "buy", unitId: vendor.id, itemId: params.item.id, count });
    }),
});
