import { own } from "../../../runtime/names.ts";
import { findOperand, qualifyOperand } from "./operands.ts";

const HOLDS_AN_EXPRESSION = /^\s*(\w*if|value|value_else|condition|sec)\s*=/i;
/** More than the last option of an action can be. */
const LOOK_BACK = 12_000;

/**
 * Splits at the slashes between actions, and leaves those with which Hekili divides. `before` is the action that the
 * text goes on with. `warning` says what was made of a slash that could be either.
 */
export function splitActions(text: string, before: string, isHekili: boolean): { pieces: string[]; warning?: string } {
  const pieces: string[] = [];
  let warning: string | undefined;
  let start = 0;
  const option = before.slice(-LOOK_BACK).split(",").at(-1) ?? "";
  let isInExpression = HOLDS_AN_EXPRESSION.test(option);
  let depth = option.split("(").length - option.split(")").length;
  const next = /([a-z_]\w*)(?=$|[,/:])|$/iy;
  for (const { 0: sign, index } of text.matchAll(/[(),/]/g)) {
    if (sign === "(" || sign === ")") {
      depth += sign === "(" ? 1 : -1;
    } else if (sign === ",") {
      isInExpression = HOLDS_AN_EXPRESSION.test(text.slice(index + 1, index + 40));
      depth = 0;
    } else {
      next.lastIndex = index + 1;
      const follows = next.exec(text);
      const word = follows?.[1]?.toLowerCase();
      if (isInExpression && (depth > 0 || follows === null)) continue;
      if (isInExpression && word !== undefined) {
        if (findOperand(qualifyOperand(word, "spell"))) continue;
        if (isHekili)
          warning = `The slash before ${word} is taken to divide, as in Hekili, and not to start an action.`;
        if (isHekili) continue;
      }
      pieces.push(text.slice(start, index));
      start = index + 1;
      isInExpression = false;
    }
  }
  return { pieces: [...pieces, text.slice(start)], warning };
}

export interface Action {
  name: string;
  options: Map<string, string>;
  /** The keys that are given more than once. The last counts. */
  repeated: string[];
  /** Of a sequence. */
  steps: string[];
}

/** Hekili's patterns. */
const KEYS = { list_name: "name", var_name: "name" };

/** A comma between brackets that close belongs to its expression. */
function splitOptions(text: string): string[] {
  const options: string[] = [];
  let depth = 0;
  for (const part of text.split(",")) {
    options.push(depth > 0 ? `${options.pop()},${part}` : part);
    depth = Math.max(0, depth + part.split("(").length - part.split(")").length);
  }
  return depth > 0 ? text.split(",") : options;
}

export function readAction(text: string): Action {
  const isSequence = /^(strict_)?sequence\s*[,:]/i.test(text);
  const [head = "", ...steps] = isSequence ? text.split(/(?<!target_if=(?:min|max|first)):/) : [text];
  const [name = "", ...rest] = splitOptions(head).map((part) => part.trim());
  const options = new Map<string, string>();
  const repeated: string[] = [];
  for (const option of rest.filter(Boolean)) {
    const [written = "", ...values] = option.split("=");
    const key = own(KEYS, written.trim().toLowerCase()) ?? written.trim().toLowerCase();
    if (options.has(key)) repeated.push(key);
    const value = values.join("=").trim();
    options.set(key, value.replace(/^"([^"]*)"$/, "$1"));
  }
  return { name: name.toLowerCase(), options, repeated, steps: steps.filter((step) => step.trim()) };
}
