import { isRecord, own } from "../names.ts";

// A value of the wrong JSON type usually shows what was meant: "3" for 3, or [10, 0] for a point.

const TRUTHS: Record<string, boolean> = { true: true, yes: true, on: true, false: false, no: false, off: false };
const TYPE_NAMES: Record<string, string> = {
  string: "text",
  bool: "boolean",
  int: "number",
  integer: "number",
  float: "number",
  list: "unit[]",
  array: "unit[]",
};
const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)`;
const QUANTITY = new RegExp(String.raw`^(${NUMBER}|-?\d+,\d\d?)\s*([a-z%]*)$`, "i");
const AXIS = String.raw`\s*(?:[xyz]\s*[=:]\s*)?(${NUMBER})\s*`;
const COORDINATES = new RegExp(`^(?:point)?[([{]?${AXIS},${AXIS}(?:,${AXIS})?[)\\]}]?$`, "i");
/** Longer values are not repeated in a message. */
const LONGEST_SHOWN = 80;

/** In seconds, yards or percent. Nothing for text that is not a number with, at most, one of their units. */
export function quantityIn(text: string): number | undefined {
  const [, digits, unit = ""] = QUANTITY.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const number = Number(digits.replace(",", "."));
  if (/^ms$/i.test(unit)) return number / 1000;
  if (/^min(ute)?s?$/i.test(unit)) return number * 60;
  return /^(|s|sec(ond)?s?|y|yds?|yards?|deg|%|x|times)$/i.test(unit) ? number : undefined;
}

/** The two or three numbers of [10, 0], {"x": 10, "y": 0} or "(10, 0)". */
export function coordinatesIn(value: unknown): number[] | undefined {
  let parts: unknown[] = Array.isArray(value) ? value : [];
  if (typeof value === "string" && value.length <= LONGEST_SHOWN)
    parts = COORDINATES.exec(value.trim())?.slice(1) ?? [];
  if (isRecord(value)) parts = ["x", "y", "z"].map((axis) => value[axis] ?? value[axis.toUpperCase()]);
  const numbers = (parts[2] === undefined ? parts.slice(0, 2) : parts).map((part) =>
    typeof part === "string" && part !== "" ? Number(part) : part,
  );
  return numbers.length >= 2 && numbers.length <= 3 && numbers.every(Number.isFinite)
    ? (numbers as number[])
    : undefined;
}

function fromText(written: string): unknown[] {
  const text = written.trim();
  if (text.length > LONGEST_SHOWN) return [];
  const number = quantityIn(text);
  const share = number !== undefined && text.endsWith("%") ? number / 100 : undefined;
  // A name that is written as it would be in an expression.
  const name = /^(?:\w+\(\s*)?['"](.+)['"]\s*\)?$/.exec(text)?.[1] ?? /^vars\.(.+)/.exec(text)?.[1];
  const word = text.toLowerCase();
  const list = text.includes(",") ? text.split(/\s*,\s*/) : undefined;
  return [number, share, own(TRUTHS, word), coordinatesIn(text), name, word, own(TYPE_NAMES, word), list];
}

function fromList(items: unknown[]): unknown[] {
  const named = items.flatMap((item) => {
    const { name, ...rest } = isRecord(item) ? item : {};
    return typeof name === "string" ? [[name, rest] as const] : [];
  });
  const byName = named.length === items.length ? Object.fromEntries(named) : undefined;
  return items.length === 1 ? [byName, items[0]] : [byName];
}

function fromObject(object: Record<string, unknown>): unknown[] {
  const entries = Object.entries(object);
  if (entries.length === 0) return [[]];
  const listed = entries.every(([, item]) => isRecord(item))
    ? entries.map(([name, item]) => ({ name, ...(item as object) }))
    : undefined;
  return [coordinatesIn(object), listed, entries.length === 1 ? entries[0]?.[1] : object.name];
}

/** What may have been meant, the likeliest first. */
export function nearMisses(value: unknown): unknown[] {
  const others: unknown[] = [];
  if (typeof value === "string") others.push(...fromText(value));
  if (typeof value === "number") others.push(String(value), [false, true][value]);
  if (typeof value === "boolean") others.push(String(value), value ? "on" : "off");
  if (Array.isArray(value)) others.push(...fromList(value));
  if (isRecord(value)) others.push(...fromObject(value));
  return [...others, [value]].filter((other) => other !== undefined && other !== value);
}

/** On one line, as a person would type it. */
export const showJson = (value: unknown) => JSON.stringify(value, null, 1).replace(/,\n */g, ", ").replace(/\n */g, "");

/** A sentence to append to a message: what to write in place of a value. */
export function writeInstead(written: unknown, meant: unknown): string {
  if (Array.isArray(meant) && meant[0] === written && typeof written === "object") return " Put it inside [ ].";
  const shown = JSON.stringify(meant).length > LONGEST_SHOWN ? "" : showJson(meant);
  const isUnquoted = typeof written === "string" && written.trim() === shown;
  return shown && ` Write ${shown}${isUnquoted ? ", without quotes" : ""}.`;
}
