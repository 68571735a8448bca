import type { GameDescription } from "../../adapters/live/game-description.ts";
import type { Prepared } from "../../adapters/mock/prepare.ts";
import { titleOf } from "../../game/compile/sentence.ts";
import { library } from "../../nodes/index.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { memoizeLast } from "../document/memoize.ts";
import { type PackStatus, packStatusOf, usePackStatus } from "../document/pack-loading.ts";
import { useDocument } from "../document/store.ts";
import { liveGame, useLive } from "../live/store.ts";
import { declarationsOf } from "./declarations.ts";
import { graphToCheck, useDeferredCheck } from "./deferred-check.ts";
import { prepare } from "./prepare.ts";

/** The names that a graph declares and can use. It is always up to date, and costs little however many nodes there are. */
export interface SymbolTable extends Pick<Prepared, "scopes" | "catalog" | "mockSetup"> {
  title(node: GraphNode): string;
}

const buildSymbolTable = memoizeLast(
  (declarations: Graph, game: GameDescription | null, _pack: PackStatus): SymbolTable => {
    const { scopes, catalog, mockSetup } = prepare(declarations, game);
    return { scopes, catalog, mockSetup, title: (node) => titleOf(node, library, catalog) };
  },
);
const latestDeclarations = memoizeLast(declarationsOf);

export const symbolTableOf = (graph: Graph, game = liveGame()) =>
  buildSymbolTable(latestDeclarations(graph), game, packStatusOf(graph));

export function useSymbolTable(): SymbolTable {
  const deferredCheck = useDeferredCheck();
  const declarations = useDocument(({ present }) => latestDeclarations(graphToCheck(present.graph, deferredCheck)));
  return buildSymbolTable(declarations, useLive(liveGame), usePackStatus());
}
