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
  /** By class: the ids of the spells that its code names. */
  spells: Readonly<Record<string, readonly number[]>>;
} = facts;

/** A file may give a value of an enum by its name or by its number. */
export function enumName(type: string, value: unknown): string | undefined {
  return Object.entries(FACTS.enums[type] ?? {}).find(([name, number]) => name === value || number === value)?.[0];
}

/** rallyingCry and RallyingCry both read "Rallying cry". */
export function inWords(key: string): string {
  const words = key.replace(/(?<=[a-z])(?=[A-Z\d])/g, " ").toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
