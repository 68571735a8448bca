import "../no-eval.ts";
import type { GameDescription } from "../../adapters/live/game-description.ts";
import { loadPackOf } from "../../adapters/mock/built-in-packs.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import type { LibraryMap } from "../../tools/sharing/libraries.ts";
import { diagnose } from "./diagnose.ts";

/** The graph goes as text, which the page has at hand and which is much quicker to send. */
export interface Request {
  text: string;
  game: GameDescription | null;
  libraryMap: LibraryMap;
}

async function answer({ text, game, libraryMap }: Request): Promise<void> {
  const graph: Graph = JSON.parse(text);
  await loadPackOf(graph);
  postMessage(diagnose(graph, game, libraryMap));
}

addEventListener("message", ({ data }: MessageEvent<Request>) => void answer(data).catch(reportError));
