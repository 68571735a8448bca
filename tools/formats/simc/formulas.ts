import { quote } from "../../../runtime/expression/tokens.ts";
import { refuseAt } from "../../../runtime/problem.ts";
import type { Draft } from "../converting/draft.ts";
import {
  type Arithmetic,
  asCondition,
  asNumber,
  type Comparison,
  calculate,
  call,
  compare,
  joined,
  LEVELS,
  literal,
  logic,
  negative,
  not,
  type Phrase,
} from "../converting/phrase.ts";
import { findOperand, spelledOut } from "./operands.ts";
import { BadFormula, type Formula, OversizedFormula, parseFormula } from "./syntax.ts";
import type { Variables } from "./variables.ts";

/** What the operands of a line are about. */
export interface Subject {
  spell: string | undefined;
  /** The expression for its target. */
  foe: string;
}

const ARITHMETIC: Record<string, Arithmetic> = { "+": "+", "-": "-", "*": "*", "%": "/", "%%": "%" };

function levelOf(template: string): number {
  const operator = / (\?\?|\?|==|!=|>) /.exec(template)?.[1];
  return operator === undefined ? LEVELS.atom : LEVELS[operator as keyof typeof LEVELS];
}

/** Turns SimulationCraft's expressions into Bough's, with the same values. */
export class Formulas {
  /** Whether something has asked about the target since this was last cleared. */
  readsFoe = false;

  constructor(
    private readonly draft: Draft,
    private readonly variables: Variables,
  ) {}

  /** Text that is not an expression is kept whole, as an unbound operand. */
  convert(text: string, subject: Subject): Phrase {
    const { draft } = this;
    try {
      return this.phrase(parseFormula(text), subject);
    } catch (thrown) {
      if (thrown instanceof OversizedFormula) refuseAt(draft.line, thrown.message);
      if (!(thrown instanceof BadFormula)) throw thrown;
      draft.say("needs you", `An expression cannot be read: ${thrown.message}. It is kept whole, as an operand.`);
      return draft.operand(text, "unreadable");
    }
  }

  private phrase(formula: Formula, subject: Subject): Phrase {
    if (formula.kind === "number") return literal(formula.value);
    if (formula.kind === "operand") return this.operand(formula.name, subject);
    if (formula.kind === "prefix") {
      const { operator } = formula;
      const inner = this.phrase(formula.operand, subject);
      if (operator === "!") return not(inner);
      if (operator === "-" || operator === "+") return operator === "-" ? negative(inner) : asNumber(inner);
      return call(operator === "@" ? "abs" : operator, [inner]);
    }
    const { operators } = formula;
    const parts = formula.operands.map((operand) => this.phrase(operand, subject));
    if (operators[0] === "&" || operators[0] === "|") return logic(operators[0] === "&" ? "&&" : "||", parts);
    let run = parts.slice(0, 1);
    for (const [index, operator] of operators.entries()) {
      run.push(parts[index + 1] as Phrase);
      const [left, right] = run as [Phrase, Phrase];
      const arithmetic = ARITHMETIC[operator];
      if (operator.endsWith("?")) {
        if (operators[index + 1] !== operator) run = [call(operator === "<?" ? "max" : "min", run)];
      } else if (operator === "^") {
        run = [joined(asCondition(left), "!=", asCondition(right), "boolean")];
      } else if (arithmetic) {
        run = [calculate(left, arithmetic, right)];
      } else {
        run = [compare(left, (operator === "=" ? "==" : operator) as Comparison, right)];
      }
    }
    return run[0] as Phrase;
  }

  private operand(written: string, { spell, foe }: Subject): Phrase {
    const { draft } = this;
    if (/^(true|false)$/i.test(written)) return literal(written.toLowerCase() === "true");
    draft.operands.all++;
    const variable = /^variable\.([^.]+)$/i.exec(written)?.[1];
    const name = spelledOut(written.toLowerCase(), spell);
    const found = findOperand(name);
    if (variable === undefined && found === undefined) return draft.operand(name);
    draft.operands.mapped++;
    if (found === undefined) return this.variables.read(variable as string);

    const { operand, parts } = found;
    const { bough, type, names, truth, caveat } = operand;
    if (caveat) draft.say("approximate", `${name}: ${caveat}`);
    this.readsFoe ||= bough.includes("FOE");
    const words = {
      FOE: foe,
      N: String(Number(parts[0])),
      NAME: names ? quote(draft.name(names, parts.at(-1) ?? "")) : "",
    };
    const filled = (template: string, of: Phrase["type"]): Phrase => {
      if (template.startsWith("!")) return not(filled(template.slice(1), of));
      const text = template.replace(/\b(FOE|NAME|N)\b/g, (word) => words[word as keyof typeof words]);
      return { text, type: of, level: levelOf(template) };
    };
    const isNeverNegative = !bough.includes("lastCastAt");
    return {
      ...filled(bough, type),
      isNeverNegative,
      truth: truth === undefined ? undefined : filled(truth, "boolean"),
    };
  }
}
