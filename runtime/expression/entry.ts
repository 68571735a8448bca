import type { AuraInfo, Catalog, CatalogKind, ItemInfo, SpellInfo } from "../../game/catalog.ts";
import type { Point, Unit } from "../../game/frame.ts";
import type { Capability } from "../../game/game.ts";
import type { Place } from "../../game/geometry.ts";
import type { Slot } from "../engine/program.ts";
import type { Scope } from "../engine/run.ts";
import type { Unbound } from "../graph/foreign.ts";
import type { Lambda, Value, ValueType } from "./value.ts";

/** What a place in an expression, or a node's parameter, can ask for. */
export type ExpectedType = ValueType | CatalogKind | "place" | "units" | "scalar" | "test" | "score";

export interface EntryParam {
  name: string;
  type: ExpectedType;
  optional?: boolean;
  /** The only texts that it takes. They ignore letter case and underscores, as names do. */
  options?: readonly string[];
  /** A warning about a value that is written out. */
  warning?(value: never): string | undefined;
}

export type Range = readonly [least: number, most: number];

/** One name of the vocabulary. It feeds type checks, completion, hover help and the reference. */
export interface Entry {
  /** What stands before the dot. A name with none may hold a dot itself, as `gcd.remains` does. */
  on?: ValueType | "list";
  name: string;
  aliases?: readonly string[];
  params?: readonly EntryParam[];
  /** The last parameter may be given any number of times. */
  variadic?: boolean;
  /** "element" and "list" follow the list before the dot. */
  returns: ValueType | "element" | "list";
  /** The only texts that it gives. Comparing it with any other is warned about. */
  gives?: readonly string[] | CatalogKind;
  /** Texts that it gives among others. Comparing it with a near miss of one is warned about. */
  mayGive?(catalog: Catalog): readonly string[];
  /** Its value, if that is known before the run. */
  constant?: Value;
  /** It may draw chance or throw. */
  impure?: boolean;
  /**
   * The most that its value changes in a second while nothing happens in the game: 0 for health, 1 for a time left.
   * Without it, no tick that may read it is ever left out.
   */
  drift?: number;
  /** A percent is from 0 to 100, and a share from 0 to 1. A count is whole, and neither it nor an amount is negative. */
  scale?: "percent" | "share" | "count" | "amount";
  /** The least and the most that it gives, where its scale does not say. */
  range?: Range;
  /** It stands in for this. */
  unbound?: Unbound;
  /** The variable that it reads. */
  variable?: Slot;
  help: string;
  /** Run as a test: it is true in the scene that the vocabulary tests set up. */
  example?: string;
  needs?: Capability;
  /** The value when a unit that it is given is missing. "read" passes the null on instead. */
  missing?: number | "read";
  /** How many levels it adds to an expression that uses it. */
  depth?: number;
  /** Takes the owner if there is one, each parameter, and then the scope. */
  read: (...values: never[]) => Value;
}

export interface ValueOf {
  number: number;
  boolean: boolean;
  text: string;
  unit: Unit;
  point: Point;
  spell: SpellInfo;
  aura: AuraInfo;
  item: ItemInfo;
  power: string;
  talent: string;
  tag: string;
  unitName: string;
  unitType: string;
  side: string;
  squad: string;
  zone: string;
  trigger: string;
  objective: string;
  phase: string;
  place: Place;
  units: Unit | readonly Unit[];
  scalar: number | boolean | string;
  test: Lambda<boolean>;
  score: Lambda<number>;
  element: Value;
  list: readonly Value[];
  "number[]": readonly number[];
  "boolean[]": readonly boolean[];
  "text[]": readonly string[];
  "unit[]": readonly Unit[];
  "point[]": readonly Point[];
  "spell[]": readonly SpellInfo[];
  "aura[]": readonly AuraInfo[];
  "item[]": readonly ItemInfo[];
}

type Given<Params extends readonly EntryParam[]> = {
  -readonly [Index in keyof Params]:
    | (Params[Index] extends { options: readonly (infer Option)[] } ? Option : ValueOf[Params[Index]["type"]])
    | (Params[Index] extends { optional: true } ? undefined : never);
};
type Owner<On> = On extends keyof ValueOf ? [ValueOf[On]] : [];
type Result<Returns extends keyof ValueOf> =
  ValueOf[Returns] | (Returns extends "unit" | "point" | "spell" | "item" ? null : never);

/** Gives a function that defines entries of one owner, and types `read` from their declarations. */
export function entriesOn<const On extends Entry["on"]>(on: On, needs?: Capability) {
  return <const Returns extends Entry["returns"], const Params extends readonly EntryParam[] = []>(
    entry: Omit<Entry, "on" | "params" | "returns" | "read"> & {
      params?: Params;
      returns: Returns;
      read: (...values: [...Owner<On>, ...Given<Params>, Scope]) => Result<Returns>;
    },
  ): Entry => ({ on, needs, ...entry }) as unknown as Entry;
}

/** How an entry is written: `buffRemains(aura, source?)`. */
export function signatureOf({ name, params = [], variadic }: Entry): string {
  if (params.length === 0) return name;
  const written = params.map((param) => param.name + (param.optional ? "?" : ""));
  return `${name}(${written.join(", ")}${variadic ? ", …" : ""})`;
}

export const drifting = (drift: number, entry: Entry): Entry => ({ ...entry, drift });

export const scaled = (scale: Entry["scale"], entry: Entry): Entry => ({ ...entry, scale });
