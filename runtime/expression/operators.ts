import { limits } from "../limits.ts";
import { grouped } from "../wording.ts";
import { power } from "./power.ts";
import type { SyntaxOf, Word } from "./syntax.ts";
import type { Evaluate, Term } from "./term.ts";
import { ExpressionError } from "./tokens.ts";
import { describeType, isListType, sameValue, showValue, type Value, type ValueType } from "./value.ts";

type Numeric = Evaluate<number>;
type Test = Evaluate<boolean>;

/** A closure for each operator, so that the engine sees one kind of arithmetic at each site. */
const ARITHMETIC: Record<string, (a: Numeric, b: Numeric) => Numeric> = {
  "+": (a, b) => (scope) => a(scope) + b(scope),
  "-": (a, b) => (scope) => a(scope) - b(scope),
  "*": (a, b) => (scope) => a(scope) * b(scope),
  "/": (a, b) => (scope) => a(scope) / b(scope),
  "%": (a, b) => (scope) => a(scope) % b(scope),
  "**": (a, b) => (scope) => power(a(scope), b(scope)),
  "&": (a, b) => (scope) => a(scope) & b(scope),
  "|": (a, b) => (scope) => a(scope) | b(scope),
  "^": (a, b) => (scope) => a(scope) ^ b(scope),
  "<<": (a, b) => (scope) => a(scope) << b(scope),
  ">>": (a, b) => (scope) => a(scope) >> b(scope),
  ">>>": (a, b) => (scope) => a(scope) >>> b(scope),
};

const COMPARISONS: Record<string, (a: Numeric, b: Numeric) => Test> = {
  "<": (a, b) => (scope) => a(scope) < b(scope),
  "<=": (a, b) => (scope) => a(scope) <= b(scope),
  ">": (a, b) => (scope) => a(scope) > b(scope),
  ">=": (a, b) => (scope) => a(scope) >= b(scope),
  "==": (a, b) => (scope) => a(scope) === b(scope),
  // Unlike JavaScript's, this is false for a missing unit's number, as every comparison is.
  "!=": (a, b) => (scope) => {
    const left = a(scope);
    const right = b(scope);
    return left < right || left > right;
  },
};

/** Most comparisons are with a written number. Holding it saves a call, and in a large graph, room in the cache. */
const THRESHOLDS: Record<string, (a: Numeric, limit: number) => Test> = {
  "<": (a, limit) => (scope) => a(scope) < limit,
  "<=": (a, limit) => (scope) => a(scope) <= limit,
  ">": (a, limit) => (scope) => a(scope) > limit,
  ">=": (a, limit) => (scope) => a(scope) >= limit,
};

export function requireType(term: Term, wanted: string, hint?: string): void {
  if (term.type === wanted) return;
  const advice = wanted === "number" && term.type === "boolean" ? "bin(…) turns it into 1 or 0." : hint;
  const message = `Expected ${describeType(wanted)}, but this is ${describeType(term.type)}.`;
  throw new ExpressionError(advice ? `${message} ${advice}` : message, term);
}

function join(a: Value, b: Value): string {
  const text = showValue(a) + showValue(b);
  if (text.length <= limits.expressionCharacters) return text;
  throw new Error(`Joined text is longer than the limit of ${grouped(limits.expressionCharacters)} characters.`);
}

interface Step {
  type: ValueType;
  combine(a: Evaluate, b: Evaluate): Evaluate;
}

