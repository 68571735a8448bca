import * as z from "zod";
import { nearMisses, writeInstead } from "../../runtime/input/near-miss.ts";
import { isRecord, own } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";

/** A "unit" is a kind of unit in the pack; a "placed" one stands in the scenario. */
export type Referent =
  | "spell"
  | "aura"
  | "item"
  | "unit"
  | "talent"
  | "race"
  | "option"
  | "table"
  | "area"
  | "power"
  | "difficulty"
  | "placed"
  | "side"
  | "tree";

function notAName({ input }: { input?: unknown }): string {
  const meant = typeof input === "object" && nearMisses(input).find((other) => typeof other === "string");
  return `Expected a name or an id.${meant ? writeInstead(input, meant) : ""}`;
}

/** A field that names something. Checks, renaming and the forms' pickers all find it by this mark. */
export function refersTo(kind: Referent) {
  return z.union([z.string().min(1), z.number()], { error: notAName }).meta({ refers: kind });
}

export interface Reference {
  kind: Referent;
  path: Path;
  name: string | number;
  replace(name: string): void;
}

/** The member of a tagged union that a value claims to be. */
function variantOf(union: z.ZodDiscriminatedUnion, value: unknown): z.ZodType | undefined {
  const tag = union.def.discriminator;
  const claimed = isRecord(value) ? value[tag] : undefined;
  return (union.options as z.ZodObject[]).find(({ shape }) => z.safeParse(shape[tag], claimed).success);
}

/** A value whose schema has some key in its metadata. */
export interface MarkedField {
  schema: z.ZodType;
  value: unknown;
  path: Path;
  replace(value: unknown): void;
}

function collect(schema: unknown, mark: string, holder: object, path: Path, found: MarkedField[]): void {
  const key = path.at(-1) ?? "";
  const value: unknown = Reflect.get(holder, key);
  if (value === undefined || !(schema instanceof z.ZodType)) return;
  if (schema.meta()?.[mark] !== undefined) {
    found.push({ schema, value, path, replace: (other) => void Reflect.set(holder, key, other) });
  } else if ("innerType" in schema.def) {
    collect(schema.def.innerType, mark, holder, path, found);
  } else if (schema instanceof z.ZodDiscriminatedUnion) {
    collect(variantOf(schema, value), mark, holder, path, found);
  } else if (schema instanceof z.ZodArray && Array.isArray(value)) {
    for (const index of value.keys()) collect(schema.element, mark, value, [...path, index], found);
  } else if (schema instanceof z.ZodRecord && isRecord(value)) {
    for (const name of Object.keys(value)) collect(schema.valueType, mark, value, [...path, name], found);
  } else if (schema instanceof z.ZodObject && isRecord(value)) {
    for (const name of Object.keys(value)) collect(own(schema.shape, name), mark, value, [...path, name], found);
  }
}

/** The value need not be valid. */
export function markedFields(schema: z.ZodType, value: unknown, mark: string): MarkedField[] {
  const found: MarkedField[] = [];
  collect(schema, mark, { "": value }, [], found);
  return found;
}

/** Every name that a value holds where its schema has `refersTo`. The value need not be valid. */
export function referencesIn(schema: z.ZodType, value: unknown): Reference[] {
  return markedFields(schema, value, "refers").flatMap(({ schema: field, value: name, path, replace }) =>
    typeof name === "string" || typeof name === "number"
      ? [{ kind: field.meta()?.refers as Referent, path, name, replace }]
      : [],
  );
}
