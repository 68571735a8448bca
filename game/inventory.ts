/** From worst to best. */
export const QUALITIES = ["poor", "common", "uncommon", "rare", "epic", "legendary"] as const;
export type Quality = (typeof QUALITIES)[number];

export interface ItemCount {
  readonly itemId: string;
  readonly count: number;
}

/** What fills one slot. */
export interface Stack extends ItemCount {
  /** The uses left in the one on top. Null for gear that never runs out. */
  readonly charges: number | null;
}

export interface Inventory {
  /** In all bags together. */
  readonly slots: number;
  readonly stacks: readonly Stack[];
  /** Gear and bags. They take no slot. */
  readonly worn: readonly Stack[];
  readonly money: number;
}

export const NO_INVENTORY: Inventory = { slots: 0, stacks: [], worn: [], money: 0 };

export function countOf(counts: readonly ItemCount[], itemId: string): number {
  let count = 0;
  for (const entry of counts) count += entry.itemId === itemId ? entry.count : 0;
  return count;
}

/** The stack that a use would take from: what is worn or, unless the item is gear, what is in the bags. */
export function usableStack({ stacks, worn }: Inventory, item: { id: string; slot: string | null }): Stack | undefined {
  return (item.slot === null ? stacks : worn).findLast(({ itemId }) => itemId === item.id);
}
