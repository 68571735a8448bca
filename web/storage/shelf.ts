import { parseGraph } from "../../game/graph/format.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { messageOf, refuse } from "../../runtime/problem.ts";
import frostMage from "../../samples/frost-mage.bough.json?raw";
import { type History, startHistory } from "../document/history.ts";
import { fetchPackOf } from "../document/pack-loading.ts";
import { openDocument, present, useDocument } from "../document/store.ts";
import { emptyGraph } from "../edits/trees.ts";
import { confirmFirst } from "../shell/dialogs.ts";
import { dismissAll, notifyError } from "../shell/notices.ts";
import { inTurn, moveIn, saveNow, saveSoon, startAutosave } from "./autosave.ts";
import { BrowserHome, newGraphId } from "./browser-home.ts";
import { readGraph, removeGraph } from "./database.ts";
import { download } from "./download.ts";
import { UNTITLED } from "./export.ts";
import type { Home } from "./home.ts";
import { preferences, tabPreferences } from "./preferences.ts";
import { announce, refreshList, useStorage } from "./state.ts";
import { removeVersions } from "./versions.ts";

type Opening = () => Promise<{ home: Home; graph: Graph }>;

const asNew =
  (graph: Graph): Opening =>
  async () => ({ home: new BrowserHome(newGraphId(), 0), graph });

const servesFile = () => document.querySelector('meta[name="bough-file"]') !== null;

const fromFile: Opening = async () => {
  const { FileHome } = await import("./file-home.ts");
  const opened = await FileHome.open(saveSoon);
  useStorage.setState({ file: { id: opened.home.id, name: opened.home.name } });
  return opened;
};

const fromBrowser =
  (id: string): Opening =>
  async () => {
    const stored = (await readGraph(id)) ?? refuse("It has been deleted.");
    try {
      const home = new BrowserHome(id, stored.revision);
      home.kept = parseGraph(stored.text);
      return { home, graph: home.kept };
    } catch (thrown) {
      const rescue = {
        label: "Export its text",
        run: () => download(stored.name, ".bough.json", [stored.text], "application/json"),
      };
      notifyError(`“${stored.name}” is still stored as it was.`, { sticky: true, action: rescue });
      throw thrown;
    }
  };

/** A graph keeps its undo steps while the tab is open, unless it has changed elsewhere meanwhile. */
const histories = new Map<string, History>();

async function enter(opening: Opening): Promise<boolean> {
  try {
    const { home, graph } = await opening();
    await fetchPackOf(graph);
    const history = histories.get(home.id);
    const resumed = history && serializeGraph(history.present.graph) === serializeGraph(graph) ? history : undefined;
    if (resumed) home.kept = resumed.present.graph;
    moveIn(home);
    openDocument(resumed ?? startHistory(graph));
    tabPreferences.setItem("graph", home.id);
    if (home instanceof BrowserHome) preferences.setItem("graph", home.id);
    await saveNow();
    return true;
  } catch (thrown) {
    notifyError(`The graph could not be opened. ${messageOf(thrown)}`, { sticky: true });
    return false;
  }
}

/** Leaves the open graph for another, but not before it is saved or the user has agreed to lose the edits. */
function switchTo(opening: Opening): Promise<boolean> {
  return inTurn(async () => {
    const hasEdits = useDocument.getState().past.length > 0;
    if (!(await saveNow()) && hasEdits) {
      const text = `The latest edits to “${present().graph.name || UNTITLED}” could not be saved. Cancel to export them first.`;
      if (!(await confirmFirst({ title: "Leave without saving?", text, verb: "Leave" }))) return false;
    }
    dismissAll();
    histories.set(useStorage.getState().currentId, useDocument.getState());
    return enter(opening);
  });
}

/** Adds a graph to those in the browser and opens it. It never replaces one. */
export const addGraph = (graph: Graph) => switchTo(asNew(graph));
export const addEmptyGraph = () => addGraph(emptyGraph(UNTITLED));

export function openGraph(id: string): Promise<boolean> {
  return switchTo(id === useStorage.getState().file?.id ? fromFile : fromBrowser(id));
}

async function enterAny(preferred: (string | null)[]): Promise<void> {
  const ids = useStorage.getState().graphs.map(({ id }) => id);
  const id = preferred.find((wanted) => wanted !== null && ids.includes(wanted)) ?? ids[0];
  if (id === undefined || !(await enter(fromBrowser(id)))) await enter(asNew(parseGraph(frostMage)));
}

export async function deleteOpenGraph(): Promise<void> {
  const text = `“${present().graph.name || UNTITLED}” will be removed from this browser. This cannot be undone.`;
  if (!(await confirmFirst({ title: "Delete this graph?", text, verb: "Delete" }))) return;
  await inTurn(async () => {
    const { currentId } = useStorage.getState();
    moveIn(null);
    await Promise.allSettled([removeGraph(currentId), removeVersions(currentId)]);
    await announce(currentId, true);
    await enterAny([]);
  });
}

export async function openFirstGraph(): Promise<void> {
  await refreshList();
  if (!servesFile() || !(await enter(fromFile)))
    await enterAny([tabPreferences.getItem("graph"), preferences.getItem("graph")]);
  startAutosave();
}
