import { rounded } from "../wording.ts";

/** Yards. `x` and `y` span the ground and `z` is up. */
export interface Point {
  x: number;
  y: number;
  z: number;
}

/** Something of a game's. Two with one id are the same. */
export interface Entity {
  readonly id: string;
  readonly name: string;
}

/** The types of value, by their names in expressions. A game adds its kinds of entity by declaration merging. */
export interface ElementTypes {
  number: number;
  boolean: boolean;
  text: string;
  point: Point;
}

export type ElementType = keyof ElementTypes | "unit";
export type ValueType = ElementType | `${ElementType}[]`;

/** A missing entity or point is null. A number read from a missing one is NaN. */
export type Value = number | boolean | string | Point | Entity | null | readonly Value[];

/** A filter such as `u => u.hp < 30`, as a list method receives it. */
export type Lambda<T extends Value = Value> = (item: Value) => T;

export function isListType(type: string): type is `${ElementType}[]` {
  return type.endsWith("[]");
}

export function elementTypeOf(type: ValueType): ElementType {
  return type.replace("[]", "") as ElementType;
}

const NONE: readonly Value[] = [];

/** What is read from a missing unit, unless the entry says otherwise. */
export function missingValue(type: ValueType): Value {
  if (type === "number") return Number.NaN;
  if (type === "boolean") return false;
  if (type === "text") return "";
  return isListType(type) ? NONE : null;
}

const TYPE_WORDS: Record<string, string> = {
  boolean: "true or false",
  text: "text",
  units: "a unit or a list of units",
  place: "a unit or a point",
  places: "a unit, a point, or a list of either",
  list: "a list",
  scalar: "a number, text, or true or false",
  test: "a filter such as u => u.hp < 30",
  score: "a measure such as u => u.hp",
  "boolean[]": "a list of true or false",
};

export function describeType(type: string): string {
  return (
    TYPE_WORDS[type] ??
    (isListType(type) ? `a list of ${elementTypeOf(type)}s` : `${/^[aeio]/.test(type) ? "an" : "a"} ${type}`)
  );
}

/** A value as a log line or a sentence shows it. */
export function showValue(value: Value): string {
  if (value === null) return "missing";
  if (typeof value === "number") return Number.isNaN(value) ? "no value" : rounded(value, 4);
  if (typeof value !== "object") return String(value);
  if ("name" in value) return value.name;
  if ("x" in value) return `(${[value.x, value.y, value.z].map((yards) => rounded(yards)).join(", ")})`;
  const shown = value.slice(0, 5).map(showValue);
  return `[${shown.join(", ")}${value.length > shown.length ? `, and ${value.length - shown.length} more` : ""}]`;
}

/** Text is equal in any letter case. Something missing is equal to nothing. */
export function sameValue(a: Value, b: Value): boolean {
  if (a === null || b === null) return false;
  if (typeof a === "string" && typeof b === "string") return a.toLowerCase() === b.toLowerCase();
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  if ("id" in a && "id" in b) return a.id === b.id;
  return "x" in a && "x" in b && a.x === b.x && a.y === b.y && a.z === b.z;
}
