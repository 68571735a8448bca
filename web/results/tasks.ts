import { callKeyOf, nodeIdOf } from "../../runtime/engine/keys.ts";
import { InputError, messageOf, refuse } from "../../runtime/problem.ts";
import { rounded } from "../../runtime/wording.ts";
import { runAblation } from "../../tools/simulation/ablation.ts";
import {
  type Batch,
  type BatchConfig,
  FightError,
  type ProgressListener,
  runBatch,
} from "../../tools/simulation/batch.ts";
import { type Cause, type Example, ownKeyOf } from "../../tools/simulation/causes.ts";
import type { Variant } from "../../tools/simulation/job.ts";
import type { Measure } from "../../tools/simulation/measures.ts";
import { type Parameter, parametersOf } from "../../tools/simulation/parameters.ts";
import {
  compareScenarios,
  type ScenarioComparison,
  ScenarioError,
} from "../../tools/simulation/scenario-comparison.ts";
import { runStatWeights } from "../../tools/simulation/stat-weights.ts";
import { suggest } from "../../tools/simulation/suggest.ts";
import { defaultRange, type Sweep, sweep } from "../../tools/simulation/sweep.ts";
import type { WorkerPool } from "../../tools/simulation/worker-pool.ts";
import { edit, revealNode, select, useDocument } from "../document/store.ts";
import { type FightMoment, isBlocked, openFight } from "../run/start.ts";
import { useRun } from "../run/store.ts";
import { notifyError, notifyInfo } from "../shell/notices.ts";
import { showCanvas, showDock } from "../shell/workspace-state.ts";
import { baselineFor, currentMeasures, currentVariant, PINNED } from "./baseline.ts";
import { createWorkerPool } from "./fight-workers.ts";
import { INITIAL_RESULTS, type Outcome, type Tool, useResults, type WithBaseline } from "./store.ts";

const REDRAW_MS = 120;
const MAX_FIGHTS = 1_000_000;
/** The tools that play many variants go by a number of fights, even when a target error is chosen. */
const DEFAULT_FIGHTS = 1000;
/** How many seconds before it happens each kind of incident is opened. An expectation is tested at one tick. */
const LEAD_SECONDS = { stall: 1, death: 1, expectation: 0 };

type Task<Name extends Tool> = (
  pool: WorkerPool,
  variant: Variant,
  config: BatchConfig,
  listener: ProgressListener<Outcome<Name>>,
) => Promise<Outcome<Name> | null>;

export const chosenParameter = (parameters: Parameter[], name: string) =>
  parameters.find((parameter) => parameter.name === name) ??
  parameters.find(({ isThreshold }) => isThreshold) ??
  parameters[0];

/** Runs a task whose result, and each of its results so far, gets `more` added. */
async function withExtraFields<Result, More>(
  more: More,
  listener: ProgressListener<NoInfer<Result & More>>,
  run: (inner: ProgressListener<Result>) => Promise<Result | null>,
) {
  const result = await run((sofar) => listener(() => ({ ...sofar(), ...more })));
  return result && { ...result, ...more };
}

/** Runs a task on the graph, after its baseline if it has one. */
async function withBaseline<Result>(
  variant: Variant,
  listener: ProgressListener<NoInfer<Result & WithBaseline>>,
  run: (variants: Variant[], inner: ProgressListener<Result>) => Promise<Result | null>,
) {
  const other = await baselineFor(variant);
  const variants = other ? [other.variant, variant] : [variant];
  const baseline = other && { name: other.name, differsIn: other.differsIn };
  try {
    return await withExtraFields({ baseline }, listener, (inner: ProgressListener<Result>) => run(variants, inner));
  } catch (thrown) {
    if (other && (thrown instanceof FightError || thrown instanceof ScenarioError) && thrown.variant === 0)
      refuse(`The baseline ran into an error. ${thrown.message}`);
    throw thrown;
  }
}
let activeSearch: AbortController | null = null;

