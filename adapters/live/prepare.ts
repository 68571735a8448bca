import type { DebugTarget } from "../../debugger/debug-target.ts";
import { compileForGame, type GameCompilation, type GameCompileOptions } from "../../game/compile/compile.ts";
import type { GameInfo, GameLibrary } from "../../game/compile/environment.ts";
import { Host } from "../../game/host/host.ts";
import type { RunPlan } from "../../game/host/run-plan.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { readShape } from "../../runtime/input/shape.ts";
import { own } from "../../runtime/names.ts";
import { InputError, isError, type Problem } from "../../runtime/problem.ts";
import { builtInScenarios, DEFAULT_SCENARIO } from "../mock/built-ins.ts";
import { planOf } from "../mock/plan.ts";
import { scenarioSchema } from "../mock/scenario.ts";
import type { GameDescription } from "./game-description.ts";
import type { LiveGame } from "./live-game.ts";

/** Seconds. A run of this length goes on until it is stopped. */
export const ENDLESS_RUN = 1e9;

/** All that a scenario says to a live game. The rest builds the mock's world. */
const PLAN_KEYS = ["duration", "director", "phase", "stopWhenDone", "stopWhen", "expect"];

/** A graph checked against what a live game has declared. Its pack plays no part. */
export function prepareLive(
  graph: Graph,
  game: GameInfo,
  options: GameCompileOptions,
): GameCompilation & { plan: RunPlan | null } {
  const compiled = compileForGame(graph, game, options);
  const { scenario: named = DEFAULT_SCENARIO } = graph;
  const given = typeof named === "string" ? { base: named } : named;
  const whole = Object.entries({ ...own(builtInScenarios, String(given.base)), ...given });
  const found: Problem[] = [];
  const planned = Object.fromEntries(whole.filter(([key]) => PLAN_KEYS.includes(key)));
  const scenario = readShape(scenarioSchema, planned, ["scenario"], found);
  return {
    ...compiled,
    plan: scenario ? planOf(scenario, graph, compiled.scopes.names, found) : null,
    problems: [...compiled.problems, ...found],
    blockers: [...compiled.blockers, ...found.filter(isError)],
  };
}

/** A live game, for the debugger. A `duration` takes the place of the scenario's. */
export function liveVenue(
  library: GameLibrary,
  description: GameDescription,
  game: LiveGame,
  duration?: number,
): DebugTarget {
  return {
    library,
    load: async () => {},
    prepare(graph) {
      const prepared = prepareLive(graph, description, { library, probed: true });
      const plan = prepared.plan && { ...prepared.plan, duration: duration ?? prepared.plan.duration };
      return {
        ...prepared,
        plan,
        start(options) {
          if (plan === null || prepared.blockers.length > 0) throw new InputError(prepared.blockers);
          const setting = { ...description, seed: options.seed ?? 1, duration: plan.duration };
          return { host: new Host(prepared.program, game, plan, options), setting };
        },
      };
    },
  };
}
