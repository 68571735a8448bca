import "../no-eval.ts";
import type { GameDescription } from "../../adapters/live/game-description.ts";
import { loadPackOf } from "../../adapters/mock/built-in-packs.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import type { LibraryMap } from "../../tools/sharing/libraries.ts";
import { examine } from "./examine.ts";

/** The graph goes as text, which the page has at hand and which is much quicker to send. */
export interface Request {
  text: string;
  terms: GameDescription | null;
  shelf: LibraryMap;
}

async function answer({ text, terms, shelf }: Request): Promise<void> {
  const graph: Graph = JSON.parse(text);
  await loadPackOf(graph);
  postMessage(examine(graph, terms, shelf));
}

addEventListener("message", ({ data }: MessageEvent<Request>) => void answer(data).catch(reportError));
