import * as z from "zod";
import type { Scalar } from "../runtime/graph/graph.ts";
import { scalar } from "../runtime/graph/schema.ts";
import { decodeText } from "../runtime/input/decode.ts";
import { locateProblems, readJson } from "../runtime/input/json.ts";
import { readShape } from "../runtime/input/shape.ts";
import { InputError, type Problem } from "../runtime/problem.ts";
import { readIfExists, withFile, writeAtomically } from "./files.ts";

/** A file that is not there yet holds no values. */
export function readSaved(file: string): Promise<Record<string, Scalar>> {
  return withFile(file, async () => {
    const bytes = await readIfExists(file);
    if (bytes === null) return {};
    const text = decodeText(bytes);
    const problems: Problem[] = [];
    const saved = readShape(z.record(z.string(), scalar), readJson(text), [], problems);
    if (saved === undefined) throw new InputError(locateProblems(problems, text));
    return saved;
  });
}

export function writeSaved(file: string, saved: Record<string, Scalar>): Promise<void> {
  return withFile(file, () => writeAtomically(file, `${JSON.stringify(saved, null, 2)}\n`));
}
