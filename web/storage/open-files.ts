import { parseGraph } from "../../game/graph/format.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { decodeText, isGzip, refuseOversized } from "../../runtime/input/decode.ts";
import { messageOf } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";
import { edit, present } from "../document/store.ts";
import { clipboardNodes, isClipboardGraph, paste } from "../edits/copy-paste.ts";
import { destinationNear } from "../edits/placement.ts";
import { openRecording } from "../run/open-recording.ts";
import { notifyError, notifyInfo } from "../shell/notices.ts";
import { UNTITLED } from "./export.ts";
import { addGraph } from "./open-graph.ts";
import { useStorage } from "./state.ts";

const PROBLEMS_SHOWN = 4;

function report(source: string, thrown: unknown): void {
  const lines = messageOf(thrown).split("\n");
  const more = lines.length > PROBLEMS_SHOWN ? [`And ${counted(lines.length - PROBLEMS_SHOWN, "more problem")}.`] : [];
  notifyError([`${source} could not be opened.`, ...lines.slice(0, PROBLEMS_SHOWN), ...more].join("\n"), {
    sticky: true,
  });
}

/** Copied nodes go into the open graph. A whole graph opens beside the others. */
async function takeText(text: string, fileName = ""): Promise<void> {
  let read: Graph;
  try {
    read = parseGraph(text);
  } catch (thrown) {
    const { importFile } = await import("./imports.ts");
    if (await importFile(text, fileName)) return;
    throw thrown;
  }
  if (!isClipboardGraph(read)) {
    if (await addGraph(read)) notifyInfo(`Opened “${read.name ?? UNTITLED}” as a new graph.`);
    return;
  }
  const { tree, selection } = present();
  const origin = useStorage.getState().currentId;
  edit((graph) => {
    // A branch pasted onto itself goes beside it, as a second copy, not inside it.
    const nodes = clipboardNodes(read);
    const beside = read.clippedFrom === origin && nodes.some(({ id }) => id === selection.at(-1));
    return paste(graph, read, {
      tree,
      origin,
      to: destinationNear(graph, tree, selection.at(-1), nodes.length, beside),
    });
  });
}

/** An export that is dropped together with db.json needs that first, as a route needs WorldMapArea.json. */
const isLookup = ({ name }: File) => /^(db\.json$|WorldMapArea)/i.test(name);

/** Graphs, recordings, routes and maps are told apart by content. */
export async function openFiles(files: Iterable<File>): Promise<void> {
  const failures: [name: string, thrown: unknown][] = [];
  for (const file of [...files].sort((a, b) => Number(isLookup(b)) - Number(isLookup(a)))) {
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

export const openText = (text: string, source: string) => takeText(text).catch((thrown) => report(source, thrown));
