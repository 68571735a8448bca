import { builtInOf, CLASS_PACKS, loadedPack, loadPack } from "../../adapters/mock/built-in-packs.ts";
import { bossScenario } from "../../adapters/mock/built-ins.ts";
import { rulebookOf, withBases } from "../../adapters/mock/read-pack.ts";
import type { Catalog } from "../../game/catalog.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { InputError, isError, type Problem } from "../../runtime/problem.ts";
import type { Character, ClassPack, Talent } from "../formats/wowsims/class-pack.ts";
import { type Fields, fieldsOf, itemsOf, textOf } from "../formats/wowsims/ids.ts";

const DEFAULT_DISTANCE = 20;
const MAX_CACHED_CATALOGS = 16;

const entriesOf = (pack: Fields, key: string) => itemsOf(pack[key]).map(fieldsOf);
const ranked = ({ id, name, maxRank = 1 }: Fields) => ({
  id: textOf(id ?? name),
  name: textOf(name),
  maxRank: Number(maxRank),
});
const spellIdsOf = (pack: Fields) =>
  new Set(entriesOf(pack, "spells").flatMap(({ id, name, ranks }) => itemsOf(ranks ?? [id ?? name]).map(textOf)));

/** A graph's pack with all that its bases give. They must have been loaded. */
const wholePack = (pack: Graph["pack"]) => withBases(typeof pack === "object" ? pack : { base: builtInOf(pack) }).pack;

/** By a pack's JSON. Linking one takes longer than all the rest of an import. */
const catalogs = new Map<string, Catalog>();

function catalogOf(pack: Fields): Catalog {
  const key = JSON.stringify(pack);
  const problems: Problem[] = [];
  const catalog = catalogs.get(key) ?? rulebookOf({ pack }, problems)?.catalog;
  if (catalog === undefined) throw new InputError(problems.filter(isError));
  if (catalogs.size >= MAX_CACHED_CATALOGS) catalogs.clear();
  catalogs.set(key, catalog);
  return catalog;
}

/** In the order of a talent string. The pack must have been loaded. */
export function talentsOf(pack: Graph["pack"]): Talent[] {
  return entriesOf(wholePack(pack), "talents").map((talent) => ({
    ...ranked(talent),
    tree: textOf(talent.tree) || undefined,
    notModelled: talent.notModelled === true,
  }));
}

/** Describes a graph's pack, which must have been loaded. Undefined unless it is a class pack or is based on one. */
export function classPackOf(pack: Graph["pack"]): ClassPack | undefined {
  const name = CLASS_PACKS.find((one) => one === builtInOf(pack));
  const written = loadedPack(name ?? "");
  if (name === undefined || written === undefined) return undefined;
  const whole = wholePack(pack);
  return {
    name,
    className: name.slice(name.indexOf("-") + 1),
    talents: talentsOf(pack),
    options: entriesOf(whole, "options").map(ranked),
    races: entriesOf(whole, "races").map((race) => textOf(race.name)),
    stats: entriesOf(whole, "stats").map((stat) => textOf(stat.name)),
    presets: entriesOf(whole, "presets").map((preset) => ({
      name: textOf(preset.name),
      distance: Number(preset.distance ?? DEFAULT_DISTANCE),
      character: fieldsOf(preset.character) as Character,
    })),
    spellIds: { own: spellIdsOf(written), shared: spellIdsOf(wholePack(builtInOf(written))) },
    catalogFor: (character) => catalogOf({ ...fieldsOf(pack), base: name, character }),
    scenarioAt: bossScenario,
  };
}

export async function loadClassPacks(): Promise<ClassPack[]> {
  await Promise.all(CLASS_PACKS.map(loadPack));
  return CLASS_PACKS.flatMap((name) => classPackOf(name) ?? []);
}
