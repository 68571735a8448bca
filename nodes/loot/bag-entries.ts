import type { ItemInfo } from "../../game/catalog.ts";
import { gameEntriesOn } from "../../game/define.ts";
import type { ItemCount } from "../../game/inventory.ts";
import type { GameRun } from "../../game/run.ts";
import { usedSlots } from "./bag-space.ts";
import { isGivenUp, recordOf } from "./giving-up.ts";
import { itemBeingSorted, unsorted } from "./sorting.ts";

const global = gameEntriesOn(undefined, "items");
const unit = gameEntriesOn("unit", "loot");

function numeric(name: string, help: string, example: string, read: (run: GameRun) => number, scale?: "count") {
  return global({ name, returns: "number", scale, help, example, read: ({ run }) => read(run) });
}

const slotsOf = ({ game }: GameRun) => game.frame.inventory.slots;

function itemsIn({ game }: GameRun, counts: readonly ItemCount[]): ItemInfo[] {
  const ids = new Set(counts.map(({ itemId }) => itemId));
  return game.catalog.items.filter(({ id }) => ids.has(id));
}

const vendors = ({ game }: GameRun) => game.frame.units.filter(({ offers, health }) => offers !== null && health > 0);

export const bagEntries = [
  numeric("bags.slots", "How many slots the bags have in all.", "bags.slots == 10", slotsOf),
  numeric(
    "bags.used",
    "How many slots hold something, or will once the loot and purchases under way arrive. Worn gear and the bags themselves take none.",
    "bags.used == 4",
    usedSlots,
    "count",
  ),
  numeric(
    "bags.free",
    "How many slots are not used.",
    "bags.free == 6",
    (run) => slotsOf(run) - usedSlots(run),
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
    read: (limit, spare = 1, { run }) => limit > 0 && usedSlots(run) >= Math.min(slotsOf(run), limit - spare),
  }),
  global({
    name: "bags.items",
    returns: "item[]",
    help: "Each kind of item that the bags hold.",
    example: "bags.items.count == 3 && bags.items.highest(i => i.value) == item('Grenade')",
    read: ({ run }) => itemsIn(run, run.game.frame.inventory.stacks),
  }),
  numeric("money", "How much money the player has.", "money == 50", ({ game }) => game.frame.inventory.money),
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
    help: "Whether it is a corpse or an object that the player has the right to loot, and has not given up on.",
    example: "unit('Rat').lootable && !target.lootable",
    read: (self, { run }) => self.lootable && !isGivenUp(run, self),
  }),
  unit({
    name: "hasLoot",
    returns: "boolean",
    help: "Whether it holds loot, other than what Sort Loot has left on it. False while it is given up on.",
    example: "unit('Rat').hasLoot && unit('Chest').hasLoot && !target.hasLoot",
    read: (self, { run }) =>
      self.hasLoot && !isGivenUp(run, self) && (self.loot === null || unsorted(run, self).length > 0),
  }),
  unit({
    name: "lootFailure",
    returns: "text",
    help: "Why loot has given up on it, such as 'no line of sight' or 'unreachable'. Empty if it has not.",
    example: "unit('Rat').lootFailure == ''",
    read: (self, { run }) => (isGivenUp(run, self) ? recordOf(run, self).reason : ""),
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
