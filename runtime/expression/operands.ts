import type { Scope } from "../engine/run.ts";
import { type Reading, toReading } from "./probe.ts";
import { link, partsOf, type Term } from "./term.ts";
import { isListType, showValue } from "./value.ts";

/** A part of a condition as it is written, and its value. */
export interface Operand {
  text: string;
  value: Reading;
}

/** The parts below a term that have a value of their own. An owner, such as `target` in `target.hp`, is marked. */
function operandsOf(parent: Term): { term: Term; isOwner: boolean }[] {
  return parent.operands.flatMap((term) => {
    if (term.role === "hidden" || term.constant !== undefined) return [];
    // Reading a part that draws chance again would not give what the test saw.
    const isShown = term.role === "value" && !partsOf(term).some(({ entry }) => entry?.impure);
    const isOwner = parent.entry !== undefined && term.type !== "number" && !isListType(term.type);
    return [...(isShown ? [{ term, isOwner }] : []), ...operandsOf(term)];
  });
}

/** The present values in a condition, in reading order and each once. It cannot affect the run. */
export function readOperands(condition: Term, source: string, scope: Scope): Operand[] {
  const values = new Map<string, Reading>();
  for (const { term, isOwner } of operandsOf(condition)) {
    const value = scope.run.peek(link(term), scope);
    // That `player` is the player goes without saying, but a missing owner explains the rest.
    if (value === undefined || (isOwner && value !== null)) continue;
    values.set(source.slice(term.start, term.end).replace(/\s+/g, " "), toReading(value));
  }
  return Array.from(values, ([text, value]) => ({ text, value }));
}

/** "player.hp was 42, target was missing". */
export function describeOperands(operands: readonly Operand[]): string {
  return operands.map(({ text, value }) => `${text} was ${showValue(value)}`).join(", ");
}
