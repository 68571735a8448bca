import type * as z from "zod";
import type { Catalog } from "../../../game/catalog.ts";
import { readShape } from "../../../runtime/input/shape.ts";
import { findNamed, type Named } from "../../../runtime/named.ts";
import { isError, type Problem } from "../../../runtime/problem.ts";
import { StatCache } from "../combat/stat-cache.ts";
import type { AuraType } from "./aura.ts";
import { catalogOf } from "./catalog.ts";
import type { Character } from "./character.ts";
import { castErrors, packWarnings } from "./checks.ts";
import { type Choices, choicesOf, unknownStats } from "./choices.ts";
import { FormulaLinker } from "./formula/link.ts";
import type { ItemType } from "./item.ts";
import { findLoop } from "./loops.ts";
import { idOf, linkNames, namesIn, type PackNames, SECTIONS, withIds } from "./names.ts";
import { type AreaType, type Pack, packSchema } from "./pack.ts";
import { equipped } from "./player.ts";
import { PLAIN_SPELL, type SpellType, uniformSpell } from "./spell.ts";
import { attackTable } from "./table.ts";
import type { OptionType, TalentType, TraitType } from "./trait.ts";
import { TypeLinker } from "./types.ts";
import { uniform } from "./uniform.ts";
import type { UnitType } from "./unit.ts";
import { uniformUnit } from "./unit.ts";

/** A talent, a race or an option, with the hidden aura through which it has its effect. */
export type Trait<T extends TraitType = TraitType> = T & { passive: AuraType };

/** A pack that has passed its checks. Its references are now ids, and its formulas are numbers or functions. */
export interface Rulebook {
  name: string;
  rules: Pack["rules"];
  /** With the character's gear. */
  player: UnitType;
  character: Character;
  stats: Pack["stats"];
  spells: Map<string, SpellType>;
  auras: Map<string, AuraType>;
  items: Map<string, ItemType>;
  /** What using an item casts, by the item's id. */
  uses: Map<string, SpellType>;
  areas: Map<string, AreaType>;
  talents: Map<string, Trait<TalentType>>;
  /** What the character has. */
  chosen: { race: Trait[]; talents: Trait<TalentType>[]; options: Trait<OptionType>[] };
  /** The spells that only a talent, a race or an option gives, by family. */
  granted: ReadonlySet<string | number>;
  units: (UnitType & { id: string })[];
  difficulties: Pack["difficulties"];
  /** Whether any aura changes spells. */
  hasSpellModifiers: boolean;
  /** Whether a spell can become usable with nothing but the time changing. */
  readsClock: boolean;
  named: PackNames;
  catalog: Catalog;
  statCache: StatCache;
  /** Which spells each kind of unit knows, once a run has asked. */
  spellbooks: Map<string, { spell: SpellType; known: boolean }[]>;
}

const byId = <T extends Named>(list: T[]) => new Map(list.map((one) => [one.id, one]));

/** These have their formulas linked once, in place. Spells, auras and traits have them linked for each rank. */
const UNRANKED = ["rules", "stats", "tables", "items", "units", "areas"] as const;

function linkTraits(pack: Pack, choices: Choices, formulas: FormulaLinker, types: TypeLinker) {
  const linked = <Kind extends "talent" | "race" | "option">(kind: Kind) => {
    const section = SECTIONS[kind];
    const schema = (packSchema.shape[section].def.innerType as z.ZodArray<z.ZodType>).element;
    return (pack[section] as Pack[(typeof SECTIONS)[Kind]][number][]).map((trait, index) => {
      const id = idOf(trait);
      const chosenRank = kind === "race" ? 1 : choices[kind as "talent" | "option"].get(id);
      formulas.link(schema, trait, [section, index], chosenRank ?? ("maxRank" in trait ? trait.maxRank : 1));
      return { ...trait, id, passive: types.passive(`${kind}:${id}`, trait.name, trait, [section, index]) };
    });
  };
  return { talents: linked("talent"), races: linked("race"), options: linked("option") };
}

