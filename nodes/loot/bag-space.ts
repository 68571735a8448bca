import type { ItemInfo } from "../../game/catalog.ts";
import { countOf, type ItemCount } from "../../game/inventory.ts";
import type { GameRun } from "../../game/run.ts";
import { incomingItems } from "./requests.ts";

/** The slots that the bags would need to hold these too. */
function slotsWith({ game }: GameRun, added: readonly ItemCount[]): number {
  const { stacks } = game.frame.inventory;
  let slots = stacks.length;
  for (const id of new Set(added.map(({ itemId }) => itemId))) {
    const size = game.catalog.items.find((item) => item.id === id)?.stack ?? 1;
    const room = stacks.reduce((sum, { itemId, count }) => sum + (itemId === id ? Math.max(0, size - count) : 0), 0);
    slots += Math.ceil(Math.max(0, countOf(added, id) - room) / size);
  }
  return slots;
}

/** Counting what is on its way to the bags, as far as it will fit. */
export function usedSlots(run: GameRun): number {
  const { stacks, slots } = run.game.frame.inventory;
  const incoming = incomingItems(run);
  return incoming.length === 0 ? stacks.length : Math.max(stacks.length, Math.min(slots, slotsWith(run, incoming)));
}

/** Whether there will be room for one, after what is on its way. */
export function fits(run: GameRun, { id }: ItemInfo): boolean {
  const incoming = incomingItems(run);
  const needed = slotsWith(run, [...incoming, { itemId: id, count: 1 }]);
  return needed <= run.game.frame.inventory.slots || needed === slotsWith(run, incoming);
}
