import type { Span } from "../problem.ts";

export class ExpressionError extends Error {
  readonly span: Span;

  constructor(message: string, { start, end }: Span) {
    super(message);
    this.span = { start, end };
  }
}

/** Gives what `work` gives, or the mistake that it found in an expression. */
export function tryExpression<T>(work: () => T): T | ExpressionError {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof ExpressionError) return thrown;
    throw thrown;
  }
}

export interface Token extends Span {
  /** "unclosed" and "stray" are mistakes. They are tokens, so that half-typed text can be completed. */
  kind: "number" | "text" | "name" | "symbol" | "unclosed" | "stray" | "end";
  /** A text's content; a symbol in its JavaScript form. */
  value: string;
}

const ALIASES = new Map([
  ["and", "&&"],
  ["or", "||"],
  ["not", "!"],
  ["~=", "!="],
  ["!==", "!="],
  ["===", "=="],
  ["?.", "."],
]);
const ESCAPES: Record<string, string> = { n: "\n", t: "\t" };

const TOKEN = new RegExp(
  [
    String.raw`(?<number>(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)`,
    String.raw`(?<name>[\p{L}_][\p{L}\p{N}_]*)`,
    String.raw`(?<text>'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*")`,
    `(?<unclosed>['"][^]*)`,
    String.raw`(?<symbol>===|!==|>>>|=>|==|!=|~=|<=|>=|&&|\|\||\?\?|\?\.(?!\d)|\*\*|<<|>>|[-+*/%<>!~&|^?:.,()[\]])`,
    String.raw`(?<stray>\S)`,
  ].join("|"),
  "giu",
);
const KINDS = ["number", "name", "text", "unclosed", "symbol", "stray"] as const;

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const written = match[0];
    const span = { start: match.index, end: match.index + written.length };
    const kind = KINDS.find((group) => match.groups?.[group] !== undefined) ?? "stray";
    const symbol = ALIASES.get(written.toLowerCase());
    if (kind === "text") {
      const value = written.slice(1, -1).replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter);
      tokens.push({ kind, value, ...span });
    } else if (symbol !== undefined) {
      tokens.push({ kind: "symbol", value: symbol, ...span });
    } else {
      tokens.push({ kind, value: written, ...span });
    }
  }
  tokens.push({ kind: "end", value: "", start: text.length, end: text.length });
  return tokens;
}

/** Writes text as an expression that has it as its value. */
export function quote(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replaceAll("\\", "\\\\").replaceAll(mark, `\\${mark}`).replaceAll("\n", "\\n");
  return mark + escaped + mark;
}
