import { catalogKey } from "../../../runtime/named.ts";
import { isRecord } from "../../../runtime/names.ts";
import type { Path } from "../../../runtime/problem.ts";
import type { WrittenPack } from "../built-in-packs.ts";

/** These are merged key by key. Any other object is replaced whole. */
export const MERGED_OBJECTS = ["rules", "formulas"];

function nameOf(entry: unknown): string | undefined {
  const name = isRecord(entry) ? entry.name : entry;
  return typeof name === "string" ? catalogKey(name) : undefined;
}

/** An entry takes the place of the base's with its name, or else comes last. `places` says where each went. */
function mergedList(base: unknown[], own: unknown[]): { list: unknown[]; places: number[] } {
  const list = [...base];
  const inherited = new Map(base.map((entry, index) => [nameOf(entry), index]));
  const places = own.map((entry) => {
    const place = inherited.get(nameOf(entry)) ?? list.length;
    inherited.delete(nameOf(entry));
    list[place] = entry;
    return place;
  });
  return { list, places };
}

export interface MergedPack {
  pack: WrittenPack;
  /** The place in the pack as written of a place in the merged one. Null for what came from the base. */
  writtenPath(path: Path): Path | null;
}

export function mergePacks(base: WrittenPack, own: WrittenPack): MergedPack {
  const pack = { ...base, ...own };
  const placesByKey = new Map<unknown, number[]>();
  for (const [key, value] of Object.entries(own)) {
    const inherited = base[key];
    if (Array.isArray(value) && Array.isArray(inherited)) {
      const { list, places } = mergedList(inherited, value);
      pack[key] = list;
      placesByKey.set(key, places);
    } else if (MERGED_OBJECTS.includes(key) && isRecord(value) && isRecord(inherited)) {
      pack[key] = { ...inherited, ...value };
    }
  }
  delete pack.base;
  const writtenPath = (path: Path) => {
    const [key = "", index, ...rest] = path;
    if (!Object.hasOwn(own, key)) return null;
    const place = typeof index === "number" ? placesByKey.get(key)?.indexOf(index) : undefined;
    if (place === undefined) return path;
    return place < 0 ? null : [key, place, ...rest];
  };
  return { pack, writtenPath };
}
