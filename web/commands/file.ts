import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { bundled } from "../../tools/sharing/libraries.ts";
import { present } from "../document/store.ts";
import { showDialog } from "../shell/dialogs.ts";
import { notifyInfo } from "../shell/notices.ts";
import { enqueue, saveNow } from "../storage/autosave.ts";
import { pickFiles } from "../storage/clipboard-and-drop.ts";
import { exportGraph, UNTITLED } from "../storage/export.ts";
import { addEmptyGraph, addGraph, deleteOpenGraph } from "../storage/open-graph.ts";
import { useStorage } from "../storage/state.ts";
import { saveVersion } from "../storage/versions.ts";
import { copyText } from "../ui/copy-text.ts";
import { type Command, lazyAction } from "./command.ts";

export const fileCommands = {
  new: { label: "New graph", run: addEmptyGraph },
  sample: { label: "Open a sample…", run: () => showDialog({ kind: "samples", title: "Samples" }) },
  open: { label: "Open a graph, or import a file…", keys: ["Mod+O"], anywhere: true, run: pickFiles },
  save: {
    label: "Keep this version",
    keys: ["Mod+S"],
    anywhere: true,
    async run() {
      if (!(await enqueue(saveNow))) return;
      await saveVersion(useStorage.getState().currentId, present().graph).catch(() => {});
      notifyInfo("Saved, and kept as a version to go back to. Bough also saves by itself after every edit.");
    },
  },
  share: {
    label: "Share: a link, a picture, another tool's file…",
    run: lazyAction(async () => (await import("../share/ShareView.tsx")).showSharing()),
  },
  compare: {
    label: "Compare, or restore a version…",
    run: lazyAction(async () => (await import("../compare/CompareView.tsx")).showComparison()),
  },
  export: { label: "Export as a file", keys: ["Mod+E"], anywhere: true, run: exportGraph },
  copyJson: {
    label: "Copy the graph as JSON",
    run: () =>
      copyText(
        serializeGraph(bundled(present().graph)),
        "Copied. Paste it into any Bough to open it.",
        "Export a file instead.",
      ),
  },
  duplicate: {
    label: "Duplicate this graph",
    run: () => addGraph({ ...present().graph, name: `${present().graph.name || UNTITLED} (copy)` }),
  },
  delete: {
    label: "Delete this graph…",
    blocked() {
      const { file, currentId } = useStorage.getState();
      return file?.id === currentId ? "This graph is a file on disk." : undefined;
    },
    run: deleteOpenGraph,
  },
} satisfies Record<string, Command>;
