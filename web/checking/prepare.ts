import type { GameDescription } from "../../adapters/live/game-description.ts";
import { prepareLive } from "../../adapters/live/prepare.ts";
import { type Prepared, prepareMock } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import type { Graph } from "../../runtime/graph/graph.ts";

/** With the description of a live game, the names are that game's. The mock's setup is still there, for the scenario's map. */
export function prepare(graph: Graph, game: GameDescription | null): Prepared {
  const mock = prepareMock(graph, { library });
  const live = game && prepareLive(graph, game, { library });
  return live ? { ...mock, ...live, catalog: live.scopes.names.environment.catalog } : mock;
}
