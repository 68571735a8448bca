import { freeze } from "immer";
import { parseGraph } from "../../game/graph/format.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { messageOf } from "../../runtime/problem.ts";
import { loadLibraries } from "../../tools/sharing/libraries.ts";
import { edit, present, useDocument } from "../document/store.ts";
import { notifyError, notifyInfo } from "../shell/notices.ts";
import { listGraphs } from "../storage/database.ts";
import { fileStem } from "../storage/download.ts";
import { useStorage } from "../storage/state.ts";
import { linked, useLibraries } from "./state.ts";

/** For the file that `bough edit` was given: the texts of the libraries beside it. */
async function besideTheFile(): Promise<Map<string, string | null>> {
  const { file, currentId } = useStorage.getState();
  if (file?.id !== currentId) return new Map();
  const reply = await fetch("/api/libraries").then(
    (response) => response.json(),
    () => ({}),
  );
  return new Map(reply.libraries ?? []);
}

/** Reads the open graph's libraries again, and brings its copies up to date as a step that can be undone. */
async function refresh(): Promise<void> {
  const { serial } = useDocument.getState();
  const { libraries } = present().graph;
  if (libraries === undefined) return;
  const [files, stored] = await Promise.all([besideTheFile(), listGraphs().catch(() => [])]);
  const libraryMap = await loadLibraries(present().graph, async (name): Promise<Graph | null> => {
    const text = files.get(name) ?? stored.findLast((one) => fileStem(one.name) === fileStem(name))?.text;
    try {
      return text === undefined ? null : freeze(parseGraph(text), true);
    } catch (thrown) {
      notifyError(`The library “${name}” cannot be read. ${messageOf(thrown)}`);
      return null;
    }
  });
  if (useDocument.getState().serial !== serial || present().graph.libraries !== libraries) return;
  useLibraries.setState({ libraryMap });
  const { graph } = linked(present().graph);
  if (serializeGraph(graph) !== serializeGraph(present().graph) && edit(() => ({ graph })))
    notifyInfo("What this graph uses of its libraries has been brought up to date.");
}

export function watchLibraries(): void {
  useDocument.subscribe((now, before) => {
    if (now.serial !== before.serial) useLibraries.setState({ libraryMap: new Map() });
    if (now.serial !== before.serial || String(now.present.graph.libraries) !== String(before.present.graph.libraries))
      void refresh();
  });
  // A library may have been edited in another tab, or on disk.
  addEventListener("focus", refresh);
  void refresh();
}
