import type { DebugTarget } from "../../debugger/debug-target.ts";
import type { GameLibrary } from "../../game/compile/environment.ts";
import { CAPABILITIES } from "../../game/game.ts";
import { intervene } from "./interventions.ts";
import { prepareMock } from "./prepare.ts";
import { loadFor, startMock } from "./start.ts";

/** The mock game, for the debugger. */
export function mockDebugTarget(library: GameLibrary): DebugTarget {
  return {
    library,
    load: (graph) => loadFor(graph, library),
    prepare(graph) {
      const prepared = prepareMock(graph, { library, probed: true });
      const { mockSetup } = prepared;
      return {
        ...prepared,
        plan: mockSetup?.plan ?? null,
        start(options) {
          const host = startMock(prepared, options);
          const terrain = mockSetup?.scenario.terrain ?? null;
          const setting = {
            catalog: host.game.catalog,
            capabilities: CAPABILITIES,
            seed: options.seed ?? 1,
            duration: host.plan.duration,
            terrain,
            zones: mockSetup?.scenario.zones ?? [],
          };
          return { host, setting, intervene: (change) => intervene(host.game.frame, change) };
        },
      };
    },
  };
}
