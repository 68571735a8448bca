import type { ItemInfo } from "../../game/catalog.ts";
import { gameEntriesOn } from "../../game/define.ts";
import type { Inventory, ItemCount } from "../../game/inventory.ts";
import type { GameRun } from "../../game/run.ts";
import { itemBeingSorted, unsorted } from "./sorting.ts";

const global = gameEntriesOn(undefined, "items");
const unit = gameEntriesOn("unit", "loot");

function numeric(name: string, help: string, example: string, read: (inventory: Inventory) => number, scale?: "count") {
  return global({ name, returns: "number", scale, help, example, read: ({ run }) => read(run.game.frame.inventory) });
}

function itemsIn({ game }: GameRun, counts: readonly ItemCount[]): ItemInfo[] {
  const ids = new Set(counts.map(({ itemId }) => itemId));
  return game.catalog.items.filter(({ id }) => ids.has(id));
}

const vendors = ({ game }: GameRun) => game.frame.units.filter(({ offers, health }) => offers !== null && health > 0);

export const bagEntries = [
  numeric("bags.slots", "How many slots the bags have in all.", "bags.slots == 10", ({ slots }) => slots),
  numeric(
    "bags.used",
    "How many slots hold something. Worn gear and the bags themselves take none.",
    "bags.used == 4",
    ({ stacks }) => stacks.length,
    "count",
  ),
  numeric(
    "bags.free",
    "How many slots are empty.",
    "bags.free == 6",
    ({ slots, stacks }) => slots - stacks.length,
    "count",
  ),
  global({
    name: "bags.atLimit",
    params: [
      { name: "limit", type: "number" },
      { name: "spare", type: "number", optional: true },
    ],
    returns: "boolean",
    help: "Whether the used slots have reached the limit less the spare ones, which are 1 if not given, or all are used. Never, with a limit of 0.",
    example: "bags.atLimit(5) && !bags.atLimit(6) && !bags.atLimit(5, 0) && !bags.atLimit(0)",
    read(limit, spare = 1, { run }) {
      const { stacks, slots } = run.game.frame.inventory;
      return limit > 0 && stacks.length >= Math.min(slots, limit - spare);
    },
  }),
  global({
    name: "bags.items",
    returns: "item[]",
    help: "Each kind of item that the bags hold.",
    example: "bags.items.count == 3 && bags.items.highest(i => i.value) == item('Grenade')",
    read: ({ run }) => itemsIn(run, run.game.frame.inventory.stacks),
  }),
  numeric("money", "How much money the player has.", "money == 50", ({ money }) => money),
  global({
    name: "vendors",
    returns: "unit[]",
    help: "The living units that buy and sell.",
    example: "vendors.first.name == 'Merchant'",
    read: ({ run }) => run.list(vendors),
  }),
  global({
    name: "loot.item",
    returns: "item",
    needs: "loot",
    help: "Under Sort Loot: the item that is being decided on. Elsewhere it is missing.",
    example: "loot.item == item('Fur')",
    read: ({ run }) => itemBeingSorted(run),
  }),
  unit({
    name: "lootable",
    returns: "boolean",
    help: "Whether it is a corpse or an object that the player has the right to loot.",
    example: "unit('Rat').lootable && !target.lootable",
    read: (self) => self.lootable,
  }),
  unit({
    name: "hasLoot",
    returns: "boolean",
    help: "Whether it holds loot, other than what Sort Loot has left on it.",
    example: "unit('Rat').hasLoot && unit('Chest').hasLoot && !target.hasLoot",
    read: (self, { run }) => self.hasLoot && (self.loot === null || unsorted(run, self).length > 0),
  }),
  unit({
    name: "opened",
    returns: "boolean",
    help: "Whether a try to loot it has worked, so that its items are known.",
    example: "unit('Rat').opened && !unit('Chest').opened",
    read: (self) => self.loot !== null,
  }),
  unit({
    name: "loot",
    returns: "item[]",
    help: "The items on it. Empty until it is opened.",
    example: "unit('Rat').loot.first == item('Fur') && unit('Chest').loot.count == 0",
    read: (self, { run }) => itemsIn(run, self.loot ?? []),
  }),
];
