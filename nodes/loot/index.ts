import { bagEntries } from "./bag-entries.ts";
import { interact } from "./interact.ts";
import { itemEntries } from "./item-entries.ts";
import { loot } from "./loot.ts";
import { lootRule } from "./loot-rule.ts";
import { pace } from "./pace.ts";
import { sortLoot } from "./sort-loot.ts";
import { buy, sell } from "./trade.ts";
import { useItem } from "./use-item.ts";
import { walkAndOpen } from "./walk-and-open.ts";

export const lootNodes = [useItem, loot, walkAndOpen, pace, sortLoot, lootRule, interact, sell, buy];

export const lootEntries = [...itemEntries, ...bagEntries];
