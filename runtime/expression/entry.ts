import type { Slot } from "../engine/program.ts";
import type { Run, Scope } from "../engine/run.ts";
import type { Environment, NameKinds, Unbound } from "./environment.ts";
import type { ElementTypes, Lambda, Value, ValueType } from "./value.ts";

/** What a place in an expression, or a node's parameter, can ask for. */
export type ExpectedType =
  ValueType | keyof NameKinds | "place" | "places" | "units" | "list" | "scalar" | "test" | "score";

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
  /** What stands before the dot. A name with none may hold a dot itself, as `event.name` does. */
  on?: ValueType | "list";
  name: string;
  aliases?: readonly string[];
  params?: readonly EntryParam[];
  /** The last parameter may be given any number of times. */
  variadic?: boolean;
  /** "element" and "list" follow the list before the dot. */
  returns: ValueType | "element" | "list";
  /** The only texts that it gives. Comparing it with any other is warned about. */
  gives?: readonly string[] | keyof NameKinds;
  /** Texts that it gives among others. Comparing it with a near miss of one is warned about. */
  mayGive?(environment: Environment): readonly string[];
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
  needs?: string;
  /** The value when a unit that it is given is missing. "read" passes the null on instead. */
  missing?: number | "read";
  /** How many levels it adds to an expression that uses it. */
  depth?: number;
  /** Takes the owner if there is one, each parameter, and then the scope. */
  read: (...values: never[]) => Value;
}

type ListTypes = { [Type in keyof ElementTypes as `${Type}[]`]: readonly ElementTypes[Type][] };
type Unit = ElementTypes extends { unit: infer Given } ? Given : never;

/** What a function is handed for each type that it can ask for. A name of anything but an entity gives its id. */
export interface ValueOf extends ElementTypes, ListTypes, Record<Exclude<keyof NameKinds, keyof ElementTypes>, string> {
  // Named here too, so that these types hold where no game has added its own.
  unit: Unit;
  "unit[]": readonly Unit[];
  place: Unit | ElementTypes["point"];
  places: ValueOf["place"] | readonly ValueOf["place"][];
  units: Unit | readonly Unit[];
  scalar: number | boolean | string;
  test: Lambda<boolean>;
  score: Lambda<number>;
  element: Value;
  list: readonly Value[];
}

/** The same, with null for a type that can be missing. */
export type Nullable<Type extends keyof ValueOf> =
  | ValueOf[Type]
  | (Type extends Exclude<keyof ElementTypes, "number" | "boolean" | "text"> | "place" | "places" | "units"
      ? null
      : never);

type Given<Params extends readonly EntryParam[]> = {
  -readonly [Index in keyof Params]:
    | (Params[Index] extends { options: readonly (infer Option)[] } ? Option : ValueOf[Params[Index]["type"]])
    | (Params[Index] extends { optional: true } ? undefined : never);
};
type Owner<On> = On extends keyof ValueOf ? [ValueOf[On]] : [];
export type EntriesOn<R extends Run, Capability extends string> = <const On extends Entry["on"]>(
  on: On,
  needs?: Capability,
) => <const Returns extends Entry["returns"], const Params extends readonly EntryParam[] = []>(
  entry: Omit<Entry, "on" | "params" | "returns" | "read"> & {
    params?: Params;
    returns: Returns;
    read: (...values: [...Owner<On>, ...Given<Params>, Scope<R>]) => Nullable<Returns>;
  },
) => Entry;

/** Gives a function that defines entries of one owner, and types `read` from their declarations. */
export const entriesOn: EntriesOn<Run, never> = (on, needs) => (entry) => ({ on, needs, ...entry }) as unknown as Entry;

/** How an entry is written: `count(filter?)`. */
export function signatureOf({ name, params = [], variadic }: Entry): string {
  if (params.length === 0) return name;
  const written = params.map((param) => param.name + (param.optional ? "?" : ""));
  return `${name}(${written.join(", ")}${variadic ? ", …" : ""})`;
}
