import { unknownName } from "../../../game/catalog.ts";
import { type Referent, referencesIn } from "../../../game/graph/references.ts";
import { nameError } from "../../../runtime/compile/declarations.ts";
import { catalogKey, findNamed, type Named, namedAs } from "../../../runtime/named.ts";
import { nameKey } from "../../../runtime/names.ts";
import { errorAt, type Problem } from "../../../runtime/problem.ts";
import { BUILT_IN_NAMES } from "./formula/compile.ts";
import { type Pack, packSchema } from "./pack.ts";

/** The list of the pack in which each kind of thing stands. */
export const SECTIONS = {
  spell: "spells",
  aura: "auras",
  item: "items",
  unit: "units",
  area: "areas",
  talent: "talents",
  race: "races",
  option: "options",
  table: "tables",
  difficulty: "difficulties",
} as const;

/** A thing with ranks is listed once, with the id of the highest. */
export type PackNames = Record<Exclude<Referent, "placed" | "side" | "tree"> | "stat", readonly Named[]>;

export interface Unidentified {
  id?: string | number;
  name: string;
  ranks?: (string | number)[];
}

export const idOf = ({ id, name, ranks }: Unidentified) => String(ranks?.at(-1) ?? id ?? name);

export const withIds = <T extends Unidentified>(list: T[]) => list.map((one) => ({ ...one, id: idOf(one) }));

export function namesIn(pack: Pack): PackNames {
  const listed = Object.entries(SECTIONS).map(([kind, section]) => [kind, withIds<Unidentified>(pack[section])]);
  return {
    ...Object.fromEntries(listed),
    power: namedAs(pack.units.flatMap((unit) => Object.keys(unit.powers))),
    stat: withIds(pack.stats),
  };
}

function repeatedNames(pack: Pack): Problem[] {
  return Object.entries(SECTIONS).flatMap(([kind, section]) => {
    const seen = new Set<string>();
    return pack[section].flatMap((one: Unidentified, index) => {
      const keys = [idOf(one), one.name, ...(one.ranks ?? [])].map(catalogKey);
      const isRepeat = keys.some((key) => seen.has(key)) || new Set(one.ranks).size < (one.ranks?.length ?? 0);
      for (const key of keys) seen.add(key);
      return isRepeat ? [errorAt([section, index], `Another ${kind} has the name or id of "${one.name}".`)] : [];
    });
  });
}

/** The names that expressions and formulas will use must be fit for that. */
function invalidNames({ lists, stats, formulas }: Pack): Problem[] {
  const check = (taken: Set<string>, name: string, path: Problem["path"]) => {
    const error = nameError(name, taken);
    taken.add(nameKey(name));
    return error ? [errorAt(path, error)] : [];
  };
  const ofLists = new Set<string>();
  const ofFormulas = new Set(BUILT_IN_NAMES.map(nameKey));
  return [
    ...lists.flatMap(({ name }, index) => check(ofLists, name, ["lists", index, "name"])),
    ...stats.flatMap(({ name }, index) => check(ofFormulas, name, ["stats", index, "name"])),
    ...Object.keys(formulas).flatMap((name) => check(ofFormulas, name, ["formulas", name])),
  ];
}

/** Checks the pack's names, and turns each reference in it into the id of what it names. */
export function linkNames(pack: Pack, named: PackNames): Problem[] {
  const unknown = referencesIn(packSchema, pack).flatMap(({ kind, name, path, replace }) => {
    const list = named[kind as keyof PackNames];
    const id = findNamed(list, name)?.id;
    if (id === undefined) return [errorAt(path, unknownName(kind, name, list))];
    replace(id);
    return [];
  });
  return [...repeatedNames(pack), ...unknown, ...invalidNames(pack)];
}
