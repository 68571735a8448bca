import type { Unbound } from "./expression/environment.ts";

/** An item of a game's catalog. Only the compiler's own catalog has stand-ins, which are `unbound`. */
export interface Named {
  id: string;
  name: string;
  unbound?: Unbound;
}

export const namedAs = (names: Iterable<string>): Named[] => Array.from(new Set(names), (name) => ({ id: name, name }));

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
    // Events give names exactly as the catalog has them, which saves making a key.
    for (const { name } of list) index.set(name, index.get(catalogKey(name)) as Named);
    indexes.set(list, index);
  }
  return (index.get(String(reference)) ?? index.get(catalogKey(reference))) as T | undefined;
}
