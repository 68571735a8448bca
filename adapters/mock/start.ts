import type { GameLibrary } from "../../game/compile/environment.ts";
import { Host, type HostOptions } from "../../game/host/host.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { InputError, refuse } from "../../runtime/problem.ts";
import { randomStream } from "../../runtime/random.ts";
import { roundTime } from "../../runtime/time.ts";
import { loadPackOf } from "./built-in-packs.ts";
import { MockGame } from "./mock-game.ts";
import { loadMesher } from "./paths/mesher.ts";
import { hasTerrain, needsMesh, type Prepared } from "./prepare.ts";
import type { Scenario } from "./scenario.ts";

/** Spread evenly, to a hundredth of a second. */
function lengthOf({ duration, vary }: Scenario, seed: number): number {
  return vary === 0
    ? duration
    : roundTime(duration + Math.trunc(100 * vary * (2 * randomStream(seed, "length")() - 1)) / 100);
}

/** Throws an `InputError` if anything blocks the run. */
export function startMock({ program, mockSetup, blockers }: Prepared, options: HostOptions): Host<MockGame> {
  if (mockSetup === null || blockers.length > 0) throw new InputError(blockers);
  const { seed = 1 } = options;
  if (!Number.isSafeInteger(seed)) refuse(`The seed must be a whole number, but is ${seed}.`);
  const duration = lengthOf(mockSetup.scenario, seed);
  const game = new MockGame(mockSetup.rulebook, { ...mockSetup.scenario, duration }, seed, mockSetup.schedule);
  return new Host(program, game, { ...mockSetup.plan, duration }, { ...options, seed });
}

/** Loads what a run of the graph needs and the page or the process may not have yet. */
export async function loadFor(graph: Graph, library: GameLibrary): Promise<void> {
  await loadPackOf(graph);
  // Among walls any unit may need a path, even one that is only summoned, or added in the debugger.
  if (hasTerrain(graph) || needsMesh(graph, library)) await loadMesher();
}
