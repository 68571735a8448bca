import { limits } from "../limits.ts";
import { grouped } from "../wording.ts";
import { ExpressionSyntaxError } from "./repair.ts";
import type { Syntax, Word } from "./syntax.ts";
import { type Token, tokenize } from "./tokens.ts";

/** JavaScript's binary operators, loosest first. */
const LEVELS = ["??", "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >> >>>", "+ -", "* / %"];
const LEVEL_OF = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((symbol) => [symbol, index])));
const PREFIXES = ["!", "-", "+", "~"];

export const TOO_DEEP = `This expression is nested deeper than the limit of ${limits.expressionDepth}.`;

class Parser {
  deepest = 0;
  private depth = 0;
  private position = 0;
  private readonly tokens: Token[];

  constructor(private readonly text: string) {
    this.tokens = tokenize(text);
  }

  whole(): Syntax {
    if (this.peek().kind === "end") throw new ExpressionSyntaxError("The expression is empty.", this.peek());
    const syntax = this.expression();
    if (this.peek().kind !== "end") this.unexpected("an operator such as && or <");
    return syntax;
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)] as Token;
  }

  private next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  private at(symbol: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === "symbol" && token.value === symbol;
  }

  private take(symbol: string): Token | undefined {
    return this.at(symbol) ? this.next() : undefined;
  }

  private need(symbol: string): Token {
    return this.take(symbol) ?? this.unexpected(`"${symbol}"`);
  }

  private unexpected(wanted: string): never {
    const token = this.peek();
    const written = this.text.slice(token.start, Math.min(token.end, token.start + 30));
    if (token.kind === "end") throw new ExpressionSyntaxError(`Expected ${wanted} after this.`, this.peek(-1));
    if (token.kind === "unclosed") throw new ExpressionSyntaxError("This text has no closing quote.", token);
    if (written === "=") throw new ExpressionSyntaxError("Write == to compare two values.", token);
    if (/^[‘’“”]$/.test(written)) throw new ExpressionSyntaxError("Write a straight quote: '", token);
    throw new ExpressionSyntaxError(`Expected ${wanted}, but found "${written}".`, token);
  }

  private descend(): void {
    if (this.depth > limits.expressionDepth) throw new ExpressionSyntaxError(TOO_DEEP, this.peek());
    this.depth++;
    this.deepest = Math.max(this.deepest, this.depth);
  }

  private nested(parse: () => Syntax): Syntax {
    this.descend();
    const syntax = parse();
    this.depth--;
    return syntax;
  }

  private expression(): Syntax {
    return this.nested(() => this.lambda() ?? this.choice());
  }

  private lambda(): Syntax | undefined {
    const { start } = this.peek();
    const bracketed = this.at("(") && this.at(")", 2) && this.at("=>", 3);
    const parameter = this.peek(bracketed ? 1 : 0);
    if (parameter.kind !== "name" || !(bracketed || this.at("=>", 1))) return undefined;
    this.position += bracketed ? 4 : 2;
    const body = this.expression();
    return { kind: "lambda", parameter, body, start, end: body.end };
  }

  private choice(): Syntax {
    const test = this.chain(0);
    if (!this.take("?")) return test;
    const yes = this.expression();
    this.need(":");
    const no = this.expression();
    return { kind: "choice", test, yes, no, start: test.start, end: no.end };
  }

  private level(): number {
    const token = this.peek();
    return (token.kind === "symbol" ? LEVEL_OF.get(token.value) : undefined) ?? -1;
  }

  private chain(loosest: number): Syntax {
    let left = this.unary();
    for (let level = this.level(); level >= loosest; level = this.level()) {
      const operators: Word[] = [];
      const operands = [left];
      while (this.level() === level) {
        operators.push(this.next());
        operands.push(this.chain(level + 1));
      }
      left = { kind: "chain", operators, operands, start: left.start, end: this.peek(-1).end };
    }
    return left;
  }

  private unary(): Syntax {
    if (PREFIXES.some((symbol) => this.at(symbol))) {
      const operator = this.next();
      const operand = this.nested(() => this.unary());
      return { kind: "unary", operator, operand, start: operator.start, end: operand.end };
    }
    const base = this.postfix();
    const operator = this.take("**");
    if (!operator) return base;
    const exponent = this.nested(() => this.unary());
    return { kind: "chain", operators: [operator], operands: [base, exponent], start: base.start, end: exponent.end };
  }

  private postfix(): Syntax {
    const { depth } = this;
    let syntax = this.primary();
    while (this.at(".") || this.at("[")) {
      this.descend();
      if (this.take(".")) {
        syntax = this.read(syntax);
      } else {
        this.next();
        const index = this.expression();
        syntax = { kind: "index", list: syntax, index, start: syntax.start, end: this.need("]").end };
      }
    }
    this.depth = depth;
    return syntax;
  }

  private read(owner: Syntax | null): Syntax {
    if (this.peek().kind !== "name") this.unexpected("a name");
    const name = this.next();
    const args = this.take("(") ? this.items(")") : null;
    return { kind: "read", owner, name, args, start: (owner ?? name).start, end: this.peek(-1).end };
  }

  private items(closing: string): Syntax[] {
    const items: Syntax[] = [];
    while (!this.take(closing)) {
      items.push(this.expression());
      if (!this.at(closing) && !this.take(",")) this.unexpected(`"," or "${closing}"`);
    }
    return items;
  }

  private primary(): Syntax {
    const { kind, value, start, end } = this.peek();
    const truth = kind === "name" && /^(true|false)$/i.test(value);
    if (kind === "number" || kind === "text" || truth) {
      this.next();
      if (truth) return { kind: "literal", value: value.toLowerCase() === "true", start, end };
      return { kind: "literal", value: kind === "number" ? Number(value) : value, start, end };
    }
    if (kind === "name") return this.read(null);
    if (this.take("[")) return { kind: "list", items: this.items("]"), start, end: this.peek(-1).end };
    if (!this.take("(")) this.unexpected("a value");
    const inner = this.expression();
    return { ...inner, parenthesised: true, start, end: this.need(")").end };
  }
}

export function parseExpression(text: string): { syntax: Syntax; depth: number } {
  const most = limits.expressionCharacters;
  if (text.length > most) {
    const message = `This expression is longer than the limit of ${grouped(most)} characters.`;
    throw new ExpressionSyntaxError(message, { start: most, end: text.length });
  }
  const parser = new Parser(text);
  return { syntax: parser.whole(), depth: parser.deepest };
}
