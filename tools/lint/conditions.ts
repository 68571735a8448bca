import type { Rulebook } from "../../adapters/mock/pack/rulebook.ts";
import { isImpure, type Term } from "../../runtime/expression/term.ts";
import { sameValue } from "../../runtime/expression/value.ts";
import { rounded } from "../../runtime/wording.ts";
import { constantValue, rangeOf, scaleOf } from "./numbers.ts";

/** A part of an expression whose outcome is known before the run. */
export interface ConstantResult {
  term: Term;
  holds: boolean;
  why: string;
}

/** Of one subject in one chain. It keeps the cost of a very long expression linear. */
const MAX_THRESHOLDS = 8;

const COMPARE: Record<string, (a: number, b: number) => boolean> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

/** A comparison of something with a number that is written out. */
interface Threshold {
  subject: Term;
  limit: number;
  passes(value: number): boolean;
}

function thresholdOf({ role, operators = [], operands }: Term): Threshold | undefined {
  const compare = COMPARE[operators.join()];
  const [a, b] = operands;
  if (role !== "comparison" || !compare || !a || !b) return undefined;
  const [left, right] = [constantValue(a), constantValue(b)];
  if (typeof right === "number") return { subject: a, limit: right, passes: (value) => compare(value, right) };
  return typeof left === "number" ? { subject: b, limit: left, passes: (value) => compare(left, value) } : undefined;
}

/** Finds the mistakes in one expression that its types let through. */
export class ConditionAnalyzer {
  constructor(
    private readonly text: string,
    private readonly rulebook: Rulebook | undefined,
  ) {}

  /** Why a percent and a share should not be compared here, if they are. */
  mixedScales({ role, operands }: Term): string | undefined {
    for (const [a, b] of role === "comparison" && operands.length === 2 ? [operands, operands.toReversed()] : []) {
      const [one, other] = [a as Term, b as Term];
      const [min, max] = rangeOf(other, this.rulebook);
      const isNumber = min === max;
      const [name, scale] = [this.sourceOf(one), scaleOf(one)];
      if (scale === "percent" && isNumber && max > 0 && max < 1)
        return `${name} is a percent, from 0 to 100, so ${max} is less than 1%. For ${rounded(100 * max)}%, write ${rounded(100 * max)}.`;
      if (scale === "percent" && !isNumber && min >= 0 && max <= 1)
        return `${name} is a percent, from 0 to 100, but ${this.sourceOf(other)} is at most 1.`;
      if (scale === "share" && isNumber && max > 1 && max <= 100)
        return `${name} is a fraction, from 0 to 1. For ${max}%, write ${rounded(max / 100, 4)}.`;
    }
    return undefined;
  }

  /** A number of a missing unit is left out of account: every comparison with it is false. */
  constantResult(term: Term): ConstantResult | undefined {
    const value = term.type === "boolean" ? constantValue(term) : undefined;
    if (typeof value === "boolean") return { term, holds: value, why: "" };
    if (term.role === "and" || term.role === "or") return this.ofLogic(term, term.role === "or");
    if (term.role === "comparison") return this.ofComparison(term);
    const inner = term.role === "not" ? this.constantResult(term.operands[0] as Term) : undefined;
    return inner && { term, holds: !inner.holds, why: inner.why };
  }

  private sourceOf({ start, end }: Term): string {
    return this.text.slice(start, end);
  }

  /** Two terms with one key have one value. */
  private keyOf(term: Term): string {
    const key = this.sourceOf(term).replace(/\s+/g, "").toLowerCase();
    return isImpure(term) ? `${term.start}` : key.replace(/^\(([^()]*)\)$/, "$1");
  }

  /** Sample values of a subject that cover every outcome of these thresholds. */
  private samples(thresholds: Threshold[]): number[] {
    const { subject } = thresholds[0] as Threshold;
    const [min, max] = rangeOf(subject, this.rulebook);
    const marks = [min, max, ...thresholds.map(({ limit }) => limit)].sort((a, b) => a - b);
    const near =
      scaleOf(subject) === "count"
        ? marks.flatMap((mark) => [Math.ceil(mark) - 1, Math.round(mark), Math.floor(mark) + 1])
        : marks.flatMap((mark, index) => [mark, (mark + (marks[index + 1] ?? mark)) / 2]);
    return near.filter((value) => value >= min && value <= max);
  }

  private ofComparison(term: Term): ConstantResult | undefined {
    const [a, b] = term.operands;
    const compare = COMPARE[term.operators?.join() ?? ""];
    if (a && b && compare && this.keyOf(a) === this.keyOf(b))
      return { term, holds: compare(0, 0), why: "Both sides are the same." };
    const threshold = thresholdOf(term);
    const outcomes = new Set(threshold && this.samples([threshold]).map(threshold.passes));
    if (threshold === undefined || outcomes.size !== 1) return undefined;
    const [min, max] = rangeOf(threshold.subject, this.rulebook);
    const kind = scaleOf(threshold.subject) === "count" ? "a whole number" : "a number";
    const span = Number.isFinite(max) ? `from ${min} to ${max}` : `that is ${min} or more`;
    return { term, holds: outcomes.has(true), why: `${this.sourceOf(threshold.subject)} is ${kind} ${span}.` };
  }

  /** `shortCircuit` is the outcome of one part that decides the whole. */
  private ofLogic(term: Term, shortCircuit: boolean): ConstantResult | undefined {
    const parts = term.operands.map((operand) => this.constantResult(operand));
    const deciding = parts.find((part) => part?.holds === shortCircuit);
    if (deciding) return { ...deciding, term };
    if (parts.every((part) => part !== undefined)) return { term, holds: !shortCircuit, why: parts[0]?.why ?? "" };

    const keys = new Set(term.operands.map((operand) => this.keyOf(operand)));
    const bySubject = new Map<string, Threshold[]>();
    const texts = new Map<string, string>();
    for (const operand of term.operands) {
      const [inner, other] = operand.operands as [Term, Term | undefined];
      if (operand.role === "not" && keys.has(this.keyOf(inner)))
        return { term, holds: shortCircuit, why: `It has both ${this.sourceOf(inner)} and its opposite.` };
      const threshold = thresholdOf(operand);
      const key = threshold && this.keyOf(threshold.subject);
      if (threshold && key) bySubject.set(key, [...(bySubject.get(key) ?? []).slice(-MAX_THRESHOLDS), threshold]);
      const text = other?.constant;
      if (typeof text !== "string" || operand.operators?.join() !== (shortCircuit ? "!=" : "==")) continue;
      const earlier = texts.get(this.keyOf(inner)) ?? text;
      if (!sameValue(earlier, text))
        return { term, holds: shortCircuit, why: `${this.sourceOf(inner)} cannot be both '${earlier}' and '${text}'.` };
      texts.set(this.keyOf(inner), text);
    }
    for (const thresholds of bySubject.values()) {
      if (!this.samples(thresholds).every((value) => thresholds.some(({ passes }) => passes(value) === shortCircuit)))
        continue;
      const subject = this.sourceOf((thresholds[0] as Threshold).subject);
      const why = shortCircuit
        ? `Every value of ${subject} passes one of its tests.`
        : `No value of ${subject} passes all its tests.`;
      return { term, holds: shortCircuit, why };
    }
    return undefined;
  }
}
