import { describeGame, type GameDescription } from "../adapters/live/game-description.ts";
import { prepareLive } from "../adapters/live/prepare.ts";
import { readMessage } from "../adapters/live/protocol/read.ts";
import { prepareMock } from "../adapters/mock/prepare.ts";
import { library } from "../nodes/index.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { locateProblems } from "../runtime/input/json.ts";
import { isError, type Problem, refuse } from "../runtime/problem.ts";
import { counted } from "../runtime/wording.ts";
import { lint } from "../tools/lint/lint.ts";
import { readText, withFile } from "./files.ts";
import { loadGraph } from "./graphs.ts";
import { EXIT, problemLine, UsageError } from "./usage-error.ts";

function loadGameDescription(file: string): Promise<GameDescription> {
  return withFile(file, async () => {
    const message = readMessage(await readText(file));
    if (message.type === "hello") return describeGame(message);
    return refuse(message.type === "error" ? message.message : "This is a frame, not a hello.");
  });
}

function problemsOf(graph: Graph, description: GameDescription | undefined): Problem[] {
  const prepared = description
    ? { ...prepareLive(graph, description, { library }), catalog: description.catalog, mockSetup: null }
    : prepareMock(graph, { library });
  return [...prepared.problems, ...lint(prepared, prepared.mockSetup, library)];
}

async function checkFile(file: string, description: GameDescription | undefined): Promise<number> {
  const { graph, text } = await loadGraph(file);
  const problems = locateProblems(problemsOf(graph, description), text);
  for (const problem of problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)))
    console.log(problemLine(file, problem));
  const errors = problems.filter(isError).length;
  const summary = `${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}`;
  console.log(`${file}: ${problems.length === 0 ? "no problems" : summary}`);
  return errors > 0 ? EXIT.failed : EXIT.ok;
}

/** Checks every file, whatever the earlier ones held, and gives the worst exit code. */
export async function check(files: string[], { hello }: { hello?: string }): Promise<number> {
  const description = hello === undefined ? undefined : await loadGameDescription(hello);
  let worst: number = EXIT.ok;
  for (const file of files) {
    try {
      worst = Math.max(worst, await checkFile(file, description));
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      console.error(thrown.message);
      worst = EXIT.badInput;
    }
  }
  return worst;
}
