import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { edit, present } from "../document/store.ts";
import { copyNodes } from "../edits/copy-paste.ts";
import { deleteNodes } from "../edits/placement.ts";
import { notifyError } from "../shell/notices.ts";
import { openText } from "./open-files.ts";
import { useStorage } from "./state.ts";

function selectionAsText(): string {
  const { graph, tree, selection } = present();
  return serializeGraph(copyNodes(graph, tree, selection, useStorage.getState().currentId));
}

const cutSelection = () => edit((graph) => deleteNodes(graph, present().selection));

/** From a menu there is no clipboard event, and the browser may refuse. */
export async function clipboardCommand(what: "copy" | "cut" | "paste"): Promise<void> {
  try {
    if (what === "paste") await openText(await navigator.clipboard.readText(), "The pasted text");
    else await navigator.clipboard.writeText(selectionAsText());
    if (what === "cut") cutSelection();
  } catch {
    notifyError(`The browser keeps the clipboard from menus. Use the keyboard to ${what}.`);
  }
}

export function copyInto({ type, clipboardData }: ClipboardEvent): void {
  clipboardData?.setData("text/plain", selectionAsText());
  if (type === "cut") cutSelection();
}
