import * as z from "zod";
import { isRecord } from "../../../runtime/names.ts";

// A JavaScript engine reads a property quickly only where all the objects have the same keys in the same order. What a
// pack writes does not, since most keys are optional. So a run is handed copies that do.

interface Layout {
  fields: [key: string, schema: unknown][];
  /** Parsing makes an object with room for all its keys at once, which adding them one by one does not. */
  blank: string;
}

function layoutOf(shapes: readonly Record<string, unknown>[]): Layout {
  const fields = Object.entries(Object.assign({}, ...shapes));
  return { fields, blank: JSON.stringify(Object.fromEntries(fields.map(([key]) => [key, null]))) };
}

const layouts = new WeakMap<z.ZodType, Layout>();

function copy({ fields, blank }: Layout, value: Record<string, unknown>): unknown {
  const result = JSON.parse(blank);
  for (const [key, schema] of fields) result[key] = nested(schema, value[key]);
  return result;
}

/** Keys are kept once, so two of them are compared without looking at their letters. */
const interned = (text: string) => Object.keys({ [text]: 0 })[0];

function nested(schema: unknown, value: unknown): unknown {
  if (typeof value === "string") return interned(value);
  if (typeof value !== "object" || !(schema instanceof z.ZodType)) return value;
  if ("innerType" in schema.def) return nested(schema.def.innerType, value);
  if (schema instanceof z.ZodArray && Array.isArray(value)) return value.map((item) => nested(schema.element, item));
  if (!isRecord(value)) return value;
  if (schema instanceof z.ZodRecord)
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, nested(schema.valueType, item)]));
  const options: readonly unknown[] = schema instanceof z.ZodDiscriminatedUnion ? schema.options : [schema];
  if (!options.every((option) => option instanceof z.ZodObject)) return value;
  const layout = layouts.get(schema) ?? layoutOf(options.map(({ shape }) => shape));
  layouts.set(schema, layout);
  return copy(layout, value);
}

/** Gives a function that copies a value with every key of its schema, and the `added` ones. A missing one is undefined. */
export function uniform(schema: z.ZodObject, added: readonly string[] = []): <T extends object>(value: T) => T {
  const layout = layoutOf([schema.shape, Object.fromEntries(added.map((key) => [key, null]))]);
  return (value) => copy(layout, value as Record<string, unknown>) as typeof value;
}
