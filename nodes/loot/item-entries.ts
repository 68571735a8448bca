import type { ItemInfo } from "../../game/catalog.ts";
import { gameEntriesOn } from "../../game/define.ts";
import { edgeDistance } from "../../game/geometry.ts";
import { countOf, QUALITIES, usableStack } from "../../game/inventory.ts";
import { unusable } from "../../game/item-refusal.ts";
import { cooldownOf, defaultTarget } from "../../game/refusal.ts";
import type { GameRun } from "../../game/run.ts";
import { findNamed } from "../../runtime/named.ts";
import type { EntryExtras } from "../shorthand.ts";

const global = gameEntriesOn(undefined, "items");
const item = gameEntriesOn("item", "items");

function text(name: "id" | "name", help: string, example: string) {
  return item({
    name,
    returns: "text",
    gives: name === "name" ? "item" : undefined,
    help,
    example,
    read: (self) => self[name],
  });
}

function flag(name: string, help: string, example: string, read: (self: ItemInfo, run: GameRun) => boolean) {
  return item({ name, returns: "boolean", help, example, read: (self, { run }) => read(self, run) });
}

function numeric(
  name: string,
  help: string,
  example: string,
  read: (self: ItemInfo, run: GameRun) => number,
  extras?: EntryExtras,
) {
  return item({ name, returns: "number", help, example, read: (self, { run }) => read(self, run), ...extras });
}

const held = (where: "stacks" | "worn", { id }: ItemInfo, { game }: GameRun) =>
  countOf(game.frame.inventory[where], id);
const cooldown = ({ index }: ItemInfo, { game, time }: GameRun) => cooldownOf(game.frame.items[index], time);
const hasRange = ({ use }: ItemInfo) => use !== null && use.target !== "self";

export const itemEntries = [
  global({
    name: "item",
    params: [{ name: "item", type: "item" }],
    returns: "item",
    help: "An item, by name or by id, whether or not the player has one.",
    example: "item('potion') == item(118)",
    read: (info) => info,
  }),
  global({
    name: "trinket",
    params: [{ name: "number", type: "number" }],
    returns: "item",
    help: "The first or the second thing that the player wears in the slot called trinket. Missing if there is none.",
    example: "trinket(1) == item('Charm') && !trinket(2).exists",
    read(number, { run: { game } }) {
      const worn = game.frame.inventory.worn.map(({ itemId }) => findNamed(game.catalog.items, itemId));
      return worn.filter((one) => one?.slot === "trinket")[number - 1] ?? null;
    },
  }),
  flag(
    "exists",
    "Whether there is such an item, and it is not the first of an empty list.",
    "bags.items.first.exists && !bags.items[9].exists",
    () => true,
  ),
  text("id", "Its id.", "item('Potion').id == '118'"),
  text("name", "Its name.", "item(118).name == 'Potion'"),
  numeric(
    "count",
    "How many the player has, in the bags or worn.",
    "item('Potion').count == 3",
    (self, run) => held("stacks", self, run) + held("worn", self, run),
    { scale: "count" },
  ),
  flag(
    "inBags",
    "Whether there is one in the bags.",
    "item('Potion').inBags && !item('Charm').inBags",
    (self, run) => held("stacks", self, run) > 0,
  ),
  flag(
    "equipped",
    "Whether the player wears one.",
    "item('Charm').equipped && !item('Potion').equipped",
    (self, run) => held("worn", self, run) > 0,
  ),
  item({
    name: "slot",
    returns: "text",
    help: "Where it is worn. Empty unless it is gear.",
    example: "item('Charm').slot == 'trinket' && item('Potion').slot == ''",
    read: (self) => self.slot ?? "",
  }),
  flag(
    "usable",
    "Whether it has a use, the player has it at hand, and is free to use it. Its cooldown does not count.",
    "item('Charm').usable && !item('Fur').usable",
    (self, run) => unusable(run.game, self) === null,
  ),
  flag(
    "ready",
    "Whether it is usable and its cooldown is over.",
    "item('Potion').ready && !item('Charm').ready",
    (self, run) => unusable(run.game, self) === null && cooldown(self, run) === 0,
  ),
  numeric("cooldown", "Seconds until its cooldown is over, or 0.", "item('Charm').cooldown == 26.5", cooldown, {
    aliases: ["cd"],
  }),
  numeric(
    "cooldownLength",
    "The seconds of its whole cooldown.",
    "item('Charm').cooldownLength == 30",
    ({ index }, { game }) => game.frame.items[index]?.rechargeTime ?? 0,
  ),
  numeric(
    "castTime",
    "Seconds that its use takes.",
    "item('Charm').castTime == 0",
    ({ index }, { game }) => game.frame.items[index]?.castTime ?? 0,
  ),
  numeric(
    "charges",
    "The uses left in the one at hand: 0 with none, and 9999 for gear that never runs out.",
    "item('Charm').charges == 4 && item('Potion').charges == 1",
    (self, { game }) => {
      const stack = self.use && usableStack(game.frame.inventory, self);
      return stack ? (stack.charges ?? 9999) : 0;
    },
  ),
  flag(
    "hasRange",
    "Whether it is used on a unit or a point, not on oneself.",
    "item('Grenade').hasRange && !item('Potion').hasRange",
    hasRange,
  ),
  item({
    name: "inRange",
    params: [{ name: "on", type: "place", optional: true }],
    returns: "boolean",
    help: "Whether the usual target, or the one given, is within its range. True for one that is used on oneself.",
    example: "item('Grenade').inRange && !item('Grenade').inRange(unit('Imp'))",
    read({ use }, given, { run: { game } }) {
      const aim = use && (given ?? defaultTarget(game, use));
      return (
        use !== null && aim !== null && (use.target === "self" || edgeDistance(game.frame.player, aim) <= use.range)
      );
    },
  }),
  item({
    name: "quality",
    returns: "text",
    gives: QUALITIES,
    help: `One of ${QUALITIES.join(", ")}.`,
    example: "item('Fur').quality == 'poor'",
    read: (self) => self.quality,
  }),
  item({
    name: "qualityAtLeast",
    params: [{ name: "quality", type: "text", options: QUALITIES }],
    returns: "boolean",
    help: "Whether it is of that quality or a better one.",
    example: "item('Charm').qualityAtLeast('rare') && !item('Charm').qualityAtLeast('epic')",
    read: (self, quality) => QUALITIES.indexOf(self.quality) >= QUALITIES.indexOf(quality),
  }),
  numeric("value", "What a vendor pays for one.", "item('Potion').value == 10", (self) => self.value),
  flag("quest", "Whether a quest needs it.", "item('Letter').quest && !item('Fur').quest", (self) => self.quest),
];
