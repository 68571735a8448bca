import { entriesOn } from "../../runtime/expression/entry.ts";
import type { Lambda, Value } from "../../runtime/expression/value.ts";

const list = entriesOn("list");
const FILTER = { name: "filter", type: "test" } as const;
const OPTIONAL_FILTER = { ...FILTER, optional: true } as const;
const BY = { name: "by", type: "score" } as const;

/** The first of the items with the least score. An item with no score is never chosen. */
export function least(items: readonly Value[], score: Lambda<number>): Value {
  let best: Value = null;
  let lowest = Number.NaN;
  for (const item of items) {
    const value = score(item);
    if (value < lowest || (best === null && !Number.isNaN(value))) {
      best = item;
      lowest = value;
    }
  }
  return best;
}

export const listEntries = [
  list({
    name: "count",
    drift: 0,
    scale: "count",
    aliases: ["length"],
    params: [OPTIONAL_FILTER],
    returns: "number",
    help: "How many items there are, or how many pass the filter.",
    example: "[1, 5, 9].count == 3 && [1, 5, 9].count(n => n > 2) == 2",
    read: (items, filter) =>
      filter ? items.reduce<number>((sum, item) => sum + (filter(item) ? 1 : 0), 0) : items.length,
  }),
  list({
    name: "filter",
    params: [FILTER],
    returns: "list",
    help: "The items that pass the filter.",
    example: "[1, 5, 9].filter(n => n > 2).first == 5",
    read: (items, filter) => items.filter(filter),
  }),
  list({
    name: "sort",
    params: [BY],
    returns: "list",
    help: "The items from the lowest measure to the highest. Those with no value come last.",
    example: "[5, 9, 1].sort(n => -n)[0] == 9",
    read: (items, by) =>
      items
        .map((item) => ({ item, score: by(item) }))
        .sort((a, b) => Number(Number.isNaN(a.score)) - Number(Number.isNaN(b.score)) || a.score - b.score || 0)
        .map(({ item }) => item),
  }),
  list({
    name: "any",
    drift: 0,
    params: [OPTIONAL_FILTER],
    returns: "boolean",
    help: "Whether there is an item at all, or one that passes the filter.",
    example: "[1, 5].any(n => n > 2) && ![].any",
    read: (items, filter) => (filter ? items.some(filter) : items.length > 0),
  }),
  list({
    name: "all",
    params: [FILTER],
    returns: "boolean",
    help: "Whether every item passes the filter. True for an empty list.",
    example: "[3, 5].all(n => n > 2) && ![1, 5].all(n => n > 2)",
    read: (items, filter) => items.every(filter),
  }),
  list({
    name: "first",
    params: [OPTIONAL_FILTER],
    returns: "element",
    help: "The first item, or the first that passes the filter. Missing if there is none.",
    example: "[1, 5, 9].first(n => n > 2) == 5",
    read: (items, filter) => (filter ? items.find(filter) : items[0]) ?? null,
  }),
  list({
    name: "lowest",
    params: [BY],
    returns: "element",
    help: "The item with the lowest measure. Missing if there is none.",
    example: "[-4, 3, 7].lowest(n => abs(n)) == 3",
    read: least,
  }),
  list({
    name: "highest",
    params: [BY],
    returns: "element",
    help: "The item with the highest measure. Missing if there is none.",
    example: "[-8, 3, 7].highest(n => abs(n)) == -8",
    read: (items, by) => least(items, (item) => -by(item)),
  }),
  list({
    name: "random",
    returns: "element",
    help: "An item drawn with the run's seed. Missing if there is none.",
    example: "[4, 4].random == 4",
    impure: true,
    read: (items, { run }) => items[Math.floor(run.random() * items.length)] ?? null,
  }),
];
