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
import { checkBigGraphs } from "./checking/findings.ts";
import { listenToKeys } from "./commands/shortcuts.ts";
import { listenToHotkeys } from "./controls/inputs.ts";
import { followPack } from "./document/pack-loading.ts";
import { followLibraries } from "./libraries/refresh.ts";
import { followLiveLinks } from "./live/entering.ts";
import { keepForOffline } from "./offline/register.ts";
import { followDocument } from "./run/document-sync.ts";
import { App } from "./shell/App.tsx";
import { followTheme } from "./shell/theme.ts";
import { openFirstGraph } from "./storage/shelf.ts";
import { listenForTransfers } from "./storage/transfers.ts";

followTheme();
followDocument();
followPack();
checkBigGraphs();
// Not awaited: a script that it loads imports this one, and would wait for it for ever.
void openFirstGraph().then(() => {
  followLibraries();
  followLiveLinks();
  listenToHotkeys();
  listenToKeys();
  listenForTransfers();
  keepForOffline();
  createRoot(document.getElementById("root") as HTMLElement).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
});
