import { quote } from "../../../runtime/expression/tokens.ts";
import type { Scalar } from "../../../runtime/graph/graph.ts";

export type FragmentType = "number" | "boolean" | "text";

/** How tightly Bough's operators bind. */
export const PRECEDENCE = {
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
export interface ExpressionFragment {
  text: string;
  precedence: number;
  type: FragmentType;
  /** Set for a literal. */
  value?: Scalar;
  isNeverNegative?: boolean;
  /** It divides, so it may have no value, for which Bough's != is false. */
  mayLackValue?: boolean;
  /** A plainer way to ask whether it is not 0. */
  truth?: ExpressionFragment;
  /** What it is the "not" of. */
  opposite?: ExpressionFragment;
  /** For a name whose type is inferred: records what it is used as. */
  usedAs?(type: FragmentType): void;
}

/** Text where a number or a condition is needed. */
export class TypeMismatchError extends Error {}

export const atom = (text: string, type: FragmentType): ExpressionFragment => ({
  text,
  type,
  precedence: PRECEDENCE.atom,
});

export function literal(value: Scalar): ExpressionFragment {
  if (typeof value === "string") return { ...atom(quote(value), "text"), value };
  if (typeof value === "boolean") return { ...atom(String(value), "boolean"), value };
  return { text: String(value), type: "number", precedence: value < 0 ? PRECEDENCE.prefix : PRECEDENCE.atom, value };
}

export const parenthesize = ({ text, precedence }: ExpressionFragment, min: number) =>
  precedence < min ? `(${text})` : text;

export function asNumber(fragment: ExpressionFragment): ExpressionFragment {
  fragment.usedAs?.("number");
  if (fragment.type === "text") throw new TypeMismatchError("It uses text as a number.");
  if (fragment.type === "number") return fragment;
  if (fragment.value !== undefined) return literal(Number(fragment.value));
  return { ...atom(`bin(${fragment.text})`, "number"), isNeverNegative: true };
}

export function asCondition(fragment: ExpressionFragment): ExpressionFragment {
  if (fragment.type === "text") throw new TypeMismatchError("It uses text as a condition.");
  if (fragment.type === "boolean") return fragment;
  if (fragment.value !== undefined) return literal(fragment.value !== 0);
  return fragment.truth ?? compare(fragment, fragment.isNeverNegative ? ">" : "!=", literal(0));
}

export function asType(fragment: ExpressionFragment, type: FragmentType): ExpressionFragment {
  if (type !== "text") return type === "number" ? asNumber(fragment) : asCondition(fragment);
  if (fragment.type === "text") return fragment;
  return fragment.value === undefined ? joined(literal(""), "+", fragment, "text") : literal(String(fragment.value));
}

export function joined(
  left: ExpressionFragment,
  operator: Comparison | Arithmetic,
  right: ExpressionFragment,
  type: FragmentType,
): ExpressionFragment {
  const precedence = PRECEDENCE[operator];
  const text = `${parenthesize(left, type === "boolean" ? PRECEDENCE["+"] : precedence)} ${operator} ${parenthesize(right, Math.max(precedence + 1, PRECEDENCE["+"]))}`;
  return { text, precedence, type };
}

export function not(fragment: ExpressionFragment): ExpressionFragment {
  if (fragment.type === "number" && !fragment.truth && fragment.value === undefined)
    return compare(fragment, "==", literal(0));
  const test = asCondition(fragment);
  if (test.value !== undefined) return literal(!test.value);
  return (
    test.opposite ?? {
      text: `!${parenthesize(test, PRECEDENCE.prefix)}`,
      precedence: PRECEDENCE.prefix,
      type: "boolean",
      opposite: test,
    }
  );
}

export function compare(left: ExpressionFragment, operator: Comparison, right: ExpressionFragment): ExpressionFragment {
  const [a, b] = [asNumber(left), asNumber(right)];
  if (operator === "!=" && (a.mayLackValue || b.mayLackValue)) return not(joined(a, "==", b, "boolean"));
  return joined(a, operator, b, "boolean");
}

export function calculate(
  left: ExpressionFragment,
  operator: Arithmetic,
  right: ExpressionFragment,
): ExpressionFragment {
  const [a, b] = [asNumber(left), asNumber(right)];
  const divides = (operator === "/" || operator === "%") && !b.value;
  return { ...joined(a, operator, b, "number"), mayLackValue: divides || a.mayLackValue || b.mayLackValue };
}

export function negative(fragment: ExpressionFragment): ExpressionFragment {
  const { mayLackValue, value, ...number } = asNumber(fragment);
  if (value !== undefined) return literal(-value || 0);
  return {
    text: `-${parenthesize(number, PRECEDENCE.atom)}`,
    precedence: PRECEDENCE.prefix,
    type: "number",
    mayLackValue,
  };
}

/** Of one or more. An "and" inside an "or" gets brackets, for the reader's sake. */
export function logic(operator: "&&" | "||", fragments: readonly ExpressionFragment[]): ExpressionFragment {
  const tests = fragments.map(asCondition);
  if (tests.length === 1) return tests[0] as ExpressionFragment;
  const precedence = PRECEDENCE[operator];
  const texts = tests.map((test) => (test.precedence === precedence ? test.text : parenthesize(test, PRECEDENCE["|"])));
  return { text: texts.join(` ${operator} `), precedence, type: "boolean" };
}

export function call(name: string, fragments: readonly ExpressionFragment[]): ExpressionFragment {
  const numbers = fragments.map(asNumber);
  const text = `${name}(${numbers.map((number) => number.text).join(", ")})`;
  return { ...atom(text, "number"), mayLackValue: numbers.some((number) => number.mayLackValue) };
}

export function choice(
  test: ExpressionFragment,
  yes: ExpressionFragment,
  no: ExpressionFragment,
  type: FragmentType,
): ExpressionFragment {
  const parts = [asCondition(test), asType(yes, type), asType(no, type)];
  const [a, b, c] = parts.map((part) => parenthesize(part, PRECEDENCE["||"]));
  return { text: `${a} ? ${b} : ${c}`, precedence: PRECEDENCE["?"], type };
}

/** As a node's parameter holds it. */
export const stored = ({ text, value }: ExpressionFragment): Scalar =>
  value === undefined || typeof value === "string" ? text : value;