function link(pack: Pack, named: PackNames, errors: Problem[]): Omit<Rulebook, "catalog"> {
  const choices = choicesOf(pack, named, errors);
  const { character } = choices;
  const formulas = new FormulaLinker(pack, named, choices, errors);
  for (const key of UNRANKED) formulas.link(packSchema.shape[key], pack[key], [key]);
  pack.tables = pack.tables.map(uniform(attackTable));
  const types = new TypeLinker(pack, named, formulas);
  const spells = pack.spells.flatMap((written, index) => {
    const ranks = types.spellRanks(written, ["spells", index]);
    for (const error of ranks.flatMap((rank) => castErrors(rank, ["spells", index]))) formulas.report(error);
    return ranks;
  });
  const auras = pack.auras.flatMap((written, index) => types.auraRanks(written, ["auras", index]));
  const { talents, races, options } = linkTraits(pack, choices, formulas, types);
  for (const aura of auras) {
    aura.affectsStats ||= formulas.watchedAuras.has(aura.family);
    aura.valueMatters = formulas.watchedValues.has(aura.family);
  }
  for (const [index, { baseStats }] of pack.units.entries())
    errors.push(...unknownStats(baseStats, named, ["units", index, "baseStats"]));

  const items = withIds(pack.items);
  const uses = items.flatMap(({ id, name, use }, index): [string, SpellType][] => {
    if (use === undefined) return [];
    errors.push(...castErrors(use, ["items", index, "use"]));
    return [[id, uniformSpell({ ...PLAIN_SPELL, ...use, name, id: `item:${id}`, family: `item:${id}` })]];
  });
  const units = withIds(pack.units).map(uniformUnit);
  const traits = [...talents, ...races, ...options];
  const allAuras = [...auras, ...traits.map(({ passive }) => passive)];
  return {
    name: pack.name,
    rules: uniform(packSchema.shape.rules.unwrap())(pack.rules),
    player: uniformUnit(equipped(findNamed(units, pack.player) as UnitType, character)),
    character,
    stats: pack.stats,
    // Those that a graph can cast come first, so that their places are the same in the catalog.
    spells: byId(
      spells
        .toSorted((a, b) => Number(a.triggered) - Number(b.triggered))
        .map((one, index) => uniformSpell({ ...one, index })),
    ),
    auras: byId(auras),
    items: byId(items),
    uses: new Map(uses),
    areas: byId(withIds(pack.areas)),
    talents: byId(talents),
    chosen: {
      race: races.filter(({ id }) => id === character.race),
      talents: talents.filter(({ id }) => choices.talent.has(id)),
      options: options.filter(({ id }) => choices.option.has(id)),
    },
    granted: new Set(traits.flatMap((trait) => trait.spells)),
    units,
    difficulties: pack.difficulties,
    hasSpellModifiers: allAuras.some((aura) => aura.spellModifiers.length + aura.takenModifiers.length > 0),
    readsClock: formulas.readsClock,
    named,
    statCache: new StatCache(),
    spellbooks: new Map(),
  };
}

/** Checks a pack that has no base, adding to `problems`. Returns nothing if it has an error. */
export function readRulebook(value: unknown, problems: Problem[]): Rulebook | undefined {
  const pack = readShape(packSchema, value, [], problems);
  if (pack === undefined) return undefined;
  const named = namesIn(pack);
  const errors = linkNames(pack, named);
  if (errors.length === 0) errors.push(...findLoop(pack));
  const warnings = packWarnings(pack);
  const rules = errors.length === 0 ? link(pack, named, errors) : undefined;
  for (const problem of [...errors, ...warnings]) problems.push(problem);
  return rules && !errors.some(isError) ? { ...rules, catalog: catalogOf(pack, rules) } : undefined;
}
