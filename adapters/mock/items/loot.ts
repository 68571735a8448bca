import { countOf, type ItemCount } from "../../../game/inventory.ts";
import type { Fighter } from "../fighter.ts";
import type { ItemType } from "../pack/item.ts";
import type { World } from "../world.ts";
import { roomFor, withItems } from "./bags.ts";

/** Rolls what a unit or an object holds. */
export function rollLoot(world: World, unit: Fighter): void {
  const stream = `${unit.id}:loot`;
  const counts = new Map<string, number>();
  for (const { item, chance, count } of unit.type.loot) {
    if (world.chance(stream, chance)) counts.set(String(item), (counts.get(String(item)) ?? 0) + count);
  }
  const items = Array.from(counts, ([itemId, count]): ItemCount => ({ itemId, count }));
  unit.lootState = { items, money: Math.round(world.roll(stream, unit.type.money)), opened: false };
  unit.lootable = !unit.claimed && (unit.isThing ? unit.hasLoot : unit.side !== "friend");
}

export function leaveCorpse(world: World, unit: Fighter): void {
  const { deaths } = unit;
  const { corpseSeconds } = unit.type;
  rollLoot(world, unit);
  if (corpseSeconds !== undefined && unit !== world.player)
    world.after(corpseSeconds, () => unit.alive || unit.deaths !== deaths || world.remove(unit));
}

/** A chest or a herb goes with the last of its loot. */
function removeIfEmpty(world: World, unit: Fighter): void {
  if (!unit.isThing || unit.hasLoot) return;
  world.remove(unit);
  unit.respawn?.start();
}

/** Shows what it holds, and takes its money. */
export function open(world: World, looter: Fighter, unit: Fighter): void {
  if (unit.lootState === null) return;
  const { money } = unit.lootState;
  unit.lootState = { ...unit.lootState, money: 0, opened: true };
  if (money > 0) {
    looter.inventory = { ...looter.inventory, money: looter.inventory.money + money };
    world.onEvent?.({ type: "looted", count: money, ...world.eventFields(looter, unit, "money") });
  }
  removeIfEmpty(world, unit);
}

/** Takes as many as there is room for. Returns the reason if it takes none. */
export function takeLoot(world: World, looter: Fighter, unit: Fighter, item: ItemType, discard: boolean) {
  if (!unit.lootState?.opened) return "it has not been opened";
  const held = countOf(unit.lootState.items, item.id);
  const count = discard ? held : Math.min(held, roomFor(looter.inventory, item));
  if (count === 0) return held === 0 ? "it holds none" : "the bags are full";
  const items = unit.lootState.items.map((lot) => (lot.itemId === item.id ? { ...lot, count: held - count } : lot));
  unit.lootState = { ...unit.lootState, items: items.filter((lot) => lot.count > 0) };
  if (!discard) looter.inventory = withItems(looter.inventory, item, count);
  if (!discard && looter === world.player) world.totals.looted += count;
  world.onEvent?.({ type: discard ? "discarded" : "looted", count, ...world.eventFields(looter, unit, item.name) });
  removeIfEmpty(world, unit);
  return null;
}
