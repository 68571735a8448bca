import { builtInScenarios, DEFAULT_SCENARIO } from "../../adapters/mock/built-ins.ts";
import { prepareMock } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";
import { InputError } from "../../runtime/problem.ts";

export type Fields = Record<string, unknown>;

/** A graph's scenario as text has it, with the keys that it inherits from a built-in one. */
export function writtenScenario({ scenario = DEFAULT_SCENARIO }: Graph): Fields {
  const given = typeof scenario === "string" ? { base: scenario } : scenario;
  return { ...own(builtInScenarios, String(given.base)), ...given };
}

/** A graph's checked pack and scenario. Throws an `InputError` if it cannot run. */
export function mockSetupOf(graph: Graph) {
  const { mockSetup, blockers } = prepareMock(graph, { library });
  if (mockSetup === null || blockers.length > 0) throw new InputError(blockers);
  return mockSetup;
}
