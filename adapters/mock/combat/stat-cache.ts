import type { ActiveAura, Fighter } from "../fighter.ts";
import type { UnitType } from "../pack/unit.ts";
import type { Matchup } from "./matchup.ts";
import type { CastingChanges } from "./modifiers.ts";

/** Past this many entries and matchups the cache starts afresh, so that memory stays flat in a long batch. */
const MAX_ENTRIES = 50_000;

export interface DerivedStats {
  stats: Fighter["stats"];
  values: readonly number[];
  powerMaxes: readonly number[];
}

/** All that follows from one kind of unit having one list of auras. Each part is filled in when it is first needed. */
export class StatEntry {
  derived: DerivedStats | null = null;
  /** By the index of an attack. */
  readonly casting: (CastingChanges | undefined)[] = [];
  private readonly matchups = new Map<StatEntry, (Matchup | undefined)[]>();
  private lastTarget: StatEntry | null = null;
  private lastMatchups: (Matchup | undefined)[] = [];
  private readonly longer = new Map<object, Map<number | string, StatEntry>>();

  constructor(private readonly cache: StatCache) {
    cache.size++;
  }

  /** The entry for the same unit with one more aura, or with a pet. */
  with(type: object, variant: number | string): StatEntry {
    let variants = this.longer.get(type);
    if (variants === undefined) {
      variants = new Map();
      this.longer.set(type, variants);
    }
    let entry = variants.get(variant);
    if (entry === undefined) {
      entry = new StatEntry(this.cache);
      variants.set(variant, entry);
    }
    return entry;
  }

  /** By the index of an attack. */
  matchupsWith(target: StatEntry): (Matchup | undefined)[] {
    if (target === this.lastTarget) return this.lastMatchups;
    let matchups = this.matchups.get(target);
    if (matchups === undefined) {
      matchups = [];
      this.matchups.set(target, matchups);
      this.cache.size++;
    }
    this.lastTarget = target;
    this.lastMatchups = matchups;
    return matchups;
  }
}

const variantOf = ({ type, stacks, castStats }: ActiveAura) =>
  type.valueMatters ? `${stacks} ${castStats.value}` : stacks;

/**
 * Stats and modifiers are a pure function of a unit and its auras in order, and a fight goes through the same few
 * lists again and again. So each is worked out once for all the fights of a pack, and no result depends on the cache.
 */
export class StatCache {
  size = 0;
  private roots = new WeakMap<UnitType, StatEntry>();

  private rootOf({ type, level, damageScale, ownerId, tags, baseStats }: Fighter): StatEntry {
    if (this.size > MAX_ENTRIES) {
      this.roots = new WeakMap();
      this.size = 0;
    }
    const root = this.roots.get(type) ?? new StatEntry(this);
    this.roots.set(type, root);
    const ownStats = baseStats === type.baseStats ? null : baseStats;
    return root.with(type, JSON.stringify([level, damageScale, ownerId !== null, tags, ownStats]));
  }

  /** Only the auras from the first that has changed are looked up again. */
  entryOf(unit: Fighter): StatEntry {
    const { statAuras, statPath, pet } = unit;
    if (statPath.length === 0 || this.size > MAX_ENTRIES) statPath.splice(0, statPath.length, this.rootOf(unit));
    let entry = statPath[statPath.length - 1] as StatEntry;
    for (let index = statPath.length - 1; index < statAuras.length; index++) {
      const aura = statAuras[index] as ActiveAura;
      entry = entry.with(aura.type, variantOf(aura));
      statPath.push(entry);
    }
    return pet === null ? entry : entry.with(pet.type, 0);
  }
}

/** To be called before an aura that matters to stats is removed, or changes its stacks or its value. */
export function invalidateStats({ statAuras, statPath }: Fighter, aura: ActiveAura): void {
  const index = statAuras.lastIndexOf(aura);
  while (index >= 0 && statPath.length > index + 1) statPath.pop();
}
