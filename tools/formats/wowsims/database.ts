import type * as z from "zod";
import { refuseOversized } from "../../../runtime/input/decode.ts";
import { readJson } from "../../../runtime/input/json.ts";
import { isRecord } from "../../../runtime/names.ts";
import { refuse } from "../../../runtime/problem.ts";
import { integer, listOf, message, numberIn, numbers, oneOf, readChecked, stringField } from "./schemas.ts";

const item = message({
  id: integer(),
  name: stringField,
  type: oneOf("ItemType"),
  weaponType: oneOf("WeaponType"),
  handType: oneOf("HandType"),
  rangedWeaponType: oneOf("RangedWeaponType"),
  stats: numbers,
  weaponDamageMin: numberIn(0),
  weaponDamageMax: numberIn(0),
  weaponSpeed: numberIn(0, 100),
  bonusPhysicalDamage: numberIn(),
  weaponSkills: numbers,
  setName: stringField,
  setId: integer(),
});
const enchant = message({ effectId: integer(), name: stringField, stats: numbers });
const suffix = message({ id: integer(), name: stringField, stats: numbers });
const icon = message({ id: integer(), name: stringField, rank: integer() });

/** db.json, and the `database` of a player. */
export const databaseSchema = message({
  items: listOf(item),
  enchants: listOf(enchant),
  randomSuffixes: listOf(suffix),
  spellIcons: listOf(icon),
  itemIcons: listOf(icon),
});

export type Item = z.infer<typeof item>;
export type Enchant = z.infer<typeof enchant>;
export type Suffix = z.infer<typeof suffix>;

/** wowsims' items, and its names for ids. */
export interface Database {
  items: ReadonlyMap<number, Item>;
  enchants: ReadonlyMap<number, Enchant>;
  suffixes: ReadonlyMap<number, Suffix>;
  spellNames: ReadonlyMap<number, string>;
  itemNames: ReadonlyMap<number, string>;
}

const namesOf = (list: readonly { id: number; name: string }[]) =>
  list.filter(({ name }) => name.trim() !== "").map(({ id, name }) => [id, name.trim()] as const);

export const NO_DATABASE: Database = {
  items: new Map(),
  enchants: new Map(),
  suffixes: new Map(),
  spellNames: new Map(),
  itemNames: new Map(),
};

/** What is in both is taken from `lists`. */
export function withEntries(base: Database, lists: z.infer<typeof databaseSchema>): Database {
  const { items, enchants, randomSuffixes, spellIcons, itemIcons } = lists;
  const named = (one: Enchant) => ({ ...one, name: one.name || (base.enchants.get(one.effectId)?.name ?? "") });
  return {
    items: new Map([...base.items, ...items.map((one) => [one.id, one] as const)]),
    enchants: new Map([...base.enchants, ...enchants.map((one) => [one.effectId, named(one)] as const)]),
    suffixes: new Map([...base.suffixes, ...randomSuffixes.map((one) => [one.id, one] as const)]),
    spellNames: new Map([...base.spellNames, ...namesOf(spellIcons)]),
    itemNames: new Map([...base.itemNames, ...namesOf(itemIcons), ...namesOf(items)]),
  };
}

/** A quick look, to tell db.json from other files that are dropped. */
export const isDatabase = (text: string) =>
  /^\W*\{/.test(text) && /"(spellIcons|itemIcons)"\s*:/.test(text) && !/"(trees|rotation|priorityList)"\s*:/.test(text);

/** Reads wowsims' db.json. Throws an `InputError` with the place of each mistake. */
export function readDatabase(text: string): Database {
  refuseOversized(text.length);
  const value = readJson(text);
  if (!isRecord(value) || !["items", "spellIcons", "itemIcons"].some((key) => key in value))
    refuse('This is not wowsims\' db.json: it has no "items" and no "spellIcons".');
  // Other expansions have kinds of items that Classic lacks. Their names are still of use.
  const isClassic = !("gems" in value);
  const lists = isClassic
    ? value
    : { spellIcons: value.spellIcons, itemIcons: [value.itemIcons ?? [], value.items ?? []].flat() };
  return withEntries(NO_DATABASE, readChecked(databaseSchema, lists, [], text));
}
