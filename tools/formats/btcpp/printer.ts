import { parseExpression } from "../../../runtime/expression/parse.ts";
import type { Syntax } from "../../../runtime/expression/syntax.ts";
import { ExpressionError, tryExpression } from "../../../runtime/expression/tokens.ts";
import type { Graph, Scalar } from "../../../runtime/graph/graph.ts";
import { nameKey, own } from "../../../runtime/names.ts";
import { ScriptError, tryScript } from "./scripts.ts";

/** Writes the expressions of one tree as scripts. A script knows the blackboard, and nothing of a game. */
export class ScriptPrinter {
  private readonly parameters;
  private readonly locals;
  private readonly texts;

  constructor(
    private readonly graph: Graph,
    private readonly tree: string,
  ) {
    const { params = [], variables = {} } = own(graph.trees, tree) ?? {};
    const declared = Object.entries({ ...graph.variables, ...variables });
    this.parameters = new Map(params.map(({ name }) => [nameKey(name), name]));
    this.locals = new Set(Object.keys(variables).map(nameKey));
    this.texts = new Set([
      ...declared.flatMap(([name, { type, initial }]) =>
        type === "text" || typeof initial === "string" ? this.key(name) : [],
      ),
      ...params.flatMap(({ name, type }) => (type === "text" ? name : [])),
    ]);
  }

  /** A variable of the graph is on the root's blackboard. */
  key(variable: string): string {
    return this.tree === this.graph.main || this.locals.has(nameKey(variable)) ? variable : `@${variable}`;
  }

  /** Undefined if no script can express it. With `negated`, it is the script for its opposite. */
  script(written: unknown, negated = false): string | undefined {
    const syntax = this.parsed(written);
    const isNot = negated && syntax?.kind === "unary" && syntax.operator.value === "!";
    const text = syntax && tryScript(() => this.print(isNot ? syntax.operand : syntax, true));
    return typeof text !== "string" ? undefined : negated && !isNot ? `!(${text})` : text;
  }

  /** As a port has it: a key in braces, or plain text. */
  port(written: unknown): string | undefined {
    const syntax = this.parsed(written);
    if (syntax?.kind === "literal") return String(syntax.value);
    const text = this.script(written);
    if (text && /^@?[\p{L}_][\p{L}\p{N}_]*$/u.test(text)) return `{${text}}`;
    return text && /^-[\d.]+$/.test(text) ? text : undefined;
  }

  private parsed(written: unknown): Syntax | undefined {
    const parsed = tryExpression(() => parseExpression(String(written)));
    return parsed instanceof ExpressionError ? undefined : parsed.syntax;
  }

  private isText(syntax: Syntax): boolean {
    if (syntax.kind === "chain")
      return syntax.operators[0]?.value === "+" && syntax.operands.some((one) => this.isText(one));
    if (syntax.kind === "choice") return this.isText(syntax.yes);
    return syntax.kind === "literal"
      ? typeof syntax.value === "string"
      : syntax.kind === "read" && this.texts.has(this.print(syntax, true));
  }

  private literal(value: Scalar): string {
    if (typeof value !== "string") return String(value);
    const mark = ["'", '"'].find((one) => !value.includes(one));
    if (mark === undefined) throw new ScriptError();
    return mark + value + mark;
  }

  private print(syntax: Syntax, isWhole = false): string {
    const text = this.bare(syntax);
    // Scripts have a different operator precedence, so every nested part gets brackets.
    return !isWhole && (syntax.kind === "chain" || syntax.kind === "choice") ? `(${text})` : text;
  }

  private bare(syntax: Syntax): string {
    if (syntax.kind === "literal") return this.literal(syntax.value);
    if (syntax.kind === "unary") return syntax.operator.value + this.print(syntax.operand);
    if (syntax.kind === "choice")
      return `${this.print(syntax.test)} ? ${this.print(syntax.yes)} : ${this.print(syntax.no)}`;
    if (syntax.kind === "chain") {
      const { operators, operands } = syntax;
      if (operators.some(({ value }) => /^(\?\?|\*\*|%|<<|>>+)$/.test(value))) throw new ScriptError();
      const joins = this.isText(syntax);
      return operands
        .map((one, index) => (index === 0 ? "" : ` ${joins ? ".." : operators[index - 1]?.value} `) + this.print(one))
        .join("");
    }
    if (syntax.kind !== "read") throw new ScriptError();
    const { owner, name, args } = syntax;
    if (owner?.kind === "read" && !owner.owner && nameKey(owner.name.value) === "vars") return this.key(name.value);
    if (owner === null && nameKey(name.value) === "bin" && args?.[0]) return this.print(args[0]);
    const known =
      owner === null && (this.parameters.get(nameKey(name.value)) ?? own(this.graph.expressions, name.value)?.foreign);
    if (typeof known !== "string") throw new ScriptError();
    return known;
  }
}
