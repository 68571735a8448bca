import { countOf } from "../../../game/inventory.ts";
import type { Fighter } from "../fighter.ts";
import type { ItemType } from "../pack/item.ts";
import type { World } from "../world.ts";
import { roomFor, withItems } from "./bags.ts";

/** Sells all that the bags hold of an item. Returns the reason if it cannot. */
export function sell(world: World, seller: Fighter, vendor: Fighter, item: ItemType): string | null {
  const { inventory } = seller;
  const count = countOf(inventory.stacks, item.id);
  if (count === 0) return "there is none in the bags";
  if (item.quest) return "a quest needs it";
  const stacks = inventory.stacks.filter(({ itemId }) => itemId !== item.id);
  seller.inventory = { ...inventory, stacks, money: inventory.money + count * item.value };
  world.onEvent?.({ type: "sold", count, ...world.eventFields(seller, vendor, item.name) });
  return null;
}

/** Buys as many as there is money and room for. Returns the reason if it buys none. */
export function buy(world: World, buyer: Fighter, vendor: Fighter, item: ItemType, wanted: number): string | null {
  const { inventory } = buyer;
  const price = vendor.offers?.find(({ itemId }) => itemId === item.id)?.price;
  if (price === undefined) return "it is not sold here";
  const room = roomFor(inventory, item);
  const count = Math.floor(Math.min(wanted, room, price === 0 ? wanted : inventory.money / price));
  if (!(count > 0)) return room === 0 ? "the bags are full" : "there is not enough money";
  buyer.inventory = { ...withItems(inventory, item, count), money: inventory.money - count * price };
  world.onEvent?.({ type: "bought", count, ...world.eventFields(buyer, vendor, item.name) });
  return null;
}
