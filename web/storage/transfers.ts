import type { Graph } from "../../runtime/graph/graph.ts";
import { parseGraph } from "../../runtime/graph/parse.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { decodeText, isGzip, refuseOversized } from "../../runtime/input/decode.ts";
import { messageOf } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";
import { isBusyElsewhere } from "../commands/focus.ts";
import { edit, present } from "../document/store.ts";
import { clip, clippedNodes, isClipping, paste } from "../edits/clipping.ts";
import { deleteNodes, destinationNear } from "../edits/placement.ts";
import { openRecording } from "../run/client.ts";
import { notify } from "../shell/notices.ts";
import { UNTITLED } from "./home.ts";
import { addGraph } from "./shelf.ts";
import { useStorage } from "./state.ts";

const PROBLEMS_SHOWN = 4;

function report(source: string, thrown: unknown): void {
  const lines = messageOf(thrown).split("\n");
  const more = lines.length > PROBLEMS_SHOWN ? [`And ${counted(lines.length - PROBLEMS_SHOWN, "more problem")}.`] : [];
  notify({
    tone: "error",
    sticky: true,
    text: [`${source} could not be opened.`, ...lines.slice(0, PROBLEMS_SHOWN), ...more].join("\n"),
  });
}

/** Copied nodes go into the open graph. A whole graph opens beside the others. */
async function takeText(text: string, fileName = ""): Promise<void> {
  let read: Graph;
  try {
    read = parseGraph(text);
  } catch (thrown) {
    const { openForeign } = await import("./imports.ts");
    if (await openForeign(text, fileName)) return;
    throw thrown;
  }
  if (!isClipping(read)) {
    if (await addGraph(read)) notify({ tone: "info", text: `Opened “${read.name ?? UNTITLED}” as a new graph.` });
    return;
  }
  const { tree, selection } = present();
  const origin = useStorage.getState().currentId;
  edit((graph) => {
    // A branch pasted onto itself goes beside it, as a second copy, not inside it.
    const nodes = clippedNodes(read);
    const beside = read.clippedFrom === origin && nodes.some(({ id }) => id === selection.at(-1));
    return paste(graph, read, {
      tree,
      origin,
      to: destinationNear(graph, tree, selection.at(-1), nodes.length, beside),
    });
  });
}

/** Graphs, recordings, routes and maps are told apart by content. */
async function openFiles(files: Iterable<File>): Promise<void> {
  const failures: [name: string, thrown: unknown][] = [];
  for (const file of files) {
    try {
      const isRecording = isGzip(new Uint8Array(await file.slice(0, 2).arrayBuffer()));
      if (!isRecording) refuseOversized(file.size);
      const bytes = new Uint8Array(await file.arrayBuffer());
      await (isRecording ? openRecording(bytes) : takeText(decodeText(bytes), file.name));
    } catch (thrown) {
      failures.push([file.name, thrown]);
    }
  }
  // Last, since opening a graph clears the notices.
  for (const failure of failures) report(...failure);
}

export function pickFiles(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = () => void openFiles([...(input.files ?? [])]);
  input.click();
}

function selectionAsText(): string {
  const { graph, tree, selection } = present();
  return serializeGraph(clip(graph, tree, selection, useStorage.getState().currentId));
}

const cutSelection = () => edit((graph) => deleteNodes(graph, present().selection));
const pasteText = (text: string) => takeText(text).catch((thrown) => report("The pasted text", thrown));

/** From a menu there is no clipboard event, and the browser may refuse. */
export async function clipboardCommand(what: "copy" | "cut" | "paste"): Promise<void> {
  try {
    if (what === "paste") await pasteText(await navigator.clipboard.readText());
    else await navigator.clipboard.writeText(selectionAsText());
    if (what === "cut") cutSelection();
  } catch {
    notify({ tone: "error", text: `The browser keeps the clipboard from menus. Use the keyboard to ${what}.` });
  }
}

/** The address loses the link at once, so that a reload makes no second copy. */
function openSharedLink(): void {
  const { hash, pathname, search } = location;
  if (!hash.startsWith("#graph")) return;
  history.replaceState(null, "", pathname + search);
  takeText(hash).catch((thrown) => report("The link", thrown));
}

export function listenForTransfers(): void {
  addEventListener("hashchange", openSharedLink);
  openSharedLink();
  const onCopy = (event: ClipboardEvent) => {
    if (isBusyElsewhere(event) || present().selection.length === 0 || getSelection()?.toString()) return;
    event.preventDefault();
    event.clipboardData?.setData("text/plain", selectionAsText());
    if (event.type === "cut") cutSelection();
  };
  document.addEventListener("copy", onCopy);
  document.addEventListener("cut", onCopy);
  document.addEventListener("paste", (event) => {
    if (isBusyElsewhere(event) || !event.clipboardData) return;
    event.preventDefault();
    const { files } = event.clipboardData;
    void (files.length > 0 ? openFiles([...files]) : pasteText(event.clipboardData.getData("text/plain")));
  });

  // In the capturing phase, since a text editor under the pointer would take the file for itself.
  const onFiles = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    const leftWindow = event.type === "dragleave" && event.relatedTarget === null;
    document.body.classList.toggle("awaits-file", event.type !== "drop" && !leftWindow);
    if (event.type === "drop") void openFiles([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onFiles, true);
}
