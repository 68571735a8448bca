/** Keys and indexes from the top of a JSON document down to one value. */
export type Path = readonly (string | number)[];

/** Character offsets in an expression, the end excluded. */
export interface Span {
  start: number;
  end: number;
}

export interface Problem {
  severity: "error" | "warning";
  message: string;
  path: Path;
  nodeId?: string;
  span?: Span;
  /** From 1. Known when the problem was found in, or traced back to, a file's text. */
  line?: number;
  column?: number;
}

/** Input that cannot be used. The message lists each problem and its place. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(describeProblem).join("\n"));
    this.problems = problems;
  }
}

export function errorAt(path: Path, message: string): Problem {
  return { severity: "error", message, path };
}

export function warningAt(path: Path, message: string): Problem {
  return { severity: "warning", message, path };
}

/** Refuses input for a cause that has no place in a file. */
export function refuse(message: string): never {
  throw new InputError([errorAt([], message)]);
}

/** Refuses a file that is not JSON, and so has no paths, for a cause on one of its lines. */
export function refuseAt(line: number, message: string, column = 1): never {
  throw new InputError([{ ...errorAt([], message), line, column }]);
}

export function isError(problem: Problem): boolean {
  return problem.severity === "error";
}

const PATH_STEPS_SHOWN = 8;

export function describePath(path: Path): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  const shown = steps.slice(-PATH_STEPS_SHOWN).join("").replace(/^\./, "");
  return steps.length > PATH_STEPS_SHOWN ? `…${shown}` : shown;
}

/** The node and its field where there is one, since that is how users know the place. */
export function describePlace({ path, nodeId }: Problem): string {
  if (nodeId === undefined) return describePath(path);
  const last = path.at(-1);
  const field = typeof last === "string" && last !== "root" ? `, ${last}` : "";
  return `node "${nodeId}"${field}`;
}

export function describeProblem(problem: Problem): string {
  const position = problem.line === undefined ? "" : `line ${problem.line}, column ${problem.column}`;
  return [position, describePlace(problem), problem.message].filter(Boolean).join(": ");
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
