import { awaitsZoneMaps, loadZoneMaps } from "../../game/graph/zone-maps.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";
import starter from "../../samples/packs/starter.pack.json" with { type: "json" };

export type WrittenPack = Record<string, unknown>;

export const DEFAULT_PACK = "starter";

/** Each is a file of its own, fetched when a graph first needs it. A pack comes after its base. */
const LOADERS: Record<string, () => Promise<{ default: WrittenPack }>> = {
  "classic-rules": () => import("../../samples/packs/classic-rules.pack.json"),
  "classic-buffs": () => import("../../samples/packs/classic-buffs.pack.json"),
  "classic-items": () => import("../../samples/packs/classic-items.pack.json"),
  "classic-druid": () => import("../../samples/packs/classic-druid.pack.json"),
  "classic-hunter": () => import("../../samples/packs/classic-hunter.pack.json"),
  "classic-mage": () => import("../../samples/packs/classic-mage.pack.json"),
  "classic-priest": () => import("../../samples/packs/classic-priest.pack.json"),
  "classic-rogue": () => import("../../samples/packs/classic-rogue.pack.json"),
  "classic-shaman": () => import("../../samples/packs/classic-shaman.pack.json"),
  "classic-warlock": () => import("../../samples/packs/classic-warlock.pack.json"),
  "classic-warrior": () => import("../../samples/packs/classic-warrior.pack.json"),
};

export const BUILT_IN_PACKS = [DEFAULT_PACK, ...Object.keys(LOADERS)];

/** The packs that have a class to play. */
export const CLASS_PACKS = ["druid", "hunter", "mage", "priest", "rogue", "shaman", "warlock", "warrior"].map(
  (name) => `classic-${name}`,
);

const loaded = new Map<string, WrittenPack>([[DEFAULT_PACK, starter]]);

/** As its file has it, without its base. Nothing until it and its bases have been loaded. */
export const loadedPack = (name: string) => loaded.get(name);

/** The built-in pack that a graph's pack is, or is based on. */
export function builtInOf(pack: Graph["pack"] = DEFAULT_PACK): string | undefined {
  const name = typeof pack === "string" ? pack : pack.base;
  return typeof name === "string" ? name : undefined;
}

/** Does nothing for a name that no built-in pack has. */
export async function loadPack(name: string | undefined): Promise<void> {
  const load = name === undefined || loaded.has(name) ? undefined : own(LOADERS, name);
  if (name === undefined || load === undefined) return;
  const pack = (await load()).default;
  await loadPack(builtInOf(pack));
  loaded.set(name, pack);
}

/** Must have finished before the graph is prepared. It also loads the maps of the zones that its routes are in. */
export async function loadPackOf(graph: Pick<Graph, "pack" | "routes">): Promise<void> {
  await loadPack(builtInOf(graph.pack));
  if (awaitsZoneMaps(graph)) await loadZoneMaps();
}

export function isPackLoaded(graph: Pick<Graph, "pack" | "routes">): boolean {
  const name = builtInOf(graph.pack);
  return (name === undefined || loaded.has(name) || own(LOADERS, name) === undefined) && !awaitsZoneMaps(graph);
}
