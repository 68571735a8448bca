import { describePlace, messageOf, type Problem } from "../runtime/problem.ts";
import { printable } from "../runtime/wording.ts";

export const EXIT = { ok: 0, failed: 1, badInput: 2 } as const;

/** An error that the user can fix. It is printed with no stack trace. */
export class UsageError extends Error {}

/** In the form that editors and terminals link to: `file:line:column: error: …`. */
export function problemLine(file: string, problem: Problem): string {
  const position = problem.line === undefined ? "" : `:${problem.line}:${problem.column}`;
  const parts = [file + position, problem.severity, describePlace(problem), problem.message];
  return printable(parts.filter(Boolean).join(": "));
}

export function usageErrorIn(file: string, problems: readonly Problem[]): UsageError {
  return new UsageError(problems.map((problem) => problemLine(file, problem)).join("\n"));
}

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "A part of this path is not a folder.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "Permission was denied.",
  EPERM: "Permission was denied.",
  EROFS: "The disk is read-only.",
  ENOSPC: "The disk is full.",
};

export function errorCode(thrown: unknown): string {
  return (thrown as NodeJS.ErrnoException | undefined)?.code ?? "";
}

export function describeFileError(thrown: unknown): string {
  return CAUSES[errorCode(thrown)] ?? messageOf(thrown);
}
