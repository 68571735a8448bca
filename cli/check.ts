import { prepareLive } from "../adapters/live/prepare.ts";
import { readMessage } from "../adapters/live/protocol/read.ts";
import { type Terms, termsOf } from "../adapters/live/terms.ts";
import { prepareMock } from "../adapters/mock/prepare.ts";
import { library } from "../nodes/index.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { locateProblems } from "../runtime/input/json.ts";
import { isError, type Problem, refuse } from "../runtime/problem.ts";
import { counted } from "../runtime/wording.ts";
import { lint } from "../tools/lint/lint.ts";
import { readText, withFile } from "./files.ts";
import { loadGraph } from "./graphs.ts";
import { EXIT, Mistake, problemLine } from "./mistake.ts";

function loadTerms(file: string): Promise<Terms> {
  return withFile(file, async () => {
    const message = readMessage(await readText(file));
    if (message.type === "hello") return termsOf(message);
    return refuse(message.type === "error" ? message.message : "This is a frame, not a hello.");
  });
}

function problemsOf(graph: Graph, terms: Terms | undefined): Problem[] {
  const prepared = terms
    ? { ...prepareLive(graph, terms, { library }), catalog: terms.catalog, mockSetup: null }
    : prepareMock(graph, { library });
  return [...prepared.problems, ...lint(prepared, prepared.mockSetup, library)];
}

async function checkFile(file: string, terms: Terms | undefined): Promise<number> {
  const { graph, text } = await loadGraph(file);
  const problems = locateProblems(problemsOf(graph, terms), text);
  for (const problem of problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)))
    console.log(problemLine(file, problem));
  const errors = problems.filter(isError).length;
  const summary = `${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}`;
  console.log(`${file}: ${problems.length === 0 ? "no problems" : summary}`);
  return errors > 0 ? EXIT.failed : EXIT.fine;
}

/** Checks every file, whatever the earlier ones held, and gives the worst exit code. */
export async function check(files: string[], { hello }: { hello?: string }): Promise<number> {
  const terms = hello === undefined ? undefined : await loadTerms(hello);
  let worst: number = EXIT.fine;
  for (const file of files) {
    try {
      worst = Math.max(worst, await checkFile(file, terms));
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      console.error(thrown.message);
      worst = EXIT.badInput;
    }
  }
  return worst;
}
