import type { Catalog } from "../../../game/catalog.ts";
import type { Named } from "../../../runtime/named.ts";

export const WEAPON_HANDS = ["mainHand", "offHand", "ranged"] as const;
export type WeaponHand = (typeof WEAPON_HANDS)[number];

export interface Weapon {
  name?: string;
  damage: number | [number, number];
  every: number;
  tags?: string[];
}

/** As a graph's pack holds it. Talents and options are ranks, by name. */
export interface Character {
  race?: string;
  talents?: Record<string, number>;
  options?: Record<string, number>;
  stats?: Record<string, number>;
  weapons?: Partial<Record<WeaponHand, Weapon>>;
  notModelled?: string[];
}

export interface Talent extends Named {
  maxRank: number;
  tree?: string;
  notModelled: boolean;
}

export type Option = Named & { maxRank: number };

/** What the importer and the exporter need to know of a built-in pack that has a class to play. */
export interface ClassPack {
  /** As a graph's `pack.base` has it. */
  name: string;
  /** Such as "warrior". */
  className: string;
  /** In the order of a talent string. */
  talents: readonly Talent[];
  options: readonly Option[];
  races: readonly string[];
  stats: readonly string[];
  presets: readonly { name: string; distance: number; character: Character }[];
  /** The ids of the spells that only this class has, and of those that it shares with the others. */
  spellIds: { own: ReadonlySet<string>; shared: ReadonlySet<string> };
  /** Throws an `InputError` if the character does not fit. */
  catalogFor(character: Character): Catalog;
  /** The default fight, from this many yards behind the boss's centre. */
  scenarioAt(distance: number): Record<string, unknown>;
}

/** The id of the option that makes a pack depart from the game where wowsims does. */
export const WOWSIMS_RULES = "wowsims";

/** A preset's character, as the import of a bare rotation gets it. */
export function byWowsimsRules({ options }: ClassPack, character: Character): Character {
  const rules = options.find(({ id }) => id === WOWSIMS_RULES);
  return rules ? { ...character, options: { [rules.name]: 1, ...character.options } } : character;
}
