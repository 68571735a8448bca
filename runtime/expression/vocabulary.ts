import type { Dependency } from "../engine/observer.ts";
import { nameKey } from "../names.ts";
import type { Entry } from "./entry.ts";
import type { Environment, Unbound } from "./environment.ts";
import { isListType, type ValueType } from "./value.ts";

/** An entry, or a way to get it that may throw: a named expression is compiled on first use. */
type Slot = { name: string; on?: Entry["on"]; get: () => Entry };

/** The names that an expression can reach at one place. Inner layers hide outer ones. */
export class Vocabulary<Env extends Environment = Environment> {
  /** What has been compiled with any of its layers. */
  readonly used: Set<Dependency>;
  /** The stand-ins among that, by kind and name. */
  readonly unbound: Map<string, Unbound>;
  private readonly slots = new Map<string, Slot>();
  private readonly groups = new Set<string>();
  private readonly owners = new Set<Entry["on"]>();

  constructor(
    readonly environment: Env,
    entries: Iterable<Entry>,
    private readonly outer?: Vocabulary<Env>,
  ) {
    this.used = outer?.used ?? new Set();
    this.unbound = outer?.unbound ?? new Map();
    for (const entry of entries) this.add(entry);
  }

  /** Notes the use of a stand-in, and gives the first that was noted under its name. */
  noteUnbound(unbound: Unbound): Unbound {
    const key = `${unbound.kind} ${unbound.name}`;
    if (!this.unbound.has(key)) this.unbound.set(key, unbound);
    return this.unbound.get(key) as Unbound;
  }

  layer(entries: Iterable<Entry> = []): Vocabulary<Env> {
    return new Vocabulary(this.environment, entries, this);
  }

  add(entry: Entry): void {
    const slot = { name: entry.name, on: entry.on, get: () => entry };
    if (entry.on) this.owners.add(entry.on);
    for (const name of [entry.name, ...(entry.aliases ?? [])]) {
      this.slots.set(`${entry.on ?? ""}:${nameKey(name)}`, slot);
      if (name.includes(".")) this.groups.add(nameKey(name.slice(0, name.indexOf("."))));
    }
  }

  addLazily(name: string, get: () => Entry): void {
    this.slots.set(`:${nameKey(name)}`, { name, get });
  }

  private slot(on: Entry["on"], name: string): Slot | undefined {
    const key = nameKey(name);
    const general = on !== undefined && isListType(on) ? this.slots.get(`list:${key}`) : undefined;
    return this.slots.get(`${on ?? ""}:${key}`) ?? general ?? this.outer?.slot(on, name);
  }

  has(name: string): boolean {
    return this.slot(undefined, name) !== undefined;
  }

  find(on: ValueType | undefined, name: string): Entry | undefined {
    return this.slot(on, name)?.get();
  }

  /** The own names of the entries that can follow a dot under this name, whatever stands before it. */
  membersNamed(name: string): string[] {
    const own = [...this.owners].flatMap((on) => this.slot(on, name)?.name ?? []);
    return [...own, ...(this.outer?.membersNamed(name) ?? [])];
  }

  /** Whether the name is only the first half of others, as `event` is of `event.name`. */
  isGroup(name: string): boolean {
    if (this.has(name)) return false;
    const key = nameKey(name);
    return key === "vars" || this.groups.has(key) || (this.outer?.isGroup(name) ?? false);
  }

  /** The names that can follow a value of this type, or stand alone. Inner layers come first. */
  *names(on: ValueType | undefined): Generator<string> {
    let previous: Slot | undefined;
    for (const slot of this.slots.values()) {
      const fits = slot.on === on || (slot.on === "list" && on !== undefined && isListType(on));
      // An entry's aliases follow it and share its slot.
      if (fits && slot !== previous) yield slot.name;
      previous = slot;
    }
    if (this.outer) yield* this.outer.names(on);
  }
}