const TASKS: { [Name in Tool]: Task<Name> } = {
  fights: (pool, variant, config, listener) =>
    withBaseline<Batch>(variant, listener, (variants, inner) => runBatch(pool, variants, config, inner)),
  scenarios(pool, variant, config, listener) {
    const { scenarios } = useResults.getState();
    return withBaseline<ScenarioComparison>(variant, listener, (variants, inner) =>
      compareScenarios(pool, variants, { ...config, scenarios }, inner),
    );
  },
  weights: runStatWeights,
  rows: runAblation,
  sweep(pool, variant, config, listener) {
    const { parameter: name, range } = useResults.getState();
    const parameter = chosenParameter(parametersOf(variant), name) ?? refuse("This graph has no number to sweep.");
    return withExtraFields({ parameter }, listener, (inner: ProgressListener<Sweep>) =>
      sweep(pool, variant, parameter, { ...defaultRange(parameter), ...range }, config, inner),
    );
  },
  suggest(pool, variant, config, listener) {
    const { budget } = useResults.getState();
    activeSearch = new AbortController();
    return suggest(pool, variant, { ...config, budget, signal: activeSearch.signal }, listener);
  },
};

let activePool: WorkerPool | null = null;

/** What has come in stays visible. */
export const cancelTask = () => activePool?.terminate();

/** A search first measures what it has found. Asked again, it stops at once. */
export function requestCancel(): void {
  if (useResults.getState().working === "suggest" && activeSearch?.signal.aborted === false) activeSearch.abort();
  else cancelTask();
}

function batchConfigFor(tool: Tool, fitting: Measure): BatchConfig {
  const { until, seed, goal: chosen } = useResults.getState();
  const goal = chosen ?? fitting;
  if (!until.endsWith("%")) return { seed, goal, fights: Number(until) };
  return tool === "fights"
    ? { seed, goal, fights: MAX_FIGHTS, targetError: Number.parseFloat(until) }
    : { seed, goal, fights: DEFAULT_FIGHTS };
}

export function debugFight(variant: Variant, seed: number, moment?: FightMoment): void {
  select([]);
  showCanvas();
  showDock("timeline");
  void openFight(seed, variant.settings, moment);
}

/** Opens a fight just before something went wrong in it, with the node that it concerns selected. */
export function debugCause(variant: Variant, { kind, text }: Cause, example: Example): void {
  const { seed, at, detail } = example;
  const incident = `At ${rounded(at, 1)} s: ${text}. ${detail}`.trimEnd();
  debugFight(variant, seed, { time: at - LEAD_SECONDS[kind], incident });
  const key = ownKeyOf(example, variant.graph);
  if (key !== undefined) revealNode(nodeIdOf(key), callKeyOf(key));
}

function report(thrown: unknown, variant: Variant): void {
  if (thrown instanceof FightError) {
    const moment = thrown.at === undefined ? undefined : { time: thrown.at };
    const action = { label: "Open that fight", run: () => debugFight(variant, thrown.seed, moment) };
    notifyError(`A fight ran into an error. ${thrown.message}`, { sticky: true, action });
  } else if (thrown instanceof InputError) notifyError(thrown.message);
  else notifyError(`The fights broke down. Your graph is not affected.\n${messageOf(thrown)}`, { sticky: true });
}

export async function startTask<Name extends Tool>(tool: Name): Promise<void> {
  if (isBlocked()) return;
  cancelTask();
  const [pool, variant, measures] = [createWorkerPool(), currentVariant(), currentMeasures()];
  const config = batchConfigFor(tool, measures[0]);
  activePool = pool;
  pool.onProgress = (playing) => useResults.setState({ playing });
  const show = (outcome: Outcome<Name> | null) => {
    if (activePool === pool)
      useResults.setState(({ found }) => ({
        found: { ...found, [tool]: outcome ? { variant, seed: config.seed, measures, outcome } : undefined },
      }));
  };
  let drawnAt = 0;
  useResults.setState({ tool, working: tool, playing: null });
  show(null);
  try {
    const outcome = await TASKS[tool](pool, variant, config, (sofar) => {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      show(sofar());
    });
    show(outcome);
  } catch (thrown) {
    show(null);
    if (activePool === pool) report(thrown, variant);
  } finally {
    pool.terminate();
    if (activePool === pool) useResults.setState({ working: null, playing: null });
  }
}

export function pin(): void {
  useResults.setState({ pinned: currentVariant(), against: PINNED });
  notifyInfo("Pinned. Change the graph and press Simulate, to see whether that helped.");
}

/** Makes a variant the open graph, as one step that can be undone. */
export function applyVariant({ graph, settings }: Variant): void {
  if (edit(() => ({ graph }))) useRun.setState({ controls: settings });
}

useDocument.subscribe((now, before) => {
  if (now.serial === before.serial) return;
  cancelTask();
  activePool = null;
  useResults.setState(INITIAL_RESULTS);
});
