import type { AuraType } from "./aura.ts";
import type { Effect } from "./effect.ts";
import type { Rulebook } from "./rulebook.ts";
import type { UnitType } from "./unit.ts";

type Contents = Pick<Rulebook, "spells" | "auras" | "areas" | "units">;

/** Finds the auras that can come about in a run, starting from some units, spells and auras. */
export class Reachability {
  readonly auras = new Set<AuraType>();
  private readonly seen = new Set<object>();
  private readonly waiting: Effect[] = [];

  constructor(private readonly contents: Contents) {}

  addAura(aura: AuraType | undefined): void {
    if (aura === undefined || this.auras.has(aura)) return;
    this.auras.add(aura);
    this.waiting.push(...(aura.tick?.effects ?? []), ...aura.onEnd, ...aura.procs.flatMap(({ effects }) => effects));
  }

  addAuras(ids: readonly (string | number | undefined)[]): void {
    for (const id of ids) this.addAura(this.contents.auras.get(String(id)));
  }

  addSpell(id: string | number): void {
    const spell = this.contents.spells.get(String(id));
    this.addAuras([spell?.nextSwing]);
    this.addEffectsOf(spell);
  }

  addEffectsOf(holder: { effects: Effect[] } | undefined): void {
    if (holder !== undefined && this.isNew(holder)) this.waiting.push(...holder.effects);
  }

  addUnit(unit: UnitType | undefined): void {
    if (unit === undefined || !this.isNew(unit)) return;
    this.addAuras(unit.auras);
    for (const id of [...unit.uses, ...Object.values(unit.attacks)]) this.addSpell(id);
    this.waiting.push(...unit.interact);
    this.addUnit(this.unitNamed(unit.pet));
  }

  unitNamed(id: string | number | undefined): UnitType | undefined {
    return this.contents.units.find((unit) => unit.id === id);
  }

  /** Follows all effects to their end, and gives the auras. */
  follow(): ReadonlySet<AuraType> {
    for (let effect = this.waiting.pop(); effect !== undefined; effect = this.waiting.pop()) {
      if (effect.if === false || effect.chance === 0) continue;
      if (effect.type === "aura") this.addAuras([effect.aura]);
      else if (effect.type === "cast") this.addSpell(effect.spell);
      else if (effect.type === "summon") this.addUnit(this.unitNamed(effect.unit));
      else if (effect.type === "area") this.addEffectsOf(this.contents.areas.get(String(effect.area)));
    }
    return this.auras;
  }

  private isNew(thing: object): boolean {
    return !this.seen.has(thing) && Boolean(this.seen.add(thing));
  }
}
