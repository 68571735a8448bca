import { limits } from "../../../runtime/limits.ts";
import { own } from "../../../runtime/names.ts";
import { grouped } from "../../../runtime/wording.ts";

export type Formula =
  | { kind: "number"; value: number }
  | { kind: "operand"; name: string }
  | { kind: "prefix"; operator: string; operand: Formula }
  | { kind: "chain"; operators: string[]; operands: Formula[] };

/** SimulationCraft's binary operators, loosest first. `%` divides, `<?` is the greater, and `>?` the lesser. */
export const OPERATORS = [
  ["|"],
  ["^"],
  ["&"],
  ["=", "!=", "<", "<=", ">", ">="],
  ["<?", ">?"],
  ["+", "-"],
  ["*", "%", "%%"],
];
const ALIASES: Record<string, string> = { "==": "=", "&&": "&", "||": "|", "^^": "^", "/": "%", "~=": "!=" };
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\p{N}_.]*|<\?|>\?|[<>!=~]=|&&|\|\||\^\^|%%|\S/giu;

/** The text is not an expression. */
export class FormulaError extends Error {}
/** It is past a limit. */
export class FormulaTooLargeError extends Error {}

export function parseFormula(text: string): Formula {
  if (text.length > limits.expressionCharacters)
    throw new FormulaTooLargeError(
      `This expression is longer than the limit of ${grouped(limits.expressionCharacters)} characters.`,
    );
  const tokens = Array.from(text.matchAll(TOKEN), ([token]) => own(ALIASES, token) ?? token);
  let position = 0;
  const unexpected = (wanted: string): never => {
    const found = tokens[position];
    throw new FormulaError(
      found === undefined ? `it ends where ${wanted} should be` : `"${found}" stands where ${wanted} should be`,
    );
  };

  const chain = (level: number, depth: number): Formula => {
    const symbols = OPERATORS[level];
    if (symbols === undefined) return single(depth);
    const operands = [chain(level + 1, depth)];
    const operators: string[] = [];
    while (symbols.includes(tokens[position] ?? "")) {
      operators.push(tokens[position++] as string);
      operands.push(chain(level + 1, depth));
    }
    return operators.length === 0 ? (operands[0] as Formula) : { kind: "chain", operators, operands };
  };

  const single = (depth: number): Formula => {
    if (depth > limits.expressionDepth)
      throw new FormulaTooLargeError(`This expression is nested deeper than the limit of ${limits.expressionDepth}.`);
    const token = tokens[position] ?? "";
    const isFunction = /^(floor|ceil|abs)$/i.test(token) && tokens[position + 1] === "(";
    if (!/^([!+@(-]$|\.?\d|[\p{L}_])/u.test(token)) unexpected("a value");
    position++;
    if (isFunction || /^[!+@-]$/.test(token))
      return { kind: "prefix", operator: token.toLowerCase(), operand: single(depth + 1) };
    if (/^[\p{L}_]/u.test(token)) return { kind: "operand", name: token };
    if (token !== "(") {
      if (!Number.isFinite(Number(token))) throw new FormulaError("a number in it is too large");
      return { kind: "number", value: Number(token) };
    }
    const inner = chain(0, depth + 1);
    if (tokens[position] !== ")") unexpected('")"');
    position++;
    return inner;
  };

  const whole = chain(0, 0);
  return position < tokens.length ? unexpected("an operator") : whole;
}
