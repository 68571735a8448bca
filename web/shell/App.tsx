import { useTour } from "../help/tour.ts";
import "./shell.css";
import { Tooltip } from "radix-ui";
import { DragGhost } from "../canvas/DragGhost.tsx";
import { deferred } from "../ui/deferred.tsx";
import { useDialog } from "./dialogs.ts";
import { ErrorBanner } from "./ErrorBanner.tsx";
import { Notices } from "./NoticeViews.tsx";
import { PanelBoundary } from "./PanelBoundary.tsx";
import { TopBar } from "./TopBar.tsx";
import { Workspace } from "./Workspace.tsx";

const DialogView = deferred(async () => (await import("./DialogView.tsx")).DialogView);
const Tour = deferred(async () => (await import("../help/Tour.tsx")).Tour);

function Dialogs() {
  const dialog = useDialog((state) => state.dialog);
  const step = useTour((state) => state.step);
  return dialog ? <DialogView key={dialog.title} dialog={dialog} /> : step !== null && <Tour step={step} />;
}

export function App() {
  return (
    <Tooltip.Provider delayDuration={450} disableHoverableContent>
      <div className="column app">
        <PanelBoundary>
          <TopBar />
        </PanelBoundary>
        <ErrorBanner />
        <Workspace />
      </div>
      <DragGhost />
      <Dialogs />
      <Notices />
    </Tooltip.Provider>
  );
}
