import * as z from "zod";
import { locateProblems } from "../../../runtime/input/json.ts";
import { describeJson, readShape } from "../../../runtime/input/shape.ts";
import { didYouMean } from "../../../runtime/names.ts";
import { InputError, type Path, type Problem } from "../../../runtime/problem.ts";
import { enumName, FACTS } from "./facts.ts";

const MAX_NUMBER = 1e9;
const MAX_PROBLEMS = 20;

/** In wowsims' JSON, null stands for a value that is left out, and a number may be in quotes. */
const leftOut = (value: unknown) => value ?? undefined;
const unquoted = (value: unknown) =>
  typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : leftOut(value);

export const numberIn = (min = -MAX_NUMBER, max = MAX_NUMBER) =>
  z.preprocess(unquoted, z.number().min(min).max(max).default(0));
export const integer = (max = MAX_NUMBER) => z.preprocess(unquoted, z.int().min(0).max(max).default(0));
export const flag = z.preprocess(leftOut, z.boolean().default(false));
export const stringField = z.preprocess(leftOut, z.string().default(""));
export const listOf = <T extends z.ZodType>(item: T) => z.preprocess(leftOut, z.array(item).default([]));
export const message = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.preprocess((value) => value ?? {}, z.object(shape));
export const numbers = listOf(numberIn());

/** Returns the value's name. */
export const oneOf = (type: string) =>
  z.preprocess(
    (value) => unquoted(value) ?? 0,
    z.unknown().transform((value, context) => {
      const name = enumName(type, value);
      if (name !== undefined) return name;
      const hint = didYouMean(String(JSON.stringify(value)), Object.keys(FACTS.enums[type] ?? {}));
      context.addIssue(`wowsims for Classic has no ${type} ${describeJson(value)}.${hint}`);
      return z.NEVER;
    }),
  );

/** Throws an `InputError` that gives each mistake its line in `text`. `value` is at `path` in it. */
export function readChecked<T>(schema: z.ZodType<T>, value: unknown, path: Path, text: string): T {
  const problems: Problem[] = [];
  const read = readShape(schema, value, path, problems);
  if (read === undefined) throw new InputError(locateProblems(problems.slice(0, MAX_PROBLEMS), text));
  return read;
}
