import { quote } from "../../../runtime/expression/tokens.ts";
import { refuseAt } from "../../../runtime/problem.ts";
import type { Arithmetic, Comparison, ExpressionFragment } from "../converting/fragment.ts";
import * as expr from "../converting/fragment.ts";
import type { ImportContext } from "../converting/import-context.ts";
import { findOperand, qualifyOperand } from "./operands.ts";
import { type Formula, FormulaError, FormulaTooLargeError, parseFormula } from "./syntax.ts";
import type { Variables } from "./variables.ts";

/** What the operands of a line are about. */
export interface Subject {
  spell: string | undefined;
  /** The expression for its target. */
  foe: string;
}

const ARITHMETIC: Record<string, Arithmetic> = { "+": "+", "-": "-", "*": "*", "%": "/", "%%": "%" };

function precedenceOf(template: string): number {
  const operator = / (\?\?|\?|==|!=|>) /.exec(template)?.[1];
  return operator === undefined ? expr.PRECEDENCE.atom : expr.PRECEDENCE[operator as keyof typeof expr.PRECEDENCE];
}

/** Turns SimulationCraft's expressions into Bough's, with the same values. */
export class Formulas {
  /** Whether something has asked about the target since this was last cleared. */
  readsTarget = false;

  constructor(
    private readonly context: ImportContext,
    private readonly variables: Variables,
  ) {}

  /** Text that is not an expression is kept whole, as an unbound operand. */
  convert(text: string, subject: Subject): ExpressionFragment {
    const { context } = this;
    try {
      return this.fragment(parseFormula(text), subject);
    } catch (thrown) {
      if (thrown instanceof FormulaTooLargeError) refuseAt(context.line, thrown.message);
      if (!(thrown instanceof FormulaError)) throw thrown;
      context.report("needs you", `An expression cannot be read: ${thrown.message}. It is kept whole, as an operand.`);
      return context.operand(text, "unreadable");
    }
  }

  private fragment(formula: Formula, subject: Subject): ExpressionFragment {
    if (formula.kind === "number") return expr.literal(formula.value);
    if (formula.kind === "operand") return this.operand(formula.name, subject);
    if (formula.kind === "prefix") {
      const { operator } = formula;
      const inner = this.fragment(formula.operand, subject);
      if (operator === "!") return expr.not(inner);
      if (operator === "-" || operator === "+") return operator === "-" ? expr.negative(inner) : expr.asNumber(inner);
      return expr.call(operator === "@" ? "abs" : operator, [inner]);
    }
    const { operators } = formula;
    const parts = formula.operands.map((operand) => this.fragment(operand, subject));
    if (operators[0] === "&" || operators[0] === "|") return expr.logic(operators[0] === "&" ? "&&" : "||", parts);
    let run = parts.slice(0, 1);
    for (const [index, operator] of operators.entries()) {
      run.push(parts[index + 1] as ExpressionFragment);
      const [left, right] = run as [ExpressionFragment, ExpressionFragment];
      const arithmetic = ARITHMETIC[operator];
      if (operator.endsWith("?")) {
        if (operators[index + 1] !== operator) run = [expr.call(operator === "<?" ? "max" : "min", run)];
      } else if (operator === "^") {
        run = [expr.joined(expr.asCondition(left), "!=", expr.asCondition(right), "boolean")];
      } else if (arithmetic) {
        run = [expr.calculate(left, arithmetic, right)];
      } else {
        run = [expr.compare(left, (operator === "=" ? "==" : operator) as Comparison, right)];
      }
    }
    return run[0] as ExpressionFragment;
  }

  private operand(written: string, { spell, foe }: Subject): ExpressionFragment {
    const { context } = this;
    if (/^(true|false)$/i.test(written)) return expr.literal(written.toLowerCase() === "true");
    context.operands.all++;
    const variable = /^variable\.([^.]+)$/i.exec(written)?.[1];
    const name = qualifyOperand(written.toLowerCase(), spell);
    const found = findOperand(name);
    if (variable === undefined && found === undefined) return context.operand(name);
    context.operands.mapped++;
    if (found === undefined) return this.variables.read(variable as string);

    const { operand, parts } = found;
    const { bough, type, names, truth, caveat } = operand;
    if (caveat) context.report("approximate", `${name}: ${caveat}`);
    this.readsTarget ||= bough.includes("FOE");
    const words = {
      FOE: foe,
      N: String(Number(parts[0])),
      NAME: names ? quote(context.name(names, parts.at(-1) ?? "")) : "",
    };
    const filled = (template: string, of: ExpressionFragment["type"]): ExpressionFragment => {
      if (template.startsWith("!")) return expr.not(filled(template.slice(1), of));
      const text = template.replace(/\b(FOE|NAME|N)\b/g, (word) => words[word as keyof typeof words]);
      return { text, type: of, precedence: precedenceOf(template) };
    };
    const isNeverNegative = !bough.includes("lastCastAt");
    return {
      ...filled(bough, type),
      isNeverNegative,
      truth: truth === undefined ? undefined : filled(truth, "boolean"),
    };
  }
}
