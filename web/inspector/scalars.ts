import type { Scalar } from "../../runtime/graph/graph.ts";

/** A plain number is saved as a number. Text that would not read back as typed, such as "1.", stays text. */
export function storedExpression(text: string): Scalar | undefined {
  if (text === "") return undefined;
  return String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;
}

export function writtenValue(value: unknown): string {
  return value === undefined || value === null ? "" : typeof value === "object" ? JSON.stringify(value) : String(value);
}
