import type * as z from "zod";
import { locateProblems } from "../../../runtime/input/json.ts";
import { errorAt, InputError, type Path } from "../../../runtime/problem.ts";
import type { Finding, Grade } from "../converting/report.ts";
import { type Layout, valueAt } from "./layout.ts";
import { readChecked } from "./schemas.ts";

/** A file of wowsims' that is being read, and what is to be said of its parts other than the rotation's rows. */
export class Source {
  /** What could change the result and has no effect here, in plain words. */
  readonly notModelled = new Set<string>();
  private readonly remarks: { path: Path; grade: Grade; text: string }[] = [];

  constructor(
    private readonly text: string,
    private readonly value: unknown,
    readonly layout: Layout,
  ) {}

  at(path: Path | undefined): unknown {
    return valueAt(this.value, path);
  }

  read<T>(schema: z.ZodType<T>, path: Path | undefined): T {
    return readChecked(schema, this.at(path), path ?? [], this.text);
  }

  refuse(path: Path, message: string): never {
    throw new InputError(locateProblems([errorAt(path, message)], this.text));
  }

  report(path: Path, grade: Grade, text: string): void {
    this.remarks.push({ path, grade, text });
  }

  leaveOut(path: Path, words: string): void {
    if (!this.notModelled.has(words)) this.report(path, "approximate", `Not modelled: ${words}.`);
    this.notModelled.add(words);
  }

  linesOf(paths: readonly Path[]): number[] {
    const places = paths.map((path) => errorAt(path, ""));
    return locateProblems(places, this.text).map(({ line = 1 }) => line);
  }

  findings(): Finding[] {
    const lines = this.linesOf(this.remarks.map(({ path }) => path));
    return this.remarks.map(({ grade, text }, index) => ({ line: lines[index] ?? 1, grade, text }));
  }
}
