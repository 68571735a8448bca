import "./shell.css";
import { Tooltip } from "radix-ui";
import { DragGhost } from "../canvas/DragGhost.tsx";
import { DialogView } from "./DialogView.tsx";
import { Notices, SavingTrouble } from "./NoticeViews.tsx";
import { TopBar } from "./TopBar.tsx";
import { Workspace } from "./Workspace.tsx";

export function App() {
  return (
    <Tooltip.Provider delayDuration={450} disableHoverableContent>
      <div className="app">
        <TopBar />
        <SavingTrouble />
        <Workspace />
      </div>
      <DragGhost />
      <DialogView />
      <Notices />
    </Tooltip.Provider>
  );
}
