import { type ComponentProps, lazy } from "react";
import { Group, Panel, Separator, useDefaultLayout } from "react-resizable-panels";
import { own } from "../../runtime/names.ts";
import { Inspector } from "../inspector/Inspector.tsx";
import { useRun } from "../run/store.ts";
import { Sidebar } from "../sidebar/Sidebar.tsx";
import { preferences } from "../storage/preferences.ts";
import { WorldPanel } from "../world/WorldPanel.tsx";
import { Dock } from "./Dock.tsx";
import { LazyBoundary } from "./LazyBoundary.tsx";
import { MainPanel } from "./MainPanel.tsx";
import { PanelBoundary } from "./PanelBoundary.tsx";
import { panels, SIDE_WIDTH, useWorkspace, WORLD_HEIGHT } from "./workspace-state.ts";

/** The panels that replace the inspector beside some views. */
const SIDE_PANELS = {
  scenario: lazy(() => import("../scenario/ScenarioForm.tsx")),
  character: lazy(() => import("../character/FinalStats.tsx")),
};

function Split({ id, ...group }: ComponentProps<typeof Group> & { id: string }) {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({ id, storage: preferences });
  return <Group id={id} defaultLayout={defaultLayout} onLayoutChanged={onLayoutChanged} {...group} />;
}

/** A panel that folds away, and keeps its size in pixels when the window changes. */
function Fixed({ id, children, ...rest }: ComponentProps<typeof Panel> & { id: string }) {
  return (
    <Panel id={id} collapsible groupResizeBehavior="preserve-pixel-size" {...rest}>
      <PanelBoundary>{children}</PanelBoundary>
    </Panel>
  );
}

const divider = (label: string) => <Separator className="divider" aria-label={label} />;

/** A view's side panel has the whole side, until there is a run to watch. */
function Side() {
  const SidePanel = useWorkspace(({ view }) => own(SIDE_PANELS, view));
  const isIdle = useRun((state) => state.playback === null);
  const form = SidePanel ? (
    <LazyBoundary>
      <SidePanel />
    </LazyBoundary>
  ) : (
    <Inspector />
  );
  if (SidePanel && isIdle) return form;
  return (
    <Split id="side-rows" orientation="vertical">
      <Fixed id="world" panelRef={panels.world} defaultSize={WORLD_HEIGHT} minSize={200} collapsedSize={34}>
        <WorldPanel />
      </Fixed>
      {divider("Resize the world")}
      <Panel id="inspector" minSize={120}>
        <PanelBoundary>{form}</PanelBoundary>
      </Panel>
    </Split>
  );
}

export function Workspace() {
  return (
    <main className="grow">
      <Split id="columns" orientation="horizontal">
        <Fixed id="sidebar" panelRef={panels.sidebar} defaultSize={196} minSize={150} maxSize="25%">
          <Sidebar />
        </Fixed>
        {divider("Resize the palette")}
        <Panel id="middle" minSize="35%">
          <Split id="middle-rows" orientation="vertical">
            <Panel id="stage" minSize="30%">
              <PanelBoundary>
                <MainPanel />
              </PanelBoundary>
            </Panel>
            {divider("Resize the bottom panel")}
            <Fixed id="dock" panelRef={panels.dock} defaultSize={184} minSize={110} collapsedSize={34}>
              <Dock />
            </Fixed>
          </Split>
        </Panel>
        {divider("Resize the world and inspector")}
        <Fixed id="side" panelRef={panels.side} defaultSize={SIDE_WIDTH} minSize={290} maxSize="50%">
          <Side />
        </Fixed>
      </Split>
    </main>
  );
}
