import { parseGraph } from "../../game/graph/format.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { messageOf, refuse } from "../../runtime/problem.ts";
import frostMage from "../../samples/frost-mage.bough.json?raw";
import { type History, startHistory } from "../document/history.ts";
import { fetchPackOf } from "../document/pack-loading.ts";
import { openDocument, present, useDocument } from "../document/store.ts";
import { emptyGraph } from "../edits/trees.ts";
import { askToConfirm } from "../shell/dialogs.ts";
import { dismissAll, notifyError } from "../shell/notices.ts";
import { enqueue, saveNow, scheduleSave, setBackend, startAutosave } from "./autosave.ts";
import type { StorageBackend } from "./backend.ts";
import { BrowserBackend, newGraphId } from "./browser-backend.ts";
import { readGraph, removeGraph } from "./database.ts";
import { download } from "./download.ts";
import { UNTITLED } from "./export.ts";
import { preferences, tabPreferences } from "./preferences.ts";
import { broadcastChange, refreshList, useStorage } from "./state.ts";
import { removeVersions } from "./versions.ts";

type GraphLoader = () => Promise<{ backend: StorageBackend; graph: Graph }>;

const asNew =
  (graph: Graph): GraphLoader =>
  async () => ({ backend: new BrowserBackend(newGraphId(), 0), graph });

const servesFile = () => document.querySelector('meta[name="bough-file"]') !== null;

const fromFile: GraphLoader = async () => {
  const { FileBackend } = await import("./file-backend.ts");
  const opened = await FileBackend.open(scheduleSave);
  useStorage.setState({ file: { id: opened.backend.id, name: opened.backend.name } });
  return opened;
};

const fromBrowser =
  (id: string): GraphLoader =>
  async () => {
    const stored = (await readGraph(id)) ?? refuse("It has been deleted.");
    try {
      const backend = new BrowserBackend(id, stored.revision);
      backend.lastSaved = parseGraph(stored.text);
      return { backend, graph: backend.lastSaved };
    } catch (thrown) {
      const exportAction = {
        label: "Export its text",
        run: () => download(stored.name, ".bough.json", [stored.text], "application/json"),
      };
      notifyError(`“${stored.name}” is still stored as it was.`, { sticky: true, action: exportAction });
      throw thrown;
    }
  };

/** A graph keeps its undo steps while the tab is open, unless it has changed elsewhere meanwhile. */
const histories = new Map<string, History>();

async function activate(load: GraphLoader): Promise<boolean> {
  try {
    const { backend, graph } = await load();
    await fetchPackOf(graph);
    const history = histories.get(backend.id);
    const resumed = history && serializeGraph(history.present.graph) === serializeGraph(graph) ? history : undefined;
    if (resumed) backend.lastSaved = resumed.present.graph;
    setBackend(backend);
    openDocument(resumed ?? startHistory(graph));
    tabPreferences.setItem("graph", backend.id);
    if (backend instanceof BrowserBackend) preferences.setItem("graph", backend.id);
    await saveNow();
    return true;
  } catch (thrown) {
    notifyError(`The graph could not be opened. ${messageOf(thrown)}`, { sticky: true });
    return false;
  }
}

/** Leaves the open graph for another, but not before it is saved or the user has agreed to lose the edits. */
function switchTo(load: GraphLoader): Promise<boolean> {
  return enqueue(async () => {
    const hasEdits = useDocument.getState().past.length > 0;
    if (!(await saveNow()) && hasEdits) {
      const text = `The latest edits to “${present().graph.name || UNTITLED}” could not be saved. Cancel to export them first.`;
      if (!(await askToConfirm({ title: "Leave without saving?", text, verb: "Leave" }))) return false;
    }
    dismissAll();
    histories.set(useStorage.getState().currentId, useDocument.getState());
    return activate(load);
  });
}

/** Adds a graph to those in the browser and opens it. It never replaces one. */
export const addGraph = (graph: Graph) => switchTo(asNew(graph));
export const addEmptyGraph = () => addGraph(emptyGraph(UNTITLED));

export function openGraph(id: string): Promise<boolean> {
  return switchTo(id === useStorage.getState().file?.id ? fromFile : fromBrowser(id));
}

async function activateAny(preferred: (string | null)[]): Promise<void> {
  const ids = useStorage.getState().graphs.map(({ id }) => id);
  const id = preferred.find((wanted) => wanted !== null && ids.includes(wanted)) ?? ids[0];
  if (id === undefined || !(await activate(fromBrowser(id)))) await activate(asNew(parseGraph(frostMage)));
}

export async function deleteOpenGraph(): Promise<void> {
  const text = `“${present().graph.name || UNTITLED}” will be removed from this browser. This cannot be undone.`;
  if (!(await askToConfirm({ title: "Delete this graph?", text, verb: "Delete" }))) return;
  await enqueue(async () => {
    const { currentId } = useStorage.getState();
    setBackend(null);
    await Promise.allSettled([removeGraph(currentId), removeVersions(currentId)]);
    await broadcastChange(currentId, true);
    await activateAny([]);
  });
}

export async function openFirstGraph(): Promise<void> {
  await refreshList();
  if (!servesFile() || !(await activate(fromFile)))
    await activateAny([tabPreferences.getItem("graph"), preferences.getItem("graph")]);
  startAutosave();
}
