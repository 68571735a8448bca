import { create } from "zustand";
import { builtInOf, isPackLoaded, loadPackOf } from "../../adapters/mock/built-in-packs.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { useDocument } from "./store.ts";

export type PackStatus = "ready" | "loading" | "failed";

/** A new state follows each attempt to fetch a pack, so that whatever shows a pack is drawn again. */
const useAttempts = create<{ failed: string | undefined }>(() => ({ failed: undefined }));

const awaitedBy = ({ pack }: Pick<Graph, "pack">) =>
  isPackLoaded({ pack }) ? "The table of zones" : `The pack “${builtInOf(pack)}”`;

export function packStatusOf(graph: Graph): PackStatus {
  if (isPackLoaded(graph)) return "ready";
  return useAttempts.getState().failed === awaitedBy(graph) ? "failed" : "loading";
}

/** Of the open graph's built-in pack. */
export function usePackStatus(): PackStatus {
  useAttempts();
  return useDocument((state) => packStatusOf(state.present.graph));
}

export const unfetchedPack = (graph: Pick<Graph, "pack">) =>
  `${awaitedBy(graph)} could not be fetched. Check your connection.`;

/** Fetches the built-in pack that a graph needs. Returns whether it is there now. */
export async function fetchPackOf(graph: Pick<Graph, "pack" | "routes">): Promise<boolean> {
  if (isPackLoaded(graph)) return true;
  useAttempts.setState({ failed: undefined });
  await loadPackOf(graph).catch(() => {});
  const isLoaded = isPackLoaded(graph);
  useAttempts.setState({ failed: isLoaded ? undefined : awaitedBy(graph) });
  return isLoaded;
}

/** An edit can name another pack or zone: in the JSON view, on disk or in another tab. */
export function watchPack(): void {
  useDocument.subscribe((now, before) => {
    const [graph, earlier] = [now.present.graph, before.present.graph];
    const hasChanged = graph.pack !== earlier.pack || graph.routes !== earlier.routes;
    if (hasChanged && packStatusOf(graph) === "loading") void fetchPackOf(graph);
  });
}
