import * as z from "zod";
import { didYouMean, isRecord } from "../names.ts";
import { errorAt, isError, type Path, type Problem } from "../problem.ts";
import { nearMisses, writeInstead } from "./near-miss.ts";

/** An object whose unknown keys are warned about, with the nearest known key, and then ignored. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? JSON.stringify(issue.keys.map((key) => didYouMean(key, Object.keys(shape))))
        : undefined,
  });
}

const KINDS: Record<string, string> = {
  string: "text in quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  tuple: "a list in [ ]",
  object: "an object in { }",
  record: "an object in { }",
};

export function describeJson(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (isRecord(value)) return "an object";
  const text = JSON.stringify(value) ?? "nothing";
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

const HOLDER_DEPTH = 3;

/** A bare value often stands for the object or list that should hold it, as "Wolf" does for {"name": "Wolf"}. */
function holdersOf(value: unknown, schema: unknown, depth = HOLDER_DEPTH): unknown[] {
  const inside = (inner: unknown) => [value, ...(depth > 1 ? holdersOf(value, inner, depth - 1) : [])];
  if (schema instanceof z.ZodArray) return inside(schema.element).map((item) => [item]);
  // An optional key's schema is a wrapper, so only required keys are looked into.
  const keys = schema instanceof z.ZodObject ? Object.entries(schema.shape) : [];
  return keys.flatMap(([key, inner]) => inside(inner).map((item) => ({ [key]: item })));
}

/** What to write in place of a value that its schema refuses, if it is a near miss. */
function adviceFor({ input, inst: schema, path }: z.core.$ZodRawIssue): string {
  if (input === null) return typeof path?.at(-1) === "string" ? " Give it a value, or leave the key out." : "";
  if (!(schema instanceof z.ZodType)) return "";
  const meant = [...nearMisses(input), ...holdersOf(input, schema)].find((other) => schema.safeParse(other).success);
  return meant === undefined ? "" : writeInstead(input, meant);
}

function wordIssue(issue: z.core.$ZodRawIssue, advise: typeof adviceFor): string | undefined {
  const found = describeJson(issue.input);
  if (issue.input === undefined) return `"${String(issue.path?.at(-1))}" is missing.`;
  if (issue.code === "invalid_type")
    return `Expected ${KINDS[issue.expected] ?? issue.expected}, but found ${found}.${advise(issue)}`;
  if (issue.code === "invalid_value") {
    return `Expected ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}, but found ${found}.${advise(issue)}`;
  }
  if (issue.code === "too_small") {
    if (issue.origin === "string") return "This must not be empty.";
    if (issue.origin === "array") return `This needs at least ${issue.minimum} entries.`;
    return `This must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}, but is ${found}.`;
  }
  if (issue.code === "too_big") {
    if (issue.origin === "array") return `This has more entries than the limit of ${issue.maximum}.`;
    return `This must be at most ${issue.maximum}, but is ${found}.`;
  }
  return undefined;
}

function without(value: unknown, path: Path): unknown {
  const [step, ...rest] = path;
  if (Array.isArray(value)) return value.map((item, index) => (index === step ? without(item, rest) : item));
  if (!isRecord(value)) return value;
  const kept = Object.entries(value).filter(([key]) => rest.length > 0 || key !== step);
  return Object.fromEntries(kept.map(([key, item]) => [key, key === step ? without(item, rest) : item]));
}

const MOST_UNKNOWN_KEYS = 200;
/** Advice takes several more checks of a value, so only the first mistakes get it. */
const MOST_ADVISED = 200;

/** Checks a value against a schema, adding to `problems`. Gives nothing when there was an error. */
export function readShape<T>(schema: z.ZodType<T>, value: unknown, at: Path, problems: Problem[]): T | undefined {
  let advised = 0;
  const advise: typeof adviceFor = (issue) => (advised++ < MOST_ADVISED ? adviceFor(issue) : "");
  const outcome = schema.safeParse(value, { error: (issue) => wordIssue(issue, advise) });
  if (outcome.success) return outcome.data;
  const found = outcome.error.issues.flatMap((issue): Problem[] => {
    const path = [...at, ...issue.path.map((step) => (typeof step === "symbol" ? String(step) : step))];
    if (issue.code !== "unrecognized_keys") return [errorAt(path, issue.message)];
    const suggestions: string[] = JSON.parse(issue.message);
    return issue.keys.map((key, index) => ({
      severity: "warning",
      message: `"${key}" means nothing here and is ignored.${suggestions[index] ?? ""}`,
      path: [...path, key],
    }));
  });
  if (found.length > MOST_UNKNOWN_KEYS && !found.some(isError)) {
    problems.push(errorAt(at, `There are more unknown keys here than the limit of ${MOST_UNKNOWN_KEYS}.`));
    return undefined;
  }
  // A value of the wrong type also fails that type's other tests, which would only mislead.
  const firstAt = new Map(found.toReversed().map((problem) => [JSON.stringify(problem.path), problem]));
  const firsts = new Set(firstAt.values());
  for (const problem of found) if (firsts.has(problem)) problems.push(problem);
  if (found.some(isError)) return undefined;
  const known = found.reduce((rest, problem) => without(rest, problem.path.slice(at.length)), value);
  return readShape(schema, known, at, problems);
}
