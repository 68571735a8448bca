import { parseExpression } from "../../../runtime/expression/parse.ts";
import type { Syntax, SyntaxOf } from "../../../runtime/expression/syntax.ts";
import { ExpressionError, tryExpression } from "../../../runtime/expression/tokens.ts";
import type { Arithmetic, Comparison, ExpressionFragment } from "../converting/fragment.ts";
import * as expr from "../converting/fragment.ts";

/** The message says why a script cannot be converted. */
export class ScriptError extends Error {}

const PIECE = /'[^']*'|"[^"]*"|0x[\da-f]+|\.\.|[\p{L}_@][\p{L}\p{N}_]*|\d+(?:\.\d+)?(?:e[+-]?\d+)?/giu;
const ASSIGNMENT = /^\s*(@?[\p{L}_][\p{L}\p{N}_]*)\s*([:+\-*/]?)=(?!=)(.*)$/su;

export const statementsOf = (code: string) =>
  (code.match(/(?:'[^']*'|"[^"]*"|[^;])+/g) ?? []).filter((one) => one.trim());

export function assignmentIn(statement: string): { key: string; operator: string; value: string } | undefined {
  const [, key, operator = "", value = ""] = ASSIGNMENT.exec(statement) ?? [];
  return key === undefined ? undefined : { key, operator, value };
}

const isKey = (piece: string) => /^[\p{L}_@]/u.test(piece) && !/^(true|false)$/.test(piece);
export const keysIn = (code: string) => (code.match(PIECE) ?? []).filter(isKey);

/** The script language is near enough to Bough's for its parser, once keys and texts have been put aside. */
class Script {
  private readonly held: (() => ExpressionFragment)[] = [];

  constructor(private readonly read: (key: string) => ExpressionFragment) {}

  convert(code: string): ExpressionFragment {
    const hold = (fragment: () => ExpressionFragment) => ` k${this.held.push(fragment) - 1} `;
    const text = code.replace(PIECE, (piece) => {
      if (isKey(piece)) return hold(() => this.read(piece));
      if (/^['"]/.test(piece)) return hold(() => expr.literal(piece.slice(1, -1)));
      return piece === ".." ? "<<" : /^0x/i.test(piece) ? String(Number(piece)) : piece;
    });
    if (/<<|\*\*|%|\?\?/.test(code.replace(PIECE, "")))
      throw new ScriptError("It has an operator that scripts do not have.");
    const parsed = tryExpression(() => parseExpression(text));
    if (parsed instanceof ExpressionError)
      throw new ScriptError(/limit/.test(parsed.message) ? parsed.message : "It is not an expression.");
    return this.fragment(parsed.syntax);
  }

  private fragment(syntax: Syntax): ExpressionFragment {
    if (syntax.kind === "literal" && Math.abs(Number(syntax.value)) !== Number.POSITIVE_INFINITY)
      return expr.literal(syntax.value);
    const held =
      syntax.kind === "read" && !syntax.owner && !syntax.args && this.held[Number(syntax.name.value.slice(1))];
    if (held) return held();
    if (syntax.kind === "chain") return this.chain(syntax);
    if (syntax.kind === "unary" && syntax.operator.value === "-") return expr.negative(this.fragment(syntax.operand));
    if (syntax.kind === "unary" && syntax.operator.value === "!") return expr.not(this.test(syntax.operand));
    if (syntax.kind !== "choice") throw new ScriptError("It is not an expression that Bough has.");
    const [yes, no] = unifyTypes(this.fragment(syntax.yes), this.fragment(syntax.no));
    return expr.choice(this.test(syntax.test), yes, no, yes.type);
  }

  private test(syntax: Syntax): ExpressionFragment {
    const fragment = this.fragment(syntax);
    fragment.usedAs?.("boolean");
    return fragment;
  }

  private chain({ operators, operands }: SyntaxOf<"chain">): ExpressionFragment {
    const first = operators[0]?.value ?? "";
    if (first === "&&" || first === "||") return expr.logic(first, operands.map(this.test, this));
    // These bind in another order there.
    const isComparison = (symbol = "") => /^([<>]=?|[=!]=)$/.test(symbol);
    const mixes = operands.some(
      (one) =>
        one.kind === "chain" &&
        !one.parenthesised &&
        (isComparison(one.operators[0]?.value) ||
          (/^[&|^]$/.test(first) && /^[&|^]$/.test(one.operators[0]?.value ?? ""))),
    );
    if (mixes || first.startsWith(">>"))
      throw new ScriptError("It mixes comparisons or bit operators without brackets.");
    const parts = operands.map((operand) => this.fragment(operand));
    if (isComparison(first)) {
      const tests = operators.map(({ value }, index) =>
        compared(parts[index] as ExpressionFragment, value as Comparison, parts[index + 1] as ExpressionFragment),
      );
      return expr.logic("&&", tests);
    }
    return parts.reduce((left, right, index) => {
      const symbol = operators[index - 1]?.value;
      const joinsText = symbol === "<<" || (symbol === "+" && (left.type === "text" || right.type === "text"));
      return joinsText
        ? expr.joined(expr.asType(left, "text"), "+", right, "text")
        : expr.calculate(left, symbol as Arithmetic, right);
    });
  }
}

/** Two values of one type. A key takes the type of what it meets. */
function unifyTypes(a: ExpressionFragment, b: ExpressionFragment): [ExpressionFragment, ExpressionFragment] {
  if (!b.usedAs || b.type !== "number") a.usedAs?.(b.type);
  if (!a.usedAs || a.type !== "number") b.usedAs?.(a.type);
  return a.type === b.type ? [a, b] : [expr.asNumber(a), expr.asNumber(b)];
}

export function compared(
  left: ExpressionFragment,
  operator: Comparison,
  right: ExpressionFragment,
): ExpressionFragment {
  if (operator !== "==" && operator !== "!=") return expr.compare(left, operator, right);
  const [a, b] = unifyTypes(left, right);
  return expr.joined(a, operator, b, "boolean");
}

/** Returns what `convert` gives, or why a script in it cannot be converted. */
export function tryScript<T>(convert: () => T): T | ScriptError {
  try {
    return convert();
  } catch (thrown) {
    if (thrown instanceof ScriptError || thrown instanceof expr.TypeMismatchError)
      return new ScriptError(thrown.message);
    throw thrown;
  }
}

export const fragmentOf = (code: string, read: (key: string) => ExpressionFragment) => new Script(read).convert(code);

export function testOf(code: string, read: (key: string) => ExpressionFragment): ExpressionFragment {
  const fragment = fragmentOf(code.replace(/;\s*$/, ""), read);
  fragment.usedAs?.("boolean");
  return expr.asCondition(fragment);
}
