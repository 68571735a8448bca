import { prepareMock } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import { locateProblems } from "../../runtime/input/json.ts";
import { InputError } from "../../runtime/problem.ts";
import { printable } from "../../runtime/wording.ts";
import { FightError } from "../../tools/simulation/batch.ts";
import { fittingMeasures } from "../../tools/simulation/fitting-measures.ts";
import { formatProgress } from "../../tools/simulation/format.ts";
import type { Variant } from "../../tools/simulation/job.ts";
import type { Measure } from "../../tools/simulation/measures.ts";
import { ScenarioError } from "../../tools/simulation/scenario-comparison.ts";
import type { WorkerPool } from "../../tools/simulation/worker-pool.ts";
import { withFile } from "../files.ts";
import { loadGraph } from "../graphs.ts";
import { type Overrides, settingsOf, withDuration } from "../overrides.ts";
import { problemLine, UsageError, usageErrorIn } from "../usage-error.ts";
import { threadPool } from "./threads.ts";

export interface BatchOptions extends Overrides {
  iterations?: number;
  seed: number;
  jobs?: number;
  metric?: Measure;
  json?: boolean;
}

export interface LoadedVariant {
  file: string;
  text: string;
  variant: Variant;
  /** The measures that fit the graph. */
  measures: [Measure, ...Measure[]];
}

/** The user's choice, or else what fits the graph, or the first of several. */
export const goalOf = ({ measures }: LoadedVariant, { metric }: BatchOptions) => metric ?? measures[0];

/** Reads a graph and prints its warnings. Throws a `UsageError` if it cannot run. */
export async function loadVariant(file: string, options: Overrides): Promise<LoadedVariant> {
  const { graph: stored, text } = await loadGraph(file);
  const graph = withDuration(stored, options);
  const { problems, blockers, mockSetup } = prepareMock(graph, { library });
  if (blockers.length > 0) throw usageErrorIn(file, locateProblems(blockers, text));
  for (const problem of locateProblems(problems, text)) console.error(problemLine(file, problem));
  const settings = await withFile(file, async () => settingsOf(graph, options));
  return { file, text, variant: { graph, settings }, measures: fittingMeasures(graph, mockSetup?.rulebook) };
}

const REDRAW_MS = 200;

/**
 * Runs `work` on a pool, with a line of progress if there is a terminal. Ctrl+C ends it with the partial result. With
 * `windDown`, the first Ctrl+C only aborts that, so that the work can finish by itself.
 */
export async function withPool<Result>(
  entries: LoadedVariant[],
  { jobs }: BatchOptions,
  work: (pool: WorkerPool, show: (line: () => string) => void) => Promise<Result | null>,
  windDown?: AbortController,
): Promise<Result> {
  const pool = threadPool(jobs);
  const stop = () => {
    if (windDown === undefined || windDown.signal.aborted) return pool.terminate();
    windDown.abort();
    process.once("SIGINT", stop);
  };
  const write = (line: string) =>
    process.stderr.isTTY && process.stderr.write(`\r\x1b[K${line.slice(0, process.stderr.columns - 1)}`);
  let drawnAt = 0;
  let [played, figures] = ["", ""];
  const draw = () => write(`${played}  ${figures}`.trim());
  pool.onProgress = (progress) => {
    played = formatProgress(progress);
    draw();
  };
  process.once("SIGINT", stop);
  try {
    const result = await work(pool, (line) => {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      figures = printable(line());
      draw();
    }).finally(() => write(""));
    if (result === null) throw new UsageError("It was stopped before the first fight had ended.");
    if (pool.isTerminated || windDown?.signal.aborted)
      console.error("It was stopped early. These are the figures so far.");
    return result;
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const isFight = thrown instanceof FightError;
    const { file, text } = entries[isFight || thrown instanceof ScenarioError ? thrown.variant : 0] as LoadedVariant;
    const { message } = usageErrorIn(file, locateProblems(thrown.problems, text));
    throw new UsageError(isFight ? `${message}\nThat was the fight with --seed ${thrown.seed}.` : message);
  } finally {
    process.off("SIGINT", stop);
    pool.terminate();
  }
}
