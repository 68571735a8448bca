import { isExpression } from "../expression/check.ts";
import type { ExpectedType } from "../expression/entry.ts";
import { quote } from "../expression/tokens.ts";
import type { Vocabulary } from "../expression/vocabulary.ts";
import { coordinatesIn, writeInstead } from "../input/near-miss.ts";

const EXAMPLES: Partial<Record<ExpectedType, string>> = {
  boolean: "time > 5",
  place: "point(10, 0)",
  point: "point(10, 0)",
  "point[]": "[point(10, 0), point(20, 5)]",
  unit: "target",
  units: "enemies",
  "unit[]": "enemies",
  list: "enemies",
  text: "'text'",
  test: "u => u.hp < 30",
  score: "u => u.hp",
};

/** The ways to write a JSON list or object as an expression, the likeliest first. */
function asExpressions(value: unknown): string[] {
  const items = Object.values(value as object);
  const pointOf = (item: unknown) => coordinatesIn(item)?.join(", ").replace(/.+/, "point($&)");
  const readings = [String, quote, (name: string) => `unit(${quote(name)})`].map((write) =>
    items.map((item) => pointOf(item) ?? (typeof item === "string" ? write(item) : JSON.stringify(item))),
  );
  const lists = Array.isArray(value) ? readings.map((parts) => `[${parts.join(", ")}]`) : [];
  return [pointOf(value) ?? [], lists, items.length === 1 ? readings.flat() : []].flat();
}

/** The message for a JSON list or object in the place of an expression. */
export function notAnExpression(
  key: string | number,
  value: unknown,
  names: Vocabulary,
  wanted?: ExpectedType,
): string {
  const meant = value === null ? undefined : asExpressions(value).find((text) => isExpression(text, names, wanted));
  const advice = meant && writeInstead(value, meant);
  const example = (wanted && EXAMPLES[wanted]) ?? "2 * time";
  return `"${key}" takes an expression in quotes${advice ? `.${advice}` : `, such as "${example}".`}`;
}
