import type { Scope } from "../engine/run.ts";
import type { Span } from "../problem.ts";
import { type Evaluate, link, type Term } from "./term.ts";
import { quote } from "./tokens.ts";
import { showValue, type Value } from "./value.ts";

/** One sub-expression. A list of them is in reading order, each before its operands. */
export interface Part extends Span {
  depth: number;
  role: "and" | "or" | "not" | "comparison" | "value";
}

/** A part's value as JSON: null for a missing unit, and a description for anything but a number or a truth. */
export type Reading = number | boolean | string | null;

export function toReading(value: Value): Reading {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number" && Number.isFinite(value)) return Math.round(value * 1e6) / 1e6 + 0;
  return value === null || typeof value === "boolean" ? value : showValue(value);
}

/**
 * Links an expression so that it reports the value of each part to the run's inspector. A part that
 * `&&`, `||` or `?:` skipped is evaluated afterwards as a peek, which cannot affect the run.
 */
export function linkProbed(root: Term, field: string): { evaluate: Evaluate; parts: Part[] } {
  const parts: Part[] = [];
  const probes: Evaluate[] = [];
  let readings: (Reading | undefined)[] = [];

  const wrap = (term: Term, depth: number): Evaluate => {
    const { start, end, role } = term;
    if (role === "hidden" || (role === "literal" && depth > 0)) return link(term);
    const index = parts.push({ start, end, depth, role: role === "literal" ? "value" : role }) - 1;
    const inner = term.build(term.operands.map((operand) => wrap(operand, depth + 1)));
    const probe: Evaluate = (scope) => {
      const value = inner(scope);
      readings[index] = toReading(value);
      return value;
    };
    probes[index] = probe;
    return probe;
  };

  const top = wrap(root, 0);
  const evaluate = (scope: Scope) => {
    readings = new Array(parts.length);
    const value = top(scope);
    for (let index = 1; index < parts.length; index++) {
      if (readings[index] === undefined) scope.run.peek(probes[index] as Evaluate, scope);
      if (readings[index] === undefined) readings[index] = "not known";
    }
    scope.run.inspect?.({ type: "read", field, readings: readings as Reading[] });
    return value;
  };
  return { evaluate, parts };
}
