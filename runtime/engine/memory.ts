/**
 * Names a table that nodes keep between ticks. Its values are JSON,
 * and are replaced, never changed, so a recording can share them from tick to tick.
 */
export interface MemoryKey<Value> {
  name: string;
  /** Its keys are the ids of units, and an entry goes when its unit does. */
  perUnit?: boolean;
  /** The trees of a run all share it. Otherwise each has its own, and only the main tree's is recorded. */
  common?: boolean;
  /** Only for the type checker. */
  holds?: Value;
}

export type StoredMemory = Record<string, Record<string, unknown>>;

export function storedTable<Value>(stored: StoredMemory, { name }: MemoryKey<Value>): Readonly<Record<string, Value>> {
  return (stored[name] ?? {}) as Record<string, Value>;
}

/** All the tables of one run. It is recorded with each tick, so that the past can be asked about them. */
export class Memory {
  private readonly tables = new Map<string, Map<string, unknown>>();
  private readonly ofUnits = new Set<Map<string, unknown>>();

  constructor(
    stored: StoredMemory = {},
    private readonly shared?: Memory,
  ) {
    for (const [name, entries] of Object.entries(stored)) this.tables.set(name, new Map(Object.entries(entries)));
  }

  of<Value>(key: MemoryKey<Value>): Map<string, Value> {
    if (this.shared !== undefined && key.common) return this.shared.of(key);
    const { name, perUnit } = key;
    let entries = this.tables.get(name);
    if (entries === undefined) {
      entries = new Map();
      this.tables.set(name, entries);
      if (perUnit) this.ofUnits.add(entries);
    }
    return entries as Map<string, Value>;
  }

  forgetUnit(id: string): void {
    for (const entries of this.ofUnits) entries.delete(id);
  }

  store(): StoredMemory {
    const stored: StoredMemory = {};
    for (const [name, entries] of this.tables) {
      if (entries.size > 0) stored[name] = Object.fromEntries(entries);
    }
    return stored;
  }
}
