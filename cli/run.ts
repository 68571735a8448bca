import { prepareMock, startMock } from "../adapters/mock/prepare.ts";
import { library } from "../nodes/index.ts";
import { NodeError } from "../runtime/engine/active-node.ts";
import type { LogLine } from "../runtime/engine/run.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { nodesOfGraph, pathOf } from "../runtime/graph/walk.ts";
import type { Plan, RunResult } from "../runtime/host/host.ts";
import { locateProblems } from "../runtime/input/json.ts";
import { errorAt, InputError, type Problem } from "../runtime/problem.ts";
import { counted, grouped, rounded } from "../runtime/wording.ts";
import { loadGraph } from "./files.ts";
import { EXIT, mistakeIn, printable, problemLine } from "./mistake.ts";
import { readSaved, writeSaved } from "./saved-variables.ts";

export interface RunOptions {
  seed: number;
  saved?: string;
  json?: boolean;
}

function problemsOf(thrown: unknown, graph: Graph): readonly Problem[] {
  if (thrown instanceof InputError) return thrown.problems;
  if (!(thrown instanceof NodeError)) throw thrown;
  const placed = nodesOfGraph(graph).find(({ node }) => node.id === thrown.nodeId);
  const message = `The run stopped here at ${rounded(thrown.time)} s. ${thrown.reason}`;
  return [{ ...errorAt(placed ? pathOf(placed) : [], message), nodeId: thrown.nodeId }];
}

function summary(name: string, seed: number, { seconds, metrics, checks }: RunResult, plan: Plan): string[] {
  const lines = [
    `${name}: ${rounded(seconds)} s with seed ${seed}`,
    `  ${grouped(metrics.damage)} damage, ${metrics.dps.toFixed(1)} DPS`,
    `  ${counted(metrics.casts, "cast")}, ${counted(metrics.kills, "kill")}, ${grouped(metrics.damageTaken)} damage taken`,
  ];
  checks.forEach(({ that, passed }, index) => {
    const at = plan.expect[index]?.at;
    const missed = at !== undefined && at > seconds ? " (the run ended before then)" : "";
    lines.push(`  ${passed ? "passed" : "FAILED"} ${at === undefined ? "at the end" : `at ${at} s`}: ${that}${missed}`);
  });
  return lines;
}

/** Standard output holds the result alone. Warnings and log lines go to standard error. */
export async function run(file: string, options: RunOptions): Promise<number> {
  const { graph, text } = await loadGraph(file);
  const saved = options.saved === undefined ? undefined : await readSaved(options.saved);
  const onLog = ({ time, level, nodeId, message }: LogLine) => {
    console.error(printable(`${time.toFixed(2)} s ${level} [${nodeId}] ${message}`));
  };
  try {
    const prepared = prepareMock(graph, { library });
    const host = startMock(prepared, { seed: options.seed, saved, onLog });
    for (const problem of locateProblems(prepared.problems, text)) console.error(problemLine(file, problem));
    const result = host.finish();
    if (options.saved !== undefined) await writeSaved(options.saved, { ...saved, ...result.saved });
    if (options.json) console.log(JSON.stringify(result, null, 2));
    else
      console.log(
        summary(graph.name ?? file, options.seed, result, host.plan)
          .map(printable)
          .join("\n"),
      );
    return result.checks.every(({ passed }) => passed) ? EXIT.fine : EXIT.failed;
  } catch (thrown) {
    throw mistakeIn(file, locateProblems(problemsOf(thrown, graph), text));
  }
}
