import { prepareMock } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import { locateProblems } from "../../runtime/input/json.ts";
import { InputError } from "../../runtime/problem.ts";
import { printable } from "../../runtime/wording.ts";
import { FightError } from "../../tools/simulation/batch.ts";
import type { Crew } from "../../tools/simulation/crew.ts";
import type { Entrant } from "../../tools/simulation/job.ts";
import type { Measure } from "../../tools/simulation/measures.ts";
import { withFile } from "../files.ts";
import { loadGraph } from "../graphs.ts";
import { Mistake, mistakeIn, problemLine } from "../mistake.ts";
import { type Overrides, settingsOf, withLength } from "../overrides.ts";
import { crewOfThreads } from "./threads.ts";

export interface BatchOptions extends Overrides {
  iterations?: number;
  seed: number;
  jobs?: number;
  metric: Measure;
  json?: boolean;
}

export interface Entry {
  file: string;
  text: string;
  entrant: Entrant;
}

/** Reads a graph and prints its warnings. Throws a `Mistake` if it cannot run. */
export async function enter(file: string, options: Overrides): Promise<Entry> {
  const { graph: stored, text } = await loadGraph(file);
  const graph = withLength(stored, options);
  const { problems, blockers } = prepareMock(graph, { library });
  if (blockers.length > 0) throw mistakeIn(file, locateProblems(blockers, text));
  for (const problem of locateProblems(problems, text)) console.error(problemLine(file, problem));
  return { file, text, entrant: { graph, settings: await withFile(file, async () => settingsOf(graph, options)) } };
}

const REDRAW_MS = 200;

/** Work on a crew, with a line of progress if there is a terminal. Ctrl+C ends it with what there is. */
export async function withCrew<Result>(
  entries: Entry[],
  { jobs }: BatchOptions,
  work: (crew: Crew, show: (line: () => string) => void) => Promise<Result | null>,
): Promise<Result> {
  const crew = crewOfThreads(jobs);
  const stop = () => crew.dismiss();
  const write = (line: string) =>
    process.stderr.isTTY && process.stderr.write(`\r\x1b[K${line.slice(0, process.stderr.columns - 1)}`);
  let drawnAt = 0;
  process.once("SIGINT", stop);
  try {
    const result = await work(crew, (line) => {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      write(printable(line()));
    }).finally(() => write(""));
    if (result === null) throw new Mistake("It was stopped before the first fight had ended.");
    if (crew.isDismissed) console.error("It was stopped early. These are the figures so far.");
    return result;
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const isFight = thrown instanceof FightError;
    const { file, text } = entries[isFight ? thrown.entrant : 0] as Entry;
    const { message } = mistakeIn(file, locateProblems(thrown.problems, text));
    throw new Mistake(isFight ? `${message}\nThat was the fight with --seed ${thrown.seed}.` : message);
  } finally {
    process.off("SIGINT", stop);
    crew.dismiss();
  }
}
