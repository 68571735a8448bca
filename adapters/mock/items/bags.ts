import type { Inventory, Stack } from "../../../game/inventory.ts";
import type { ItemType } from "../pack/item.ts";

const freshCharges = ({ charges, slot }: ItemType) => charges ?? (slot === undefined ? 1 : null);

export function newStack(item: ItemType, count: number): Stack {
  return { itemId: item.id, count, charges: freshCharges(item) };
}

export function roomFor({ stacks, slots }: Inventory, { id, stack }: ItemType): number {
  const inStacks = stacks.reduce((room, { itemId, count }) => room + (itemId === id ? stack - count : 0), 0);
  return inStacks + (slots - stacks.length) * stack;
}

/** Fills the stacks that there are, and then new slots. The caller has checked that there is room. */
export function withItems(inventory: Inventory, item: ItemType, count: number): Inventory {
  let left = count;
  const take = (room: number) => {
    const taken = Math.min(left, room);
    left -= taken;
    return taken;
  };
  const stacks = inventory.stacks.map((stack) =>
    stack.itemId === item.id ? { ...stack, count: stack.count + take(item.stack - stack.count) } : stack,
  );
  while (left > 0) stacks.push(newStack(item, take(item.stack)));
  return { ...inventory, stacks };
}

/** After one use. An item whose last charge is spent is gone. */
export function afterUse(inventory: Inventory, item: ItemType): Inventory {
  const where = item.slot === undefined ? "stacks" : "worn";
  const index = inventory[where].findLastIndex(({ itemId }) => itemId === item.id);
  const stack = inventory[where][index];
  if (stack === undefined || stack.charges === null) return inventory;
  const left = stack.charges > 1 ? { ...stack, charges: stack.charges - 1 } : newStack(item, stack.count - 1);
  return { ...inventory, [where]: inventory[where].toSpliced(index, 1, ...(left.count > 0 ? [left] : [])) };
}
