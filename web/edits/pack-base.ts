import { builtInOf, DEFAULT_PACK, loadedPack, type WrittenPack } from "../../adapters/mock/built-in-packs.ts";
import { MERGED_OBJECTS, type MergedPack, mergePacks } from "../../adapters/mock/pack/base.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { isRecord } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";

const merges = new WeakMap<WrittenPack, MergedPack>();

/** The same pack gives the same object, whose inherited entries are those of its base. */
function merged(pack: WrittenPack): MergedPack {
  const base = loadedPack(builtInOf(pack) ?? "");
  if (base === undefined) return { pack, writtenPath: (path) => path };
  const merge = merges.get(pack) ?? mergePacks(merged(base).pack, pack);
  merges.set(pack, merge);
  return merge;
}

function writtenPackOf({ pack = DEFAULT_PACK }: Pick<Graph, "pack">): WrittenPack {
  return typeof pack === "string" ? (loadedPack(pack) ?? {}) : pack;
}

/** The pack as it counts, with all that it inherits. */
export const packOf = (graph: Pick<Graph, "pack">) => merged(writtenPackOf(graph)).pack;

/** What the graph's pack inherits, and keeps inheriting when it is edited. The starter pack is copied instead. */
export function baseOf({ pack = DEFAULT_PACK }: Pick<Graph, "pack">): WrittenPack | undefined {
  const base = pack === DEFAULT_PACK ? undefined : loadedPack(builtInOf(pack) ?? "");
  return base && merged(base).pack;
}

function difference(key: string, value: unknown, inherited: unknown): unknown {
  if (value === inherited) return undefined;
  if (Array.isArray(value) && Array.isArray(inherited)) {
    const own = value.filter((entry) => !inherited.includes(entry));
    return own.length > 0 ? own : undefined;
  }
  if (!MERGED_OBJECTS.includes(key) || !isRecord(value) || !isRecord(inherited)) return value;
  const own = Object.entries(value).filter(([name, one]) => inherited[name] !== one);
  return own.length > 0 ? Object.fromEntries(own) : undefined;
}

/** What a graph holds of an edited `packOf(graph)`: only what is not its base's. */
export function withoutBase(graph: Graph, pack: WrittenPack): WrittenPack {
  const base = baseOf(graph);
  if (base === undefined) return pack;
  const own = Object.entries(pack).map(([key, value]) => [key, difference(key, value, base[key])]);
  return { base: builtInOf(graph.pack), ...Object.fromEntries(own.filter(([, value]) => value !== undefined)) };
}

/** The place in the graph's file of a place in `packOf(graph)`. Null for what is inherited. */
export function writtenPath(graph: Graph, [, ...path]: Path): Path | null {
  const place = path.length === 0 ? [] : merged(writtenPackOf(graph)).writtenPath(path);
  return place && ["pack", ...place];
}

/** The other way round. It leaves a place outside the pack as it is. */
export function mergedPath(graph: Graph, path: Path): Path {
  const [top, key = "", index, ...rest] = path;
  if (top !== "pack" || typeof index !== "number") return path;
  const [written, all] = [writtenPackOf(graph)[key], packOf(graph)[key]];
  return Array.isArray(written) && Array.isArray(all) ? [top, key, all.indexOf(written[index]), ...rest] : path;
}
