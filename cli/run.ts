import { ENDLESS_RUN } from "../adapters/live/prepare.ts";
import { mockDebugTarget } from "../adapters/mock/debug-target.ts";
import { prepareMock } from "../adapters/mock/prepare.ts";
import { loadFor, startMock } from "../adapters/mock/start.ts";
import { RecordedRun, type RecordedRunOptions } from "../debugger/recorded-run.ts";
import { writeRecording } from "../debugger/recording/file.ts";
import { logLineText, logText } from "../debugger/recording/log-text.ts";
import { MEMORY_CAP } from "../debugger/recording/recording.ts";
import type { Host } from "../game/host/host.ts";
import type { RunResult } from "../game/host/result.ts";
import { problemsOfRun } from "../game/host/run-errors.ts";
import type { Stall } from "../game/host/stalls/stall.ts";
import { library } from "../nodes/index.ts";
import { navigationOf } from "../nodes/navigation/state.ts";
import type { LogLine } from "../runtime/engine/run.ts";
import { describeOperands } from "../runtime/expression/operands.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { nodesOfGraph } from "../runtime/graph/walk.ts";
import { locateProblems } from "../runtime/input/json.ts";
import { didYouMean } from "../runtime/names.ts";
import { errorAt, InputError, type Problem } from "../runtime/problem.ts";
import { counted, grouped, printable, rounded } from "../runtime/wording.ts";
import { explainNode, explanationLines } from "./explain.ts";
import { refuseToOverwrite, withFile, writeAtomically } from "./files.ts";
import { loadGraph } from "./graphs.ts";
import type { ListenOptions } from "./live/host.ts";
import { playLive } from "./live/play.ts";
import { type Overrides, settingsOf, withDuration } from "./overrides.ts";
import { stallLines, stallWarning } from "./run-stalls.ts";
import { readSaved, writeSaved } from "./saved-variables.ts";
import { EXIT, problemLine, UsageError, usageErrorIn } from "./usage-error.ts";

export interface RunOptions extends ListenOptions, Overrides {
  game: "mock" | "live" | "luanti";
  seed: number;
  saved?: string;
  log?: string;
  record?: string;
  explain?: string;
  at?: number;
  json?: boolean;
}

function summary(
  name: string,
  how: string,
  { status, seconds, metrics, checks, stalls, caveats = [], encounter }: RunResult,
  host: Host,
  graph: Graph,
): string[] {
  const { plan, engine } = host;
  const { damage, dps, casts, kills, damageTaken, distance, stuck, looted } = metrics;
  const lines = [
    `${name}: ${rounded(seconds)} s ${how}`,
    `  ${grouped(damage)} damage, ${dps.toFixed(1)} DPS`,
    `  ${counted(casts, "cast")}, ${counted(kills, "kill")}, ${grouped(damageTaken)} damage taken`,
  ];
  if (distance > 0)
    lines.push(`  ${grouped(distance)} yd walked, stuck ${counted(stuck, "time")}, ${counted(looted, "item")} looted`);
  if (encounter?.result) lines.push(`  it ended in ${encounter.result === "draw" ? "a draw" : encounter.result}`);
  for (const { side, points } of encounter?.scores ?? []) lines.push(`  score of ${side}: ${grouped(points)}`);
  for (const { text, state } of encounter?.objectives ?? []) lines.push(`  objective ${state}: ${text}`);
  for (const { text } of caveats) lines.push(`  ${text}`);
  lines.push(...stallLines(stalls, graph, host.game.catalog).map((line) => `  ${line}`));
  const { failure } = navigationOf(engine.run);
  if (failure !== "") lines.push(`  the last journey failed: ${failure}`);
  else if (plan.stopWhenDone && status === "failure") lines.push("  the root failed");
  checks.forEach(({ that, passed, values }, index) => {
    const at = plan.expect[index]?.at;
    const missed = at !== undefined && at > seconds ? " (the run ended before then)" : "";
    lines.push(`  ${passed ? "passed" : "FAILED"} ${at === undefined ? "at the end" : `at ${at} s`}: ${that}${missed}`);
    if (values) lines.push(`    ${describeOperands(values)}`);
  });
  return lines;
}

function checkExplainOptions({ explain, at }: RunOptions, graph: Graph, file: string): void {
  if ((explain === undefined) !== (at === undefined)) throw new UsageError("error: --explain and --at go together.");
  const ids = nodesOfGraph(graph).map(({ node }) => node.id);
  if (explain === undefined || ids.includes(explain)) return;
  throw usageErrorIn(file, [errorAt([], `There is no node with the id "${explain}".${didYouMean(explain, ids)}`)]);
}

