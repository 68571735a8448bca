import { lazyAction } from "../commands/command.ts";
import { isInFieldOrPopup } from "../commands/focus.ts";
import { present } from "../document/store.ts";
import { firstInteraction } from "../ui/deferred.tsx";
import { chooseFiles } from "./file-chooser.ts";

const openFiles = lazyAction(async (files: File[]) => (await import("./open-files.ts")).openFiles(files));
const openText = lazyAction(async (text: string, source: string) =>
  (await import("./open-files.ts")).openText(text, source),
);

export const clipboardCommand = lazyAction(async (what: "copy" | "cut" | "paste") =>
  (await import("./clipboard.ts")).clipboardCommand(what),
);

export const pickFiles = () => chooseFiles(openFiles);

/** The address loses the link at once, so that a reload makes no second copy. */
function openSharedLink(): void {
  const { hash, pathname, search } = location;
  if (!hash.startsWith("#graph")) return;
  history.replaceState(null, "", pathname + search);
  void openText(hash, "The link");
}

export function listenForClipboardAndFiles(): void {
  addEventListener("hashchange", openSharedLink);
  openSharedLink();
  // A copy must be made within its event, so the script for that is fetched beforehand.
  let clipboard: typeof import("./clipboard.ts") | undefined;
  firstInteraction
    .then(async () => {
      clipboard = await import("./clipboard.ts");
    })
    .catch(() => {});
  const onCopy = (event: ClipboardEvent) => {
    if (isInFieldOrPopup(event) || present().selection.length === 0 || getSelection()?.toString()) return;
    event.preventDefault();
    if (clipboard) clipboard.copyInto(event);
    else void clipboardCommand(event.type === "cut" ? "cut" : "copy");
  };
  document.addEventListener("copy", onCopy);
  document.addEventListener("cut", onCopy);
  document.addEventListener("paste", (event) => {
    if (isInFieldOrPopup(event) || !event.clipboardData) return;
    event.preventDefault();
    const { files } = event.clipboardData;
    void (files.length > 0
      ? openFiles([...files])
      : openText(event.clipboardData.getData("text/plain"), "The pasted text"));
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
