import type { Formula } from "./fields.ts";
import { evaluate, type Quantity } from "./fields.ts";
import { combine, constantTerm, type FormulaTerm, liveValueOf } from "./term.ts";

type Binary = (a: Quantity, b: Quantity) => Formula;

/** A division by 0 gives 0, so that no amount in a fight is ever infinite or not a number. */
const divided = (a: number, b: number) => (b === 0 ? 0 : a / b);

export const BINARY: Record<string, Binary> = {
  "+": (a, b) => (impact) => evaluate(a, impact) + evaluate(b, impact),
  "-": (a, b) => (impact) => evaluate(a, impact) - evaluate(b, impact),
  "*": (a, b) => (impact) => evaluate(a, impact) * evaluate(b, impact),
  "/": (a, b) => (impact) => divided(evaluate(a, impact), evaluate(b, impact)),
  "%": (a, b) => (impact) => evaluate(a, impact) % evaluate(b, impact) || 0,
  "<": (a, b) => (impact) => Number(evaluate(a, impact) < evaluate(b, impact)),
  "<=": (a, b) => (impact) => Number(evaluate(a, impact) <= evaluate(b, impact)),
  ">": (a, b) => (impact) => Number(evaluate(a, impact) > evaluate(b, impact)),
  ">=": (a, b) => (impact) => Number(evaluate(a, impact) >= evaluate(b, impact)),
  "==": (a, b) => (impact) => Number(evaluate(a, impact) === evaluate(b, impact)),
  "!=": (a, b) => (impact) => Number(evaluate(a, impact) !== evaluate(b, impact)),
  "&&": (a, b) => (impact) => Number(evaluate(a, impact) !== 0 && evaluate(b, impact) !== 0),
  "||": (a, b) => (impact) => Number(evaluate(a, impact) !== 0 || evaluate(b, impact) !== 0),
};

export const UNARY: Record<string, (a: Quantity) => Formula> = {
  "-": (a) => (impact) => 0 - evaluate(a, impact),
  "+": (a) => (impact) => evaluate(a, impact),
  "!": (a) => (impact) => Number(evaluate(a, impact) === 0),
};

/** A part that a talent or an option turns off makes the whole a constant, so it costs nothing in a fight. */
export function binaryTerm(symbol: string, left: FormulaTerm, right: FormulaTerm): FormulaTerm {
  const hasZero = left.value === 0 || right.value === 0;
  if (hasZero && (symbol === "*" || symbol === "&&")) return constantTerm(0);
  return combine([left, right], BINARY[symbol] as Binary);
}

export function choiceTerm(test: FormulaTerm, yes: FormulaTerm, no: FormulaTerm): FormulaTerm {
  if (typeof test.value === "number") return test.value === 0 ? no : yes;
  return combine(
    [test, yes, no],
    (holds, a, b) => (impact) => (evaluate(holds, impact) === 0 ? evaluate(b, impact) : evaluate(a, impact)),
  );
}

/** The first of `options` is for an index of 0. An index past either end takes the nearest. */
export function pickTerm(index: FormulaTerm, options: FormulaTerm[]): FormulaTerm {
  const within = (at: number) => Math.max(0, Math.min(options.length - 1, Math.floor(at)));
  if (typeof index.value === "number") return options[within(index.value)] as FormulaTerm;
  return combine(
    [index, ...options],
    (at, ...parts) =>
      (impact) =>
        evaluate(parts[within(evaluate(at, impact))] as Quantity, impact),
  );
}

export interface FormulaFunction {
  help: string;
  /** The least and the most values that it takes. */
  arity: [number, number];
  term(args: FormulaTerm[], rank: number): FormulaTerm;
}

const MANY = 50;

function folding(help: string, fold: (a: number, b: number) => number): FormulaFunction {
  const pair = (left: FormulaTerm, right: FormulaTerm) =>
    combine([left, right], (a, b) => (impact) => fold(evaluate(a, impact), evaluate(b, impact)));
  return { help, arity: [2, MANY], term: (args) => args.reduce(pair) };
}

export const FUNCTIONS: Record<string, FormulaFunction> = {
  min: folding("The least of its values.", Math.min),
  max: folding("The greatest of its values.", Math.max),
  floor: {
    help: "Its value, rounded down.",
    arity: [1, 1],
    term: (args) => combine(args, (a) => (impact) => Math.floor(evaluate(a, impact))),
  },
  byRank: {
    help: "The first value at rank 1, the second at rank 2, and so on. The last holds for any higher rank.",
    arity: [1, MANY],
    term: (args, rank) => pickTerm(constantTerm(rank - 1), args),
  },
  pick: {
    help: "Takes an index and then values: the first value for 0, the second for 1, and so on.",
    arity: [2, MANY],
    term: ([index, ...options]) => pickTerm(index as FormulaTerm, options),
  },
  roll: {
    help: "A number drawn evenly between its two values.",
    arity: [2, 2],
    term(args) {
      const [least, most] = args.map(liveValueOf) as [Quantity, Quantity];
      const value: Formula = (impact) => {
        const low = evaluate(least, impact);
        return low + (evaluate(most, impact) - low) * impact.world.random(impact.name);
      };
      return { timing: "live", value };
    },
  },
};