/** A mock run is yet to be played, and is recorded only if that is needed. A live one is over. */
async function launch(
  graph: Graph,
  options: RunOptions,
  given: RecordedRunOptions,
  onProblems: (problems: readonly Problem[]) => void,
) {
  const { game, explain, at, record, log, port, host } = options;
  const isSaved = (record ?? log) !== undefined;
  if (game !== "mock") {
    const duration = options.duration ?? (explain !== undefined && !isSaved ? Math.max(0, at ?? 0) + 0.5 : undefined);
    const request = { ...given, graph, duration, ...((isSaved || explain !== undefined) && { memoryCap: MEMORY_CAP }) };
    const recorded = await playLive(request, { game, port, host, onProblems });
    return { host: recorded.host, recorded };
  }
  if ((port ?? host) !== undefined || options.duration === ENDLESS_RUN)
    throw new UsageError("error: --port, --host and --duration none go with --game live or luanti.");
  await loadFor(graph, library);
  if (isSaved || explain !== undefined) {
    const recorded = new RecordedRun(mockDebugTarget(library), graph, given);
    onProblems(recorded.prepared.problems);
    return { host: recorded.host, recorded };
  }
  const prepared = prepareMock(graph, { library });
  const started = startMock(prepared, given);
  onProblems(prepared.problems);
  return { host: started };
}

/** A recording is saved even when the run stops at an error, since that is when it is wanted most. */
async function playRecorded(recorded: RecordedRun, { at, record, log }: RunOptions): Promise<void> {
  const until = (record ?? log) === undefined ? (at ?? 0) : Number.POSITIVE_INFINITY;
  while (recorded.canStep && recorded.host.nextTime <= until) recorded.step();
  const { recording, outcome } = recorded;
  const save = async (file: string, content: string | Uint8Array) => {
    await withFile(file, () => writeAtomically(file, content));
    if (recording.firstTick > 0)
      console.error(
        `${file}: warning: It begins at ${rounded(recording.firstTime)} s. The rest was past the memory cap.`,
      );
  };
  if (record !== undefined) await save(record, Buffer.concat(writeRecording(recording, outcome)));
  if (log !== undefined) await save(log, logText(recording));
}

function printExplanation({ recording, canStep, error }: RecordedRun, nodeId: string, at: number, json: boolean): void {
  if (!canStep && at > recording.lastTime) {
    throw error ?? new InputError([errorAt([], `The run ended at ${rounded(recording.lastTime)} s, before ${at} s.`)]);
  }
  const explained = explainNode(recording, nodeId, at);
  console.log(json ? JSON.stringify(explained, null, 2) : explanationLines(explained).map(printable).join("\n"));
}

/** Standard output holds the result alone. Warnings and log lines go to standard error. */
export async function run(file: string, options: RunOptions): Promise<number> {
  const { game, seed, explain, at, record, log, json = false } = options;
  const { graph: stored, text } = await loadGraph(file);
  if (game !== "mock" && options.vary !== undefined) throw new UsageError("error: --vary goes with the mock game.");
  const graph = game === "mock" ? withDuration(stored, options) : stored;
  checkExplainOptions(options, graph, file);
  await refuseToOverwrite(file, [record, log, options.saved]);
  const saved = options.saved === undefined ? undefined : await readSaved(options.saved);
  const settings = await withFile(file, async () => settingsOf(graph, options));
  const onLog = (line: LogLine) => {
    if (explain === undefined) console.error(logLineText(line));
  };
  // A live run may go on for hours before its result is printed.
  const onStall = game === "mock" ? undefined : (stall: Stall) => console.error(stallWarning(stall));
  const onProblems = (problems: readonly Problem[]) => {
    for (const problem of locateProblems(problems, text)) console.error(problemLine(file, problem));
  };
  try {
    const { host, recorded } = await launch(graph, options, { seed, saved, settings, onLog, onStall }, onProblems);
    if (recorded) await playRecorded(recorded, options);
    if (recorded && explain !== undefined) {
      printExplanation(recorded, explain, at ?? 0, json);
      return EXIT.ok;
    }
    if (recorded?.error) throw recorded.error;
    const result = host.finish();
    if (options.saved !== undefined) await writeSaved(options.saved, { ...saved, ...result.saved });
    const lines = summary(
      graph.name ?? file,
      game === "mock" ? `with seed ${seed}` : "in a live game",
      result,
      host,
      graph,
    );
    console.log(json ? JSON.stringify(result, null, 2) : lines.map(printable).join("\n"));
    if (json) for (const caveat of result.caveats ?? []) console.error(printable(caveat.text));
    if (json && game === "mock")
      for (const line of stallLines(result.stalls, graph, host.game.catalog)) console.error(printable(line));
    return result.checks.every(({ passed }) => passed) ? EXIT.ok : EXIT.failed;
  } catch (thrown) {
    throw usageErrorIn(file, locateProblems(problemsOfRun(thrown, graph), text));
  }
}
