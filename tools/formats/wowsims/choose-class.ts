import type { Catalog } from "../../../game/catalog.ts";
import type { Graph } from "../../../runtime/graph/graph.ts";
import { findNamed } from "../../../runtime/named.ts";
import { isRecord } from "../../../runtime/names.ts";
import { canonical } from "../fingerprint.ts";
import { byWowsimsRules, type ClassPack } from "./class-pack.ts";
import { classSpellName } from "./facts.ts";
import { actionIdOf, fieldsOf } from "./ids.ts";

/** The ids, without their tags, of the spells that a rotation's visible rows cast. */
export function spellsCastIn(value: unknown, ids = new Set<string>()): Set<string> {
  if (Array.isArray(value)) for (const item of value) spellsCastIn(item, ids);
  if (!isRecord(value) || value.hide) return ids;
  const id = actionIdOf(value.spellId);
  if (id?.kind === "spell") ids.add(id.bare);
  for (const [key, inner] of Object.entries(value)) if (key !== "condition") spellsCastIn(inner, ids);
  return ids;
}

const countIn = (ids: Iterable<string>, has: (id: string) => boolean) => [...ids].filter(has).length;
const countOwn = ({ spellIds }: ClassPack, ids: Set<string>) => countIn(ids, (id) => spellIds.own.has(id));

/** Whether at least half of a rotation's class spells are Classic's for this class. Other expansions share a few ids. */
export function fitsClass(pack: ClassPack, ids: Set<string>): boolean {
  const { own, shared } = pack.spellIds;
  const ofClass = [...ids].filter((id) => !shared.has(id));
  const isClassic = (id: string) => own.has(id) || classSpellName(pack.className, id) !== undefined;
  return 2 * countIn(ofClass, isClassic) >= ofClass.length;
}

/** The pack that has most of the spells. Undefined if none fits, or if the default game has as many. */
export function classOfSpells(ids: Set<string>, packs: readonly ClassPack[], fallback: Catalog): ClassPack | undefined {
  const [best] = packs.toSorted((a, b) => countOwn(b, ids) - countOwn(a, ids));
  const inFallback = countIn(ids, (id) => findNamed(fallback.spells, id) !== undefined);
  return best && countOwn(best, ids) > inFallback && fitsClass(best, ids) ? best : undefined;
}

/** The preset that knows most of the spells. A tie goes to one that is named after them or their school. */
export function presetForSpells(ids: Set<string>, pack: ClassPack): ClassPack["presets"][number] {
  const scored = pack.presets.map((preset) => {
    const { spells } = pack.catalogFor(byWowsimsRules(pack, preset.character));
    const known = spells.filter(({ id, available }) => available && ids.has(id));
    const isNamesake = ({ name, school }: (typeof known)[number]) =>
      preset.name === name || preset.name.toLowerCase().includes(school);
    return { preset, score: known.length + known.filter(isNamesake).length / (known.length + 1) };
  });
  return (
    scored.toSorted((a, b) => b.score - a.score)[0]?.preset ?? { name: pack.className, distance: 5, character: {} }
  );
}

/** Whether a graph's character and scenario are those that an import of its rotation alone would get. */
export function hasDefaultFight({ pack, scenario }: Graph, classPack: ClassPack, ids: Set<string>): boolean {
  if (countOwn(classPack, ids) === 0 || !fitsClass(classPack, ids)) return false;
  const { character, distance } = presetForSpells(ids, classPack);
  const keyOf = (who: object, where: unknown) => canonical([{ ...who, notModelled: undefined }, where]);
  const expected = keyOf(byWowsimsRules(classPack, character), classPack.scenarioAt(distance));
  return keyOf(fieldsOf(fieldsOf(pack).character), scenario) === expected;
}
