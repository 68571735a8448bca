import type { Scope } from "../engine/run.ts";
import type { Span } from "../problem.ts";
import type { Entry } from "./entry.ts";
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
  /** It may draw chance, throw or ask a stand-in, whatever its operands do. */
  impure?: boolean;
  /** What it reads, or the operators between its operands. */
  entry?: Entry;
  operators?: readonly string[];
  /** Makes its closure from those of its operands, which a debugger may have wrapped. */
  build(operands: Evaluate[]): Evaluate;
}

export function link(term: Term): Evaluate {
  return term.build(term.operands.map(link));
}

/** A term and all that is in it, in reading order. */
export function partsOf(term: Term): Term[] {
  return [term, ...term.operands.flatMap(partsOf)];
}

export function isImpure({ impure, operands }: Term): boolean {
  return impure === true || operands.some(isImpure);
}

export function constantTerm({ start, end }: Span, type: ValueType, value: Value): Term {
  return { start, end, type, role: "literal", operands: [], constant: value, build: () => () => value };
}
