import { InputError, messageOf, refuse } from "../../runtime/problem.ts";
import { runAblation } from "../../tools/simulation/ablation.ts";
import {
  type Batch,
  type BatchConfig,
  FightError,
  type ProgressListener,
  runBatch,
} from "../../tools/simulation/batch.ts";
import type { Variant } from "../../tools/simulation/job.ts";
import { type Parameter, parametersOf } from "../../tools/simulation/parameters.ts";
import { suggest } from "../../tools/simulation/suggest.ts";
import { defaultRange, type Sweep, sweep } from "../../tools/simulation/sweep.ts";
import type { WorkerPool } from "../../tools/simulation/worker-pool.ts";
import { edit, select, useDocument } from "../document/store.ts";
import { isBlocked, openFight } from "../run/start.ts";
import { useRun } from "../run/store.ts";
import { notifyError, notifyInfo } from "../shell/notices.ts";
import { showCanvas, showDock } from "../shell/workspace-state.ts";
import { baselineFor, PINNED, presentEntrant } from "./baseline.ts";
import { crewOfWorkers } from "./crew.ts";
import { FRESH, type Outcome, type Tool, useResults } from "./store.ts";

const REDRAW_MS = 120;
const MOST_FOR_AN_ERROR = 1_000_000;
/** The tools that play many variants go by a number of fights, even when a target error is chosen. */
const USUAL_FIGHTS = 1000;

type Task<Name extends Tool> = (
  crew: WorkerPool,
  entrant: Variant,
  terms: BatchConfig,
  listener: ProgressListener<Outcome<Name>>,
) => Promise<Outcome<Name> | null>;

export const chosenKnob = (knobs: Parameter[], name: string) =>
  knobs.find((knob) => knob.name === name) ?? knobs.find(({ isThreshold }) => isThreshold) ?? knobs[0];

/** Runs a task whose result, and each of its results so far, gets `more` added. */
async function adding<Result, More>(
  more: More,
  listener: ProgressListener<NoInfer<Result & More>>,
  run: (inner: ProgressListener<Result>) => Promise<Result | null>,
) {
  const result = await run((sofar) => listener(() => ({ ...sofar(), ...more })));
  return result && { ...result, ...more };
}

const TASKS: { [Name in Tool]: Task<Name> } = {
  async fights(crew, entrant, terms, listener) {
    const other = await baselineFor(entrant);
    const entrants = other ? [other.entrant, entrant] : [entrant];
    const baseline = other && { name: other.name, differsIn: other.differsIn };
    try {
      return await adding({ baseline }, listener, (inner: ProgressListener<Batch>) =>
        runBatch(crew, entrants, terms, inner),
      );
    } catch (thrown) {
      if (other && thrown instanceof FightError && thrown.variant === 0)
        refuse(`The baseline ran into an error. ${thrown.message}`);
      throw thrown;
    }
  },
  rows: runAblation,
  sweep(crew, entrant, terms, listener) {
    const { knob: name, stretch } = useResults.getState();
    const knob = chosenKnob(parametersOf(entrant), name) ?? refuse("This graph has no number to sweep.");
    return adding({ knob }, listener, (inner: ProgressListener<Sweep>) =>
      sweep(crew, entrant, knob, { ...defaultRange(knob), ...stretch }, terms, inner),
    );
  },
  suggest,
};

let atWork: WorkerPool | null = null;

/** What has come in stays on show. */
export const stopWork = () => atWork?.terminate();

function termsFor(tool: Tool): BatchConfig {
  const { until, seed, goal } = useResults.getState();
  if (!until.endsWith("%")) return { seed, goal, fights: Number(until) };
  return tool === "fights"
    ? { seed, goal, fights: MOST_FOR_AN_ERROR, targetError: Number.parseFloat(until) }
    : { seed, goal, fights: USUAL_FIGHTS };
}

export function debugFight(entrant: Variant, seed: number): void {
  select([]);
  showCanvas();
  showDock("timeline");
  void openFight(seed, entrant.settings);
}

function report(thrown: unknown, entrant: Variant): void {
  if (thrown instanceof FightError) {
    const action = { label: "Open that fight", run: () => debugFight(entrant, thrown.seed) };
    notifyError(`A fight ran into an error. ${thrown.message}`, { sticky: true, action });
  } else if (thrown instanceof InputError) notifyError(thrown.message);
  else notifyError(`The fights broke down. Your graph is not affected.\n${messageOf(thrown)}`, { sticky: true });
}

export async function startWork<Name extends Tool>(tool: Name): Promise<void> {
  if (isBlocked()) return;
  stopWork();
  const [crew, entrant, terms] = [crewOfWorkers(), presentEntrant(), termsFor(tool)];
  atWork = crew;
  const show = (outcome: Outcome<Name> | null) => {
    if (atWork === crew)
      useResults.setState(({ found }) => ({
        found: { ...found, [tool]: outcome ? { entrant, seed: terms.seed, outcome } : undefined },
      }));
  };
  let drawnAt = 0;
  useResults.setState({ tool, working: tool });
  show(null);
  try {
    const outcome = await TASKS[tool](crew, entrant, terms, (sofar) => {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      show(sofar());
    });
    show(outcome);
  } catch (thrown) {
    show(null);
    if (atWork === crew) report(thrown, entrant);
  } finally {
    crew.terminate();
    if (atWork === crew) useResults.setState({ working: null });
  }
}

export function pin(): void {
  useResults.setState({ pinned: presentEntrant(), against: PINNED });
  notifyInfo("Pinned. Change the graph and press Simulate, to see whether that helped.");
}

/** Makes a variant the open graph, as one step that can be undone. */
export function adopt({ graph, settings }: Variant): void {
  if (edit(() => ({ graph }))) useRun.setState({ controls: settings });
}

useDocument.subscribe((now, before) => {
  if (now.serial === before.serial) return;
  stopWork();
  atWork = null;
  useResults.setState(FRESH);
});
