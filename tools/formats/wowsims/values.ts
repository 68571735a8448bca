import { describeJson } from "../../../runtime/input/shape.ts";
import { limits } from "../../../runtime/limits.ts";
import { didYouMean, own } from "../../../runtime/names.ts";
import { refuseAt } from "../../../runtime/problem.ts";
import type { Arithmetic, Comparison, ExpressionFragment } from "../converting/fragment.ts";
import * as expr from "../converting/fragment.ts";
import type { ImportContext } from "../converting/import-context.ts";
import { commonType, constantOf, type Value } from "./constants.ts";
import { FACTS } from "./facts.ts";
import { type Fields, fieldsOf, itemsOf, textOf } from "./ids.ts";
import type { Names } from "./names.ts";
import { ARITHMETIC, COMPARISONS } from "./operand-table.ts";
import { Operands } from "./operands.ts";
import { roundFloat } from "./stats.ts";

/** The kinds of value that an export cannot tell from their expressions. */
const LOSSY_KINDS =
  /ReactionTime$|^(auraShouldRefresh|energyThreshold|spellChanneledTicks|spellIsCasting|unitIsMoving)$/;

/** A file may give an operator by its number, and leaves out one that was never chosen. */
function operatorName(kind: string, given: unknown): string {
  const values = FACTS.wire.enums[kind === "cmp" ? "APLValueCompare.ComparisonOperator" : "APLValueMath.MathOperator"];
  return Object.entries(values ?? {}).find(([, number]) => number === (given ?? 0))?.[0] ?? textOf(given);
}

const inPercent = (one: Value) =>
  one.percent ?? (typeof one.value === "number" ? expr.literal(roundFloat(100 * one.value)) : undefined);

function compared(left: Value, comparison: Comparison, right: Value): Value {
  if (left.type === "boolean" && right.type === "boolean" && !left.usedAs && !right.usedAs && /[=!]=/.test(comparison))
    return expr.joined(left, comparison, right, "boolean");
  const [a, b] = left.percent || right.percent ? [inPercent(left), inPercent(right)] : [];
  return a && b ? expr.compare(a, comparison, b) : expr.compare(left, comparison, right);
}

function extreme(kind: string, parts: readonly Value[]): Value {
  const isNonNegative = ({ isNeverNegative, value }: Value) => isNeverNegative === true || Number(value) >= 0;
  const isNeverNegative = kind === "min" ? parts.every(isNonNegative) : parts.some(isNonNegative);
  return {
    ...expr.call(kind, parts),
    isNeverNegative,
    numberType: commonType(parts.map(({ numberType }) => numberType)),
  };
}

/** Turns wowsims' values into expressions. */
export class Values {
  /** Goes up whenever an expression says less than its value does, so that the value has to be kept for an export. */
  omissions = 0;
  /** The values that Bough does not support, as JSON, by the names of their operands. */
  readonly unbound = new Map<string, string>();
  private depth = 0;
  private readonly operands: Operands;

  constructor(
    private readonly context: ImportContext,
    private readonly names: Names,
    private readonly variableNamed: (name: string) => ExpressionFragment | undefined,
  ) {
    this.operands = new Operands(context, names, (value) => this.convert(value));
  }

  /** An empty value gives nothing, and so does one that wowsims drops. */
  convert(value: unknown): Value | undefined {
    const [kind, body] = Object.entries(fieldsOf(value)).find(([key]) => key !== "uuid") ?? [];
    if (kind === undefined) return undefined;
    if (++this.depth > limits.expressionDepth)
      refuseAt(this.context.line, `A value is nested deeper than the limit of ${limits.expressionDepth}.`);
    const isOperator = /^(const|and|or|not|cmp|math|min|max)$/.test(kind);
    const fragment = isOperator ? this.operator(kind, fieldsOf(body)) : this.operand(kind, fieldsOf(body));
    this.depth--;
    return fragment;
  }

