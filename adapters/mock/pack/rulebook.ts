import { nameFault } from "../../../runtime/compile/declarations.ts";
import { type Catalog, catalogKey, findNamed, type Named, unknownName } from "../../../runtime/game/catalog.ts";
import { type Referent, referencesIn } from "../../../runtime/input/references.ts";
import { readShape } from "../../../runtime/input/shape.ts";
import { nameKey } from "../../../runtime/names.ts";
import { errorAt, type Path, type Problem, warningAt } from "../../../runtime/problem.ts";
import type { AuraType } from "./aura.ts";
import { catalogOf } from "./catalog.ts";
import type { ItemType } from "./item.ts";
import { findLoop } from "./loops.ts";
import { type AreaType, type Pack, packSchema, type TalentType } from "./pack.ts";
import { type SpellType, spell } from "./spell.ts";
import type { UnitType } from "./unit.ts";

/** A pack that has passed its checks. Every reference in it is now the id of what it names. */
export interface Rulebook {
  name: string;
  rules: Pack["rules"];
  player: UnitType;
  spells: Map<string, SpellType>;
  auras: Map<string, AuraType>;
  items: Map<string, ItemType>;
  /** What using an item casts, by the item's id. */
  uses: Map<string, SpellType>;
  areas: Map<string, AreaType>;
  talents: Map<string, TalentType>;
  units: (UnitType & { id: string })[];
  difficulties: Pack["difficulties"];
  named: Record<Exclude<Referent, "placed" | "side" | "tree">, readonly Named[]>;
  catalog: Catalog;
}

/** The list of the pack in which each kind of thing stands. */
export const SECTIONS = {
  spell: "spells",
  aura: "auras",
  item: "items",
  unit: "units",
  area: "areas",
  talent: "talents",
  difficulty: "difficulties",
} as const;

type Unidentified = { id?: string | number; name: string };

const withIds = <T extends Unidentified>(list: T[]) => list.map((one) => ({ ...one, id: String(one.id ?? one.name) }));
const byId = <T extends Named>(list: T[]) => new Map(list.map((one) => [one.id, one]));

function namesIn(pack: Pack): Rulebook["named"] {
  const powers = new Set(pack.units.flatMap((unit) => Object.keys(unit.powers)));
  const listed = Object.entries(SECTIONS).map(([kind, section]) => [kind, withIds<Unidentified>(pack[section])]);
  return { ...Object.fromEntries(listed), power: withIds(Array.from(powers, (name) => ({ name }))) };
}

function repeatedNames(named: Rulebook["named"]): Problem[] {
  return Object.entries(SECTIONS).flatMap(([kind, section]) => {
    const seen = new Set<string>();
    return named[kind as keyof typeof SECTIONS].flatMap(({ id, name }, index) => {
      const keys = [catalogKey(id), catalogKey(name)];
      const isRepeat = keys.some((key) => seen.has(key));
      for (const key of keys) seen.add(key);
      return isRepeat ? [errorAt([section, index], `Another ${kind} has the name or id of "${name}".`)] : [];
    });
  });
}

function castFaults(cast: NonNullable<ItemType["use"]>, path: Path): Problem[] {
  const { channel, castTime, whileCasting, target, radius, effects } = cast;
  const faults: Problem[] = [];
  if (channel && castTime > 0)
    faults.push(errorAt([...path, "castTime"], "A channel cannot have a cast time as well."));
  if (whileCasting && (channel || castTime > 0))
    faults.push(errorAt([...path, "whileCasting"], "Only an instant spell can be cast during another."));
  const leavesSomething = effects.some(({ type }) => type === "area" || type === "summon");
  if (target === "ground" && radius === undefined && !leavesSomething)
    faults.push(errorAt(path, 'A ground spell needs a "radius", or an effect that lays an area or summons.'));
  return faults;
}

function listFaults({ lists }: Pack): Problem[] {
  const taken = new Set<string>();
  return lists.flatMap(({ name }, index) => {
    const fault = nameFault(name, taken);
    taken.add(nameKey(name));
    return fault ? [errorAt(["lists", index, "name"], fault)] : [];
  });
}

function costDoubts({ spells, units }: Pack): Problem[] {
  const most = new Map<unknown, number>();
  for (const [kind, { max }] of units.flatMap(({ powers }) => Object.entries(powers)))
    most.set(kind, Math.max(max, most.get(kind) ?? 0));
  return spells.flatMap(({ name, cost }, index) => {
    if (!cost || cost.amount <= (most.get(cost.power) ?? cost.amount)) return [];
    const message = `${name} can never be paid for: no unit holds more than ${most.get(cost.power)} ${cost.power}.`;
    return [warningAt(["spells", index, "cost", "amount"], message)];
  });
}

function link(pack: Pack, named: Rulebook["named"]): Problem[] {
  return referencesIn(packSchema, pack).flatMap(({ kind, name, path, replace }) => {
    const list = named[kind as keyof typeof named];
    const id = findNamed(list, name)?.id;
    if (id === undefined) return [errorAt(path, unknownName(kind, name, list))];
    replace(id);
    return [];
  });
}

function useOf({ id, name, use }: ItemType): [string, SpellType][] {
  return use ? [[id, { ...spell.parse({ name }), ...use, id: `item:${id}`, index: -1 }]] : [];
}

/** Checks a pack, adding to `problems`. Gives nothing if it has an error. */
export function readRulebook(value: unknown, at: Path, problems: Problem[]): Rulebook | undefined {
  const pack = readShape(packSchema, value, at, problems);
  if (pack === undefined) return undefined;
  const named = namesIn(pack);
  const faults = [
    ...repeatedNames(named),
    ...link(pack, named),
    ...listFaults(pack),
    ...pack.spells.flatMap((one, index) => castFaults(one, ["spells", index])),
    ...pack.items.flatMap(({ use }, index) => (use ? castFaults(use, ["items", index, "use"]) : [])),
  ];
  if (faults.length === 0) faults.push(...findLoop(pack));
  for (const fault of [...faults, ...costDoubts(pack)]) problems.push({ ...fault, path: [...at, ...fault.path] });
  if (faults.length > 0) return undefined;

  const units = withIds(pack.units);
  const items = withIds(pack.items);
  const rules = {
    name: pack.name,
    rules: pack.rules,
    player: findNamed(units, pack.player) as UnitType,
    spells: byId(withIds(pack.spells).map((one, index) => ({ ...one, index }))),
    auras: byId(withIds(pack.auras)),
    items: byId(items),
    uses: new Map(items.flatMap(useOf)),
    areas: byId(withIds(pack.areas)),
    talents: byId(withIds(pack.talents)),
    units,
    difficulties: pack.difficulties,
    named,
  };
  return { ...rules, catalog: catalogOf(pack, rules) };
}
