import { prepareMock } from "../adapters/mock/prepare.ts";
import { lint } from "../lint/lint.ts";
import { library } from "../nodes/index.ts";
import { locateProblems } from "../runtime/input/json.ts";
import { isError } from "../runtime/problem.ts";
import { counted } from "../runtime/wording.ts";
import { loadGraph } from "./files.ts";
import { EXIT, Mistake, problemLine } from "./mistake.ts";

async function checkFile(file: string): Promise<number> {
  const { graph, text } = await loadGraph(file);
  const prepared = prepareMock(graph, { library });
  const problems = locateProblems([...prepared.problems, ...lint(prepared, prepared.stage, library)], text);
  for (const problem of problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)))
    console.log(problemLine(file, problem));
  const errors = problems.filter(isError).length;
  const summary = `${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}`;
  console.log(`${file}: ${problems.length === 0 ? "no problems" : summary}`);
  return errors > 0 ? EXIT.failed : EXIT.fine;
}

/** Checks every file, whatever the earlier ones held, and gives the worst exit code. */
export async function check(files: string[]): Promise<number> {
  let worst: number = EXIT.fine;
  for (const file of files) {
    try {
      worst = Math.max(worst, await checkFile(file));
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      console.error(thrown.message);
      worst = EXIT.badInput;
    }
  }
  return worst;
}
