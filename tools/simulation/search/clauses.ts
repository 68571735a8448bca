import { parseExpression } from "../../../runtime/expression/parse.ts";
import type { Syntax, SyntaxOf } from "../../../runtime/expression/syntax.ts";
import { ExpressionError, tokenize, tryExpression } from "../../../runtime/expression/tokens.ts";

type Operator = "&&" | "||";

function parse(text: string): Syntax | null {
  const parsed = text.trim() === "" ? null : tryExpression(() => parseExpression(text));
  return parsed === null || parsed instanceof ExpressionError ? null : parsed.syntax;
}

function operatorOf(syntax: Syntax | null): Operator | null {
  const symbol = syntax?.kind === "chain" ? syntax.operators[0]?.value : undefined;
  return symbol === "&&" || symbol === "||" ? symbol : null;
}

const operandsOf = (syntax: Syntax) => (operatorOf(syntax) ? (syntax as SyntaxOf<"chain">).operands : []);

/** Without the parentheses around it. */
function bareText(text: string, { start, end, parenthesised }: Syntax): string {
  return parenthesised ? text.slice(start + 1, end - 1).trim() : text.slice(start, end);
}

/** The parts of a condition that `&&` and `||` join, at any depth. */
export function clausesOf(text = ""): string[] {
  const leaves = (syntax: Syntax): string[] =>
    operatorOf(syntax) ? operandsOf(syntax).flatMap(leaves) : [bareText(text, syntax)];
  const syntax = parse(text);
  return syntax ? leaves(syntax) : [];
}

/** The operator that joins the outermost parts of a condition. */
export const outerOperatorOf = (text = "") => operatorOf(parse(text));

export function withClause(text: string | undefined, operator: Operator, clause: string): string {
  const wrapped = (part: string) => {
    const syntax = parse(part);
    const isLooser = syntax?.kind === "choice" || (operator === "&&" && operatorOf(syntax) === "||");
    return isLooser && !syntax?.parenthesised ? `(${part})` : part;
  };
  return text?.trim() ? `${wrapped(text.trim())} ${operator} ${wrapped(clause)}` : clause;
}

/** Each way to leave one part out of a condition. The first leaves out all of it. */
export function reductionsOf(text = ""): { dropped: string; rest: string | undefined }[] {
  const root = parse(text);
  if (root === null) return [];
  const within = (chain: Syntax): { dropped: string; rest: string }[] =>
    operandsOf(chain).flatMap((operand, index, all) => {
      const others = all.toSpliced(index, 1);
      const joined = others.map(({ start, end }) => text.slice(start, end)).join(` ${operatorOf(chain)} `);
      const [only] = others.length === 1 ? others : [];
      const inner = chain.parenthesised && !only ? `(${joined})` : joined;
      const rest =
        chain === root && only ? bareText(text, only) : text.slice(0, chain.start) + inner + text.slice(chain.end);
      return [{ dropped: bareText(text, operand), rest }, ...within(operand)];
    });
  return [{ dropped: text, rest: undefined }, ...within(root)];
}

const ROUTINE_NAME =
  /^(player|target|spell|time|fightRemains|power(Pct)?|(de)?buff(Remains|Stacks)?|refreshable|cooldown|ready|true|false)$/;

/**
 * Whether it reads more than resources, time, auras and cooldowns. Such a condition, on the number of enemies for one,
 * may be there for another scenario than the one that is simulated.
 */
export function isSituational(text = ""): boolean {
  return tokenize(text).some(({ kind, value }) => kind === "name" && !ROUTINE_NAME.test(value));
}
