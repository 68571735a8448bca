import { locateProblems } from "../../runtime/input/json.ts";
import { describeJson } from "../../runtime/input/shape.ts";
import { isRecord, nameKey } from "../../runtime/names.ts";
import { errorAt, InputError, type Path, type Problem } from "../../runtime/problem.ts";

export const MAX_PROBLEMS = 20;
const MAX_COORDINATE = 1e7;

export const normalizeKey = (key: string) => nameKey(key).replace(/[\s-]/g, "");

export type Fields = Map<string, { value: unknown; path: Path }>;

/** Reads JSON that people edit by hand: keys in any letter case, and numbers in quotes. It gathers the mistakes. */
export class LenientReader {
  /** The keys that nothing asked for. */
  readonly ignored = new Set<string>();
  private readonly problems: Problem[] = [];

  fault(path: Path, message: string): undefined {
    if (this.problems.length < MAX_PROBLEMS) this.problems.push(errorAt(path, message));
    return undefined;
  }

  /** The values of some keys, with their places. */
  fields(holder: unknown, path: Path, wanted: readonly string[], example: string): Fields | undefined {
    if (!isRecord(holder)) return this.fault(path, `Expected ${example}, but found ${describeJson(holder)}.`);
    const found: Fields = new Map();
    for (const [key, value] of Object.entries(holder)) {
      const name = wanted.find((one) => normalizeKey(one) === normalizeKey(key));
      if (name === undefined) this.ignored.add(key);
      else if (found.has(name)) this.fault([...path, key], `"${name}" is given twice.`);
      else if (value !== null) found.set(name, { value, path: [...path, key] });
    }
    return found;
  }

  /** `holder` is the place of the object that has the fields. */
  coordinate(fields: Fields, name: string, holder: Path): number | undefined {
    const { value, path = holder } = fields.get(name) ?? {};
    if (value === undefined) return this.fault(holder, `"${name}" is missing.`);
    // A number in quotes can mean only one thing.
    const number = typeof value === "string" && /^\s*-?\d+(\.\d+)?\s*$/.test(value) ? Number(value) : value;
    if (typeof number === "number" && Math.abs(number) <= MAX_COORDINATE) return number;
    return this.fault(path, `Expected a number up to ${MAX_COORDINATE}, but found ${describeJson(value)}.`);
  }

  /** Throws an `InputError` with the line of each mistake so far. */
  refuseIfFaulty(text: string): void {
    if (this.problems.length > 0) throw new InputError(locateProblems(this.problems, text));
  }
}
