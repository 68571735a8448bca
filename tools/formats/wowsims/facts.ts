import { own } from "../../../runtime/names.ts";
import { capitalised } from "../../../runtime/wording.ts";
import facts from "./facts.json" with { type: "json" };

/** The type of each setting, by its key: boolean, whole, amount, fraction, or the name of an enum. */
export type SettingTypes = Readonly<Record<string, string>>;

export interface ItemSet {
  name: string;
  otherName?: string;
  id?: number;
  /** The fewest that give a bonus. */
  pieces: number;
}

/** Ids and names from wowsims/classic, as scripts/wowsims-facts.js gathers them. */
export const FACTS: {
  enums: Readonly<Record<string, Readonly<Record<string, number>>>>;
  settings: Readonly<Record<keyof typeof facts.settings, SettingTypes>>;
  /** The options of each spec. */
  specs: Readonly<Record<string, SettingTypes>>;
  itemsWithEffects: readonly number[];
  enchantsWithEffects: readonly number[];
  sets: readonly ItemSet[];
  /** By class: the names of the spells that its code has, by id. */
  spells: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** A rotation's binary form. A field is its number and its type, such as "1 APLAction". */
  wire: {
    messages: Readonly<Record<string, Readonly<Record<string, string>>>>;
    enums: Readonly<Record<string, Readonly<Record<string, number>>>>;
  };
} = facts;

/** Undefined unless wowsims has the spell for this class. */
export const classSpellName = (className: string | undefined, id: string) =>
  own(own(FACTS.spells, className ?? ""), id);

/** A file may give a value of an enum by its name or by its number. */
export function enumName(type: string, value: unknown): string | undefined {
  return Object.entries(FACTS.enums[type] ?? {}).find(([name, number]) => name === value || number === value)?.[0];
}

/** The keys of a class's specs. The first is the one that the packs model. */
export const specsOf = (className: string) =>
  Object.keys(FACTS.specs)
    .filter((key) => key.toLowerCase().endsWith(className))
    .sort((a, b) => Number(a.startsWith("healing")) - Number(b.startsWith("healing")));

/** rallyingCry and RallyingCry both read "Rallying cry". */
export function humanize(key: string): string {
  return capitalised(key.replace(/(?<=[a-z])(?=[A-Z\d])/g, " ").toLowerCase());
}
