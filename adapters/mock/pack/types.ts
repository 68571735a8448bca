import type * as z from "zod";
import type { Hand } from "../../../game/frame.ts";
import { findNamed } from "../../../runtime/named.ts";
import type { Path } from "../../../runtime/problem.ts";
import type { Attack } from "./attack.ts";
import { type AuraType, type auraEffects, aura as auraSchema, type StatChange } from "./aura.ts";
import { unknownStats } from "./choices.ts";
import { type FormulaLinker, PERIODIC, SWING } from "./formula/link.ts";
import { idOf, type PackNames } from "./names.ts";
import type { Pack } from "./pack.ts";
import { ranksOf } from "./ranks.ts";
import { type SpellType, spell as spellSchema } from "./spell.ts";
import { uniform } from "./uniform.ts";

type WrittenSpell = Pack["spells"][number];
type WrittenAura = Pack["auras"][number];
export type AuraEffects = Pick<WrittenAura, keyof typeof auraEffects>;

const uniformAura = uniform(auraSchema, ["id", "family", "attack", "statChanges", "affectsStats", "valueMatters"]);

/** Farther than any map is wide. */
const UNLIMITED_RANGE = 9999;

/** Makes the spells and auras of a run out of those that a pack has written: one for each rank, with no text left. */
export class TypeLinker {
  private attacks = 0;
  private readonly swings: Set<unknown>;
  /** By name. The ticks of an aura count as the spell of its name. */
  private readonly spells: Map<string, WrittenSpell>;

  constructor(
    private readonly pack: Pack,
    private readonly named: PackNames,
    private readonly formulas: FormulaLinker,
  ) {
    this.swings = new Set(pack.units.flatMap(({ attacks }) => Object.values(attacks)));
    this.spells = new Map(pack.spells.map((one) => [one.name, one]));
  }

  /** Their `index` is still to be set. */
  spellRanks(written: WrittenSpell, at: Path): SpellType[] {
    return ranksOf(spellSchema, written, this.named).map(({ type, rank }) => {
      this.formulas.link(spellSchema, type, at, rank);
      const { family, cost, school, table, hand } = type;
      const tags = [written.name, school, ...type.tags, ...(this.swings.has(family) ? [SWING] : [])];
      if (written.ranks) type.sharedCooldown ??= `ranks of ${family}`;
      if (this.pack.rules.unlimitedRange) type.range = UNLIMITED_RANGE;
      return { ...type, index: -1, attack: this.attack(family, tags, table, hand, cost?.amount) };
    });
  }

  auraRanks(written: WrittenAura, at: Path): AuraType[] {
    return ranksOf(auraSchema, written, this.named).map(({ type, rank }) => {
      this.formulas.link(auraSchema, type, at, rank, type.family);
      return this.finish(type, written.name, at);
    });
  }

  /** The hidden aura through which a talent, a race or an option has its effect. Its formulas must be linked. */
  passive(id: string, name: string, effects: AuraEffects, at: Path): AuraType {
    const { modifiers, stats, statPercents, spellModifiers, takenModifiers, tick, procs } = effects;
    const own = { modifiers, stats, statPercents, spellModifiers, takenModifiers, tick, procs };
    return this.finish({ ...auraSchema.parse({ name, hidden: true }), ...own, id, family: id }, name, at);
  }

  private finish(type: z.infer<typeof auraSchema> & { id: string; family: string }, name: string, at: Path): AuraType {
    for (const key of ["spellModifiers", "takenModifiers", "procs"] as const) {
      for (const [index, filter] of type[key].entries())
        filter.tags &&= this.formulas.linkTags(filter.tags, [...at, key, index, "tags"]);
    }
    const spell = this.spells.get(name);
    const tags = [name, type.school, PERIODIC, ...type.tags, ...(spell?.tags ?? [])];
    const statChanges = [...this.statChanges(type, "stats", at), ...this.statChanges(type, "statPercents", at)];
    const lists = [statChanges, type.spellModifiers, type.takenModifiers, Object.keys(type.modifiers)];
    return uniformAura({
      ...type,
      procs: type.procs.filter((proc) => proc.if !== false && proc.chance !== 0),
      attack: this.attack(spell ? idOf(spell) : type.family, tags, type.tick?.table),
      statChanges,
      affectsStats: lists.some(({ length }) => length > 0) || type.control !== undefined,
      valueMatters: false,
    });
  }

  private statChanges(type: AuraEffects, key: "stats" | "statPercents", at: Path): StatChange[] {
    for (const problem of unknownStats(type[key], this.named, [...at, key])) this.formulas.report(problem);
    return Object.entries(type[key]).map(([name, amount]) => ({
      index: this.named.stat.findIndex((stat) => stat.name === name),
      amount,
      isPercent: key === "statPercents",
    }));
  }

  private attack(family: string, tags: string[], tableName?: string | number, hand?: Hand, cost = 0): Attack {
    const found = tableName === undefined ? undefined : findNamed(this.named.table, tableName);
    const table = this.pack.tables.find(({ name }) => name === found?.name) ?? null;
    const all = [...tags, ...(table ? [table.name] : []), ...(hand ? [hand] : [])];
    return {
      index: this.attacks++,
      family,
      tags: new Set(all.map((tag) => this.formulas.spellTag(tag))),
      table,
      hand: hand ?? null,
      cost,
    };
  }
}
