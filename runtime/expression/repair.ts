import type { Span } from "../problem.ts";
import { ExpressionError } from "./tokens.ts";

/** Text that may have been meant in place of a part of an expression. */
export interface Repair extends Span {
  text: string;
  /** A sentence. If left out, the first one of the error is kept. */
  why?: string;
  /** It mends what cannot be parsed, so it is worth telling even if a name inside it is wrong too. */
  isOfSyntax?: boolean;
}

/** A mistake that keeps an expression from being parsed. */
export class ExpressionSyntaxError extends ExpressionError {}

export const overlaps = (a: Span, b: Span) => a.start < b.end && b.start < a.end;

/** The error, saying what to write if one of the repairs removes it. `check` gives the first mistake of a text. */
export function withRepair(
  error: ExpressionError,
  source: string,
  repairs: readonly Repair[],
  check: (text: string) => ExpressionError | undefined,
): ExpressionError {
  // What follows a repair after a dot stands or falls with it.
  const shown = ({ text, end }: Repair) => text + (/^(\.\w+(\([^()]*\))?)*/.exec(source.slice(end))?.[0] ?? "");
  const tried = repairs.map((repair) => {
    const { start, end, text } = repair;
    const next = check(source.slice(0, start) + text + source.slice(end));
    const isLeft = next && overlaps(next.span, { start, end: start + shown(repair).length });
    return { repair, left: isLeft ? next : undefined };
  });
  const { repair } =
    tried.find(({ left }) => left === undefined) ??
    tried.find(({ repair, left }) => repair.isOfSyntax && !(left instanceof ExpressionSyntaxError)) ??
    {};
  if (repair === undefined) return error;
  const why = repair.why ?? error.message.replace(/(?<=\.) (?=[A-Z]|bin).*/s, "");
  return new ExpressionError(`${why} Write ${shown(repair)}.`, error.span);
}
