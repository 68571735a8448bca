import type { Scope } from "../engine/run.ts";
import type { Span } from "../problem.ts";
import type { Value, ValueType } from "./value.ts";

export type Evaluate<T = Value> = (scope: Scope) => T;

/** A part of an expression that has passed the type check. */
export interface Term extends Span {
  type: ValueType;
  /** What an explanation needs to know of it. A "hidden" term has no single value to show. */
  role: "and" | "or" | "not" | "comparison" | "literal" | "hidden" | "value";
  operands: Term[];
  /** Its value, if that is known before the run. */
  constant?: Value;
  /** The only texts that it can give. */
  gives?: readonly string[];
  /** Texts that it gives among others. */
  mayGive?: readonly string[];
  /** Makes its closure from those of its operands, which a debugger may have wrapped. */
  build(operands: Evaluate[]): Evaluate;
}

export function link(term: Term): Evaluate {
  return term.build(term.operands.map(link));
}

export function constantTerm({ start, end }: Span, type: ValueType, value: Value): Term {
  return { start, end, type, role: "literal", operands: [], constant: value, build: () => () => value };
}
