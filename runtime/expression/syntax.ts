import type { Span } from "../problem.ts";

export interface Word extends Span {
  value: string;
}

/**
 * A run of operators of one precedence is a single `chain`, so a long `a && b && c …` is wide,
 * not deep, and cannot exhaust the stack.
 */
export type Syntax = Span & { parenthesised?: boolean } & (
    | { kind: "literal"; value: number | boolean | string }
    | { kind: "list"; items: Syntax[] }
    | { kind: "read"; owner: Syntax | null; name: Word; args: Syntax[] | null }
    | { kind: "index"; list: Syntax; index: Syntax }
    | { kind: "unary"; operator: Word; operand: Syntax }
    | { kind: "chain"; operators: Word[]; operands: Syntax[] }
    | { kind: "choice"; test: Syntax; yes: Syntax; no: Syntax }
    | { kind: "lambda"; parameter: Word; body: Syntax }
  );

export type SyntaxOf<Kind extends Syntax["kind"]> = Extract<Syntax, { kind: Kind }>;
