import { didYouMean } from "../names.ts";

export interface SpellInfo {
  /** Its place in the catalog, and in a frame's `spells`. */
  index: number;
  id: string;
  name: string;
  help: string;
  school: string;
  target: "enemy" | "friend" | "self" | "ground";
  range: number;
  cost: { kind: string; amount: number } | null;
  /** Whether it waits for, and starts, the global cooldown. */
  gcd: boolean;
  channel: boolean;
  whileCasting: boolean;
  whileMoving: boolean;
}

export interface AuraInfo {
  id: string;
  name: string;
  help: string;
  kind: "buff" | "debuff";
  /** Null for an aura that lasts until it is removed. */
  duration: number | null;
}

/** The names that a game knows. */
export interface Catalog {
  spells: readonly SpellInfo[];
  auras: readonly AuraInfo[];
  powers: readonly { id: string; name: string }[];
  /** How many seconds early a cast may be sent. */
  queueWindow: number;
}

export type CatalogKind = "spell" | "aura" | "power";
type Listed<Kind extends CatalogKind> = Catalog[`${Kind}s`][number];
export type Named = { id: string; name: string };

export const EMPTY_CATALOG: Catalog = { spells: [], auras: [], powers: [], queueWindow: 0 };

export function catalogKey(reference: string | number): string {
  return String(reference).trim().toLowerCase().replaceAll("_", " ");
}

const indexes = new WeakMap<readonly Named[], Map<string, Named>>();

/** Finds a thing by its id, or by its name in any letter case. */
export function findNamed<T extends Named>(list: readonly T[], reference: string | number): T | undefined {
  let index = indexes.get(list);
  if (index === undefined) {
    index = new Map();
    for (const item of list) index.set(catalogKey(item.name), item);
    for (const item of list) index.set(catalogKey(item.id), item);
    indexes.set(list, index);
  }
  return index.get(catalogKey(reference)) as T | undefined;
}

export function listOf<Kind extends CatalogKind>(catalog: Catalog, kind: Kind): readonly Listed<Kind>[] {
  return catalog[`${kind}s`];
}

/** The name of the thing with this id, or the id itself if there is none. */
export function nameIn(list: readonly Named[], id: string): string {
  return list.find((item) => item.id === id)?.name ?? id;
}

export function unknownName(kind: string, reference: string | number, list: readonly Named[]): string {
  const names = list.map((item) => item.name);
  return `There is no ${kind} "${reference}".${didYouMean(String(reference), names)}`;
}