  private operator(kind: string, fields: Fields): Value | undefined {
    const { context, omissions } = this;
    const dropped = () => {
      if (this.omissions++ === omissions)
        context.report("approximate", `An incomplete "${kind}" is dropped, as wowsims drops it.`);
      return undefined;
    };
    if (kind === "const")
      return textOf(fields.val) === ""
        ? dropped()
        : (constantOf(textOf(fields.val)) ?? this.unboundValue(textOf(fields.val), kind, fields));
    if (kind === "not") {
      const inner = this.convert(fields.val);
      return inner ? expr.not(inner) : dropped();
    }
    if (kind === "cmp" || kind === "math") {
      const [left, right] = [this.convert(fields.lhs), this.convert(fields.rhs)];
      const op = operatorName(kind, fields.op);
      const [comparison, arithmetic] = [own(COMPARISONS, op), own(ARITHMETIC, op)];
      if (!left || !right) return dropped();
      if (!comparison && !arithmetic && op !== "OpUnknown") {
        const hint = didYouMean(op, Object.keys(kind === "cmp" ? COMPARISONS : ARITHMETIC));
        refuseAt(context.line, `wowsims has no operator ${describeJson(fields.op)}.${hint}`);
      }
      if (comparison) return compared(left, comparison, right);
      return arithmetic ? this.calculated(left, arithmetic, right) : dropped();
    }
    const parts = itemsOf(fields.vals).flatMap((one) => this.convert(one) ?? []);
    if (parts.length === 0) return dropped();
    if (parts.length < itemsOf(fields.vals).length && this.omissions === omissions)
      context.report("converted", `An empty term of "${kind}" is dropped, as wowsims drops it.`);
    if (kind === "and" || kind === "or") return this.combined(kind === "and", parts);
    return parts.length === 1 ? parts[0] : extreme(kind, parts);
  }

  /** A term that is always true or always false, such as whether an aura is known, is worked out. */
  private combined(isAnd: boolean, parts: readonly Value[]): Value {
    const tests = parts.map(expr.asCondition);
    const open = tests.filter(({ value }) => value === undefined);
    if (open.length < tests.length) this.omissions++;
    if (tests.some(({ value }) => value === !isAnd)) return expr.literal(!isAnd);
    return open.length === 0 ? expr.literal(isAnd) : expr.logic(isAnd ? "&&" : "||", open);
  }

  private calculated(left: Value, operator: Arithmetic, right: Value): Value {
    if (operator === "+" || operator === "-")
      return { ...expr.calculate(left, operator, right), numberType: commonType([left.numberType, right.numberType]) };
    const { numberType } = left;
    const factor = numberType === "duration" && right.numberType === "fraction" ? Number(right.value) : Number.NaN;
    if (this.names.hasClass && Math.abs(factor % 1) > 0 && (operator === "*" || Math.abs(factor) > 1)) {
      this.omissions++;
      this.context.report(
        "converted",
        `wowsims cuts ${factor} to ${Math.trunc(factor)} when it scales a time, and so does this row.`,
      );
      return { ...expr.calculate(left, operator, expr.literal(Math.trunc(factor) || 0)), numberType };
    }
    const result = expr.calculate(left, operator, right);
    const isWhole = numberType === "whole" && right.numberType === "whole";
    if (!isWhole) return { ...result, numberType: numberType === "whole" ? right.numberType : numberType };
    return { ...(operator === "/" ? expr.call("floor", [result]) : result), numberType };
  }

  private operand(kind: string, fields: Fields): Value | undefined {
    const { context } = this;
    const known = kind === "variableRef" ? this.variableNamed(textOf(fields.name)) : this.operands.of(kind, fields);
    context.operands.all++;
    if (known === undefined) {
      const text = JSON.stringify(fields);
      const values = text.match(/(?<=:"?)\w+/g) ?? [];
      const foreign = values.length > 0 ? `${kind} ${text.replaceAll('"', "")}` : kind;
      return this.unboundValue(foreign, kind, fields, [kind, ...values].join("_"));
    }
    context.operands.mapped++;
    const isExact =
      "text" in known && known.value === undefined && !LOSSY_KINDS.test(kind) && fields.threshold !== "E90";
    if (!isExact) this.omissions++;
    if ("text" in known) return known;
    context.report(
      "converted",
      `A term about ${known.lacks} is dropped, as wowsims drops what the character does not have.`,
    );
    return undefined;
  }

  private unboundValue(foreign: string, kind: string, fields: Fields, preferred = foreign): Value {
    this.unbound.set(foreign, JSON.stringify({ [kind]: fields }));
    return this.context.operand(foreign, preferred);
  }
}
