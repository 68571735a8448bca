import { type ExpressionFragment, literal } from "../converting/fragment.ts";
import { roundFloat } from "./stats.ts";

/** wowsims has three types of number, and its arithmetic depends on them. */
export type NumberType = "whole" | "fraction" | "duration";

/** wowsims has shares from 0 to 1 where Bough has percents. */
export type Value = ExpressionFragment & { percent?: ExpressionFragment; numberType?: NumberType };

const UNITS: Record<string, number> = { ms: 0.001, s: 1, m: 60, h: 3600 };

/** "1.5s", "1m30s", "20%", "true". */
export function constantOf(written: string): Value | undefined {
  const [, sign = "", text = ""] = /^([+-]?)(.*)$/s.exec(written.trim().toLowerCase()) ?? [];
  if (text === "true" || text === "false") return literal(text === "true");
  const parts = Array.from(text.matchAll(/((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(ms|[smh%]|$)/gy));
  if (parts.length === 0 || parts.map(([part]) => part).join("") !== text) return undefined;
  const sum = parts.reduce(
    (total, [, amount, unit = ""]) => total + Number(amount) * (unit === "%" ? 0.01 : (UNITS[unit] ?? 1)),
    0,
  );
  const numberType = /[smh]$|^0$/.test(text) ? "duration" : /^\d+$/.test(text) ? "whole" : "fraction";
  return Number.isFinite(sum) ? { ...literal(roundFloat(sign === "-" ? -sum : sum) || 0), numberType } : undefined;
}

/** The type to which wowsims brings numbers that it adds or compares. */
export function commonType(types: readonly (NumberType | undefined)[]): NumberType {
  if (types.includes("duration")) return "duration";
  return types.every((type) => type === "whole") ? "whole" : "fraction";
}
