import "./no-eval.ts";
import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "@xyflow/react/dist/base.css";
import "./styles/tokens.css";
import "./styles/base.css";
import "./ui/ui.css";
import "./ui/panels.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { checkLargeGraphsInWorker } from "./checking/diagnostics.ts";
import { listenToKeys } from "./commands/shortcuts.ts";
import { listenToHotkeys } from "./controls/inputs.ts";
import { watchPack } from "./document/pack-loading.ts";
import { watchLibraries } from "./libraries/refresh.ts";
import { watchLiveLinks } from "./live/entry-points.ts";
import { registerServiceWorker } from "./offline/register.ts";
import { syncRunWithDocument } from "./run/document-sync.ts";
import { App } from "./shell/App.tsx";
import { watchTheme } from "./shell/theme.ts";
import { listenForClipboardAndFiles } from "./storage/clipboard-and-drop.ts";
import { openFirstGraph } from "./storage/open-graph.ts";
import { firstInteraction } from "./ui/deferred.tsx";

watchTheme();
syncRunWithDocument();
watchPack();
checkLargeGraphsInWorker();
// Not awaited: a script that it loads imports this one, and would wait for it for ever.
void openFirstGraph().then(() => {
  watchLibraries();
  watchLiveLinks();
  listenToHotkeys();
  listenToKeys();
  listenForClipboardAndFiles();
  registerServiceWorker();
  // Without its script, Simulate only starts more slowly.
  firstInteraction.then(async () => (await import("./results/warm-up.ts")).keepWorkersWarm()).catch(() => {});
  createRoot(document.getElementById("root") as HTMLElement).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
});
