import { UnsupportedError } from "../converting/unsupported.ts";
import { commonType, type NumberType } from "./constants.ts";
import type { Fields } from "./ids.ts";
import { ARITHMETIC, COMPARISONS, type OperandType } from "./operand-table.ts";
import { roundFloat } from "./stats.ts";

/** One of wowsims' values, as it is being written. */
export interface Term {
  json: Fields;
  type: OperandType;
  /** For a number that is written out. Its text is chosen once it is known what it stands beside. */
  constant?: number;
  /** For a percent: the value from 0 to 1 that wowsims has for it. */
  share?: Term;
}

const FACTOR_PRECISION = 1_000_000;

const opOf = (table: Record<string, string>, symbol: string) => Object.keys(table).find((op) => table[op] === symbol);
const decimal = (value: number) => value.toFixed(9).replace(/\.?0+$/, "");
const constantJson = (val: string) => ({ const: { val } });
export const secondsJson = (seconds: number) => constantJson(`${decimal(seconds)}s`);

export function numberTerm(constant: number): Term {
  if (!(Math.abs(constant) < 2 ** 31)) throw new UnsupportedError(`the number ${constant}`);
  return { json: constantJson(decimal(constant)), type: Number.isInteger(constant) ? "whole" : "fraction", constant };
}

export const truthTerm = (value: boolean): Term => ({ json: constantJson(String(value)), type: "boolean" });
export const negated = ({ json }: Term): Term => ({ json: { not: { val: json } }, type: "boolean" });

export function allOrAny(kind: "and" | "or", terms: readonly Term[]): Term {
  return terms.length === 1
    ? (terms[0] as Term)
    : { json: { [kind]: { vals: terms.map(({ json }) => json) } }, type: "boolean" };
}

/** wowsims reads "0" as a time, which would make a time of whatever it is added to. */
export function jsonAs({ json, constant }: Term, type: NumberType): Fields {
  if (constant === undefined) return json;
  if (type === "duration") return secondsJson(constant);
  if (constant === 0) return constantJson(type === "whole" ? "00" : "0.0");
  return json;
}

const typeOfAll = (terms: readonly Term[]) =>
  commonType(terms.map(({ type }) => (type === "boolean" ? undefined : type)));
const math = (lhs: Fields, symbol: string, rhs: Fields, type: NumberType): Term => ({
  json: { math: { op: opOf(ARITHMETIC, symbol), lhs, rhs } },
  type,
});

export const percentOf = (share: Term): Term => ({ ...math(share.json, "*", constantJson("100"), "fraction"), share });

export function extreme(kind: "min" | "max", terms: readonly Term[]): Term {
  const type = typeOfAll(terms);
  return { json: { [kind]: { vals: terms.map((term) => jsonAs(term, type)) } }, type };
}

export function compared(left: Term, symbol: string, right: Term): Term {
  const asShare = ({ share, constant }: Term) =>
    share?.json ?? (constant === undefined ? undefined : constantJson(`${decimal(constant)}%`));
  const shares = left.share || right.share ? [asShare(left), asShare(right)] : [];
  const isTime = typeOfAll([left, right]) === "duration";
  const [lhs, rhs] =
    shares[0] && shares[1] ? shares : [left, right].map((term) => (isTime ? jsonAs(term, "duration") : term.json));
  return { json: { cmp: { op: opOf(COMPARISONS, symbol), lhs, rhs } }, type: "boolean" };
}

/** wowsims scales a time only by a whole number that is written out, so 1.5 is written as times 3, divided by 2. */
function scaledTime(time: Term, symbol: string, factor: number): Term {
  let [above, below] = [Math.round(factor * FACTOR_PRECISION), FACTOR_PRECISION];
  for (const prime of [2, 5])
    while (above % prime === 0 && below % prime === 0) [above, below] = [above / prime, below / prime];
  const [times, by] = symbol === "*" ? [above, below] : [below, above];
  if (by === 0) throw new UnsupportedError("a division by 0");
  const product = times === 1 ? time : math(time.json, "*", jsonAs(numberTerm(times), "whole"), "duration");
  return by === 1 ? product : math(product.json, "/", numberTerm(by).json, "duration");
}

/** Only a sum makes wowsims change a number's type. */
function fractionJson(term: Term): Fields {
  if (term.constant !== undefined) return constantJson(decimal(term.constant).replace(/^-?\d+$/, "$&.0"));
  if (term.type === "duration")
    throw new UnsupportedError("a time multiplied or divided by anything but a plain number");
  return term.type === "whole" ? math(term.json, "+", constantJson("0.0"), "fraction").json : term.json;
}

export function calculated(left: Term, symbol: string, right: Term): Term {
  if (opOf(ARITHMETIC, symbol) === undefined) throw new UnsupportedError(`the operator ${symbol}`);
  const [a, b] = [left.constant, right.constant];
  if (a !== undefined && b !== undefined)
    return numberTerm(roundFloat(symbol === "+" ? a + b : symbol === "-" ? a - b : symbol === "*" ? a * b : a / b));
  const type = typeOfAll([left, right]);
  if (symbol === "+" || symbol === "-") return math(jsonAs(left, type), symbol, jsonAs(right, type), type);
  if (symbol === "/" && left.share && b === 100) return left.share;
  if (symbol === "*" && a !== undefined) return calculated(right, symbol, left);
  if (left.type === "duration" && b !== undefined) return scaledTime(left, symbol, b);
  if (symbol === "*" && type === "whole") return math(left.json, symbol, jsonAs(right, type), type);
  return math(fractionJson(left), symbol, fractionJson(right), "fraction");
}

export function wholeQuotient(left: Term, right: Term): Term {
  if (typeOfAll([left, right]) !== "whole")
    throw new UnsupportedError("floor, except of one whole number divided by another");
  return math(jsonAs(left, "whole"), "/", jsonAs(right, "whole"), "whole");
}
