import type { GameDescription } from "../../adapters/live/game-description.ts";
import type { Prepared } from "../../adapters/mock/prepare.ts";
import { titleOf } from "../../game/compile/sentence.ts";
import { library } from "../../nodes/index.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { keepingLatest } from "../document/latest.ts";
import { type PackStatus, packStatusOf, usePackStatus } from "../document/pack-loading.ts";
import { useDocument } from "../document/store.ts";
import { liveTerms, useLive } from "../live/store.ts";
import { gistOf } from "./gist.ts";
import { graphToCheck, usePostponed } from "./postponing.ts";
import { prepare } from "./prepare.ts";

/** What the names in a graph mean. It is always up to date, and costs little however many nodes there are. */
export interface Meanings extends Pick<Prepared, "scopes" | "catalog" | "mockSetup"> {
  title(node: GraphNode): string;
}

const ofGist = keepingLatest((gist: Graph, terms: GameDescription | null, _pack: PackStatus): Meanings => {
  const { scopes, catalog, mockSetup } = prepare(gist, terms);
  return { scopes, catalog, mockSetup, title: (node) => titleOf(node, library, catalog) };
});
const latestGist = keepingLatest(gistOf);

export const meaningsOf = (graph: Graph, terms = liveTerms()) => ofGist(latestGist(graph), terms, packStatusOf(graph));

export function useMeanings(): Meanings {
  const postponed = usePostponed();
  const gist = useDocument(({ present }) => latestGist(graphToCheck(present.graph, postponed)));
  return ofGist(gist, useLive(liveTerms), usePackStatus());
}
