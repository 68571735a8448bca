import { quote } from "../../../runtime/expression/tokens.ts";
import type { Scalar } from "../../../runtime/graph/graph.ts";

export type PhraseType = "number" | "boolean" | "text";

/** How tightly Bough's operators bind. */
export const LEVELS = {
  "?": 0,
  "??": 1,
  "||": 2,
  "&&": 3,
  "|": 4,
  "^": 5,
  "&": 6,
  "==": 7,
  "!=": 7,
  "<": 8,
  "<=": 8,
  ">": 8,
  ">=": 8,
  "+": 9,
  "-": 9,
  "*": 10,
  "/": 10,
  "%": 10,
  prefix: 11,
  atom: 12,
} as const;
export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^";

/** A piece of a Bough expression that is being written. Other tools let numbers and conditions mix, and Bough does not. */
export interface Phrase {
  text: string;
  level: number;
  type: PhraseType;
  /** If it is written out. */
  value?: Scalar;
  isNeverNegative?: boolean;
  /** It divides, so it may have no value, for which Bough's != is false. */
  mayLackValue?: boolean;
  /** A plainer way to ask whether it is not 0. */
  truth?: Phrase;
  /** What it is the "not" of. */
  opposite?: Phrase;
  /** For a name whose type is a guess: says what it is used as. */
  usedAs?(type: PhraseType): void;
}

/** Text where a number or a condition is needed. */
export class MixedTypes extends Error {}

export const atom = (text: string, type: PhraseType): Phrase => ({ text, type, level: LEVELS.atom });

export function literal(value: Scalar): Phrase {
  if (typeof value === "string") return { ...atom(quote(value), "text"), value };
  if (typeof value === "boolean") return { ...atom(String(value), "boolean"), value };
  return { text: String(value), type: "number", level: value < 0 ? LEVELS.prefix : LEVELS.atom, value };
}

export const within = ({ text, level }: Phrase, least: number) => (level < least ? `(${text})` : text);

export function asNumber(phrase: Phrase): Phrase {
  phrase.usedAs?.("number");
  if (phrase.type === "text") throw new MixedTypes("It uses text as a number.");
  if (phrase.type === "number") return phrase;
  if (phrase.value !== undefined) return literal(Number(phrase.value));
  return { ...atom(`bin(${phrase.text})`, "number"), isNeverNegative: true };
}

export function asCondition(phrase: Phrase): Phrase {
  if (phrase.type === "text") throw new MixedTypes("It uses text as a condition.");
  if (phrase.type === "boolean") return phrase;
  if (phrase.value !== undefined) return literal(phrase.value !== 0);
  return phrase.truth ?? compare(phrase, phrase.isNeverNegative ? ">" : "!=", literal(0));
}

export function asType(phrase: Phrase, type: PhraseType): Phrase {
  if (type !== "text") return type === "number" ? asNumber(phrase) : asCondition(phrase);
  if (phrase.type === "text") return phrase;
  return phrase.value === undefined ? joined(literal(""), "+", phrase, "text") : literal(String(phrase.value));
}

export function joined(left: Phrase, operator: Comparison | Arithmetic, right: Phrase, type: PhraseType): Phrase {
  const level = LEVELS[operator];
  const text = `${within(left, type === "boolean" ? LEVELS["+"] : level)} ${operator} ${within(right, Math.max(level + 1, LEVELS["+"]))}`;
  return { text, level, type };
}

export function not(phrase: Phrase): Phrase {
  if (phrase.type === "number" && !phrase.truth && phrase.value === undefined) return compare(phrase, "==", literal(0));
  const test = asCondition(phrase);
  if (test.value !== undefined) return literal(!test.value);
  return (
    test.opposite ?? { text: `!${within(test, LEVELS.prefix)}`, level: LEVELS.prefix, type: "boolean", opposite: test }
  );
}

export function compare(left: Phrase, operator: Comparison, right: Phrase): Phrase {
  const [a, b] = [asNumber(left), asNumber(right)];
  if (operator === "!=" && (a.mayLackValue || b.mayLackValue)) return not(joined(a, "==", b, "boolean"));
  return joined(a, operator, b, "boolean");
}

export function calculate(left: Phrase, operator: Arithmetic, right: Phrase): Phrase {
  const [a, b] = [asNumber(left), asNumber(right)];
  const divides = (operator === "/" || operator === "%") && !b.value;
  return { ...joined(a, operator, b, "number"), mayLackValue: divides || a.mayLackValue || b.mayLackValue };
}

export function negative(phrase: Phrase): Phrase {
  const { mayLackValue, value, ...number } = asNumber(phrase);
  if (value !== undefined) return literal(-value || 0);
  return { text: `-${within(number, LEVELS.atom)}`, level: LEVELS.prefix, type: "number", mayLackValue };
}

/** Of one or more. An "and" inside an "or" gets brackets, for the reader's sake. */
export function logic(operator: "&&" | "||", phrases: readonly Phrase[]): Phrase {
  const tests = phrases.map(asCondition);
  if (tests.length === 1) return tests[0] as Phrase;
  const level = LEVELS[operator];
  const texts = tests.map((test) => (test.level === level ? test.text : within(test, LEVELS["|"])));
  return { text: texts.join(` ${operator} `), level, type: "boolean" };
}

export function call(name: string, phrases: readonly Phrase[]): Phrase {
  const numbers = phrases.map(asNumber);
  const text = `${name}(${numbers.map((number) => number.text).join(", ")})`;
  return { ...atom(text, "number"), mayLackValue: numbers.some((number) => number.mayLackValue) };
}

export function choice(test: Phrase, yes: Phrase, no: Phrase, type: PhraseType): Phrase {
  const parts = [asCondition(test), asType(yes, type), asType(no, type)];
  const [a, b, c] = parts.map((part) => within(part, LEVELS["||"]));
  return { text: `${a} ? ${b} : ${c}`, level: LEVELS["?"], type };
}

/** As a node's parameter holds it. */
export const stored = ({ text, value }: Phrase): Scalar =>
  value === undefined || typeof value === "string" ? text : value;
