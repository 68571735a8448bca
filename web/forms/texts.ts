import { isNumberList, type Shape } from "./shape.ts";

const NUMBER = /-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;

export function textOf(shape: Shape, value: unknown): string {
  if (Array.isArray(value)) return value.join(shape.input === "range" ? " to " : ", ");
  return value === undefined ? "" : typeof value === "object" ? JSON.stringify(value) : String(value);
}

const numberIn = (text: string) => (text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : undefined);

/** What typed text means in a field, or what the field takes instead. */
export function readText(shape: Shape, text: string): { value: unknown } | { error: string } {
  const read = readPlain(shape, text);
  return "error" in read && shape.formula !== undefined && text.trim() !== "" ? { value: text.trim() } : read;
}

function readPlain(shape: Shape, text: string): { value: unknown } | { error: string } {
  const number = numberIn(text);
  if (shape.type === "boolean")
    return /^(true|false)$/.test(text.trim())
      ? { value: text.trim() === "true" }
      : { error: "This takes true, false or a formula." };
  if (shape.type === "number" || shape.type === "integer")
    return number === undefined ? { error: "This takes a number." } : { value: number };
  if (shape.input === "range") {
    const ends = text.split(/\s*(?:to|\.\.|[-–,])\s*/).map(numberIn);
    if (number !== undefined || (ends.length === 2 && !ends.includes(undefined))) return { value: number ?? ends };
    return { error: "This takes a number, or two, such as 420 to 480." };
  }
  if (isNumberList(shape)) {
    const numbers = (text.match(NUMBER) ?? []).map(Number);
    const isWhole =
      /^[\s,;()[\]]*$/.test(text.replace(NUMBER, "")) && numbers.length >= 2 && numbers.length <= (shape.maxItems ?? 3);
    return isWhole ? { value: numbers } : { error: "This takes x and y, such as 12, 30." };
  }
  if (shape.input === "scalar" && /^(true|false)$/.test(text)) return { value: text === "true" };
  return { value: shape.type === "string" ? text : (number ?? text) };
}