function stepOf(left: Term, operator: Word, right: Term): Step {
  const symbol = operator.value;
  if (symbol === "+" && (left.type === "text" || right.type === "text")) {
    return { type: "text", combine: (a, b) => (scope) => join(a(scope), b(scope)) };
  }
  if ((symbol === "==" || symbol === "!=") && (left.type !== "number" || right.type !== "number")) {
    const { type } = left;
    if (type !== right.type || isListType(type)) {
      const message = `This compares ${describeType(type)} with ${describeType(right.type)}, which are never equal.`;
      throw new ExpressionError(message, { start: left.start, end: right.end });
    }
    const wanted = symbol === "==";
    return { type: "boolean", combine: (a, b) => (scope) => sameValue(a(scope), b(scope)) === wanted };
  }
  if (left.type === "boolean" && (symbol === "&" || symbol === "|")) {
    throw new ExpressionError(`Write ${symbol}${symbol} to join two conditions.`, operator);
  }
  requireType(left, "number");
  requireType(right, "number");
  const threshold = right.role === "literal" && THRESHOLDS[symbol];
  if (threshold) return { type: "boolean", combine: (a, b) => threshold(a as Numeric, (b as () => number)()) };
  const comparison = COMPARISONS[symbol];
  return { type: comparison ? "boolean" : "number", combine: (comparison ?? ARITHMETIC[symbol]) as Step["combine"] };
}

function logic(tests: Test[], decider: boolean): Test {
  const [a, b] = tests as [Test, Test];
  if (tests.length === 2) return decider ? (scope) => a(scope) || b(scope) : (scope) => a(scope) && b(scope);
  return (scope) => {
    for (const test of tests) {
      if (test(scope) === decider) return decider;
    }
    return !decider;
  };
}

function firstPresent(options: Evaluate[]): Evaluate {
  return (scope) => {
    let value: Value = null;
    for (const option of options) {
      value = option(scope);
      if (value !== null && !Number.isNaN(value)) break;
    }
    return value;
  };
}

/** Runs the steps of a long chain in a loop, where nested closures would exhaust the stack. */
function fold(steps: Step[], [first, ...rest]: Evaluate[]): Evaluate {
  const start = first as Evaluate;
  if (steps.length <= 3) return steps.reduce((left, step, index) => step.combine(left, rest[index] as Evaluate), start);
  let sofar: Value = null;
  const stages = steps.map((step, index) => step.combine(() => sofar, rest[index] as Evaluate));
  return (scope) => {
    sofar = start(scope);
    for (const stage of stages) sofar = stage(scope);
    return sofar;
  };
}

export function chainTerm({ operators, start, end }: SyntaxOf<"chain">, operands: Term[]): Term {
  const first = operands[0] as Term;
  const symbol = operators[0]?.value;
  const term = { start, end, operands, operators: operators.map(({ value }) => value) };
  if (symbol === "&&" || symbol === "||") {
    const role = symbol === "&&" ? "and" : "or";
    return { ...term, type: "boolean", role, build: (tests) => logic(tests as Test[], role === "or") };
  }
  if (symbol === "??") {
    for (const operand of operands) requireType(operand, first.type);
    return { ...term, type: first.type, role: "value", build: firstPresent };
  }
  let left = first;
  const steps = operators.map((operator, index) => {
    const right = operands[index + 1] as Term;
    const step = stepOf(left, operator, right);
    left = { ...left, type: step.type, end: right.end };
    return step;
  });
  const role = left.type === "boolean" ? "comparison" : "value";
  // Joined text can grow past its limit.
  const impure = steps.some(({ type }) => type === "text");
  return { ...term, type: left.type, role, impure, build: (parts) => fold(steps, parts) };
}

const SIGNS: Record<string, (a: Numeric) => Numeric> = {
  "-": (a) => (scope) => -a(scope),
  "+": (a) => a,
  "~": (a) => (scope) => ~a(scope),
};

export function unaryTerm({ operator, start, end }: SyntaxOf<"unary">, operand: Term): Term {
  const sign = SIGNS[operator.value];
  const term = { start, end, operands: [operand], operators: [operator.value] };
  if (sign) {
    const role = operand.role === "literal" ? "literal" : "value";
    return { ...term, type: "number", role, build: ([a]) => sign(a as Numeric) };
  }
  const negate =
    (test: Evaluate): Test =>
    (scope) =>
      !test(scope);
  return { ...term, type: "boolean", role: "not", build: ([test]) => negate(test as Evaluate) };
}
