import "../debugger/dock.css";
import { PanelBottom } from "lucide-react";
import { Tabs } from "radix-ui";
import { lazy } from "react";
import { isError } from "../../runtime/problem.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { viewCommands } from "../commands/view.ts";
import { LogPanel, Scrubber, StatePanel, TimelinePanel } from "../debugger/panels.tsx";
import { ProblemsPanel } from "../problems/ProblemsPanel.tsx";
import { deferred } from "../ui/deferred.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { LazyBoundary } from "./LazyBoundary.tsx";
import { type DockTab, showDock, useWorkspace } from "./workspace-state.ts";

const TABS = {
  timeline: { title: "Timeline", Content: TimelinePanel },
  state: { title: "State", Content: StatePanel },
  log: { title: "Log", Content: LogPanel },
  results: { title: "Results", Content: deferred(async () => (await import("../results/ResultsPanel.tsx")).default) },
  names: { title: "Names", Content: lazy(() => import("../binding/NamesPanel.tsx")) },
  problems: { title: "Problems", Content: ProblemsPanel },
};

function TabList({ tab }: { tab: DockTab }) {
  const { problems, unbound, names } = useDiagnostics();
  const listed = (Object.keys(TABS) as DockTab[]).filter(
    (name) => name !== "names" || name === tab || names.length > 0,
  );
  return (
    <Tabs.List className="tabs" aria-label="Bottom panel">
      {listed.map((name) => (
        // A click on the tab that is already chosen unfolds the dock too.
        <Tabs.Trigger key={name} value={name} onClick={() => showDock(name)}>
          {TABS[name].title}
          {name === "names" && unbound.length > 0 && <span className="count warning">{unbound.length}</span>}
          {name === "problems" && problems.length > 0 && (
            <span className={`count ${problems.some(isError) ? "error" : "warning"}`}>{problems.length}</span>
          )}
        </Tabs.Trigger>
      ))}
    </Tabs.List>
  );
}

export function Dock() {
  const tab = useWorkspace((state) => state.dockTab);
  const { Content } = TABS[tab];
  return (
    <Tabs.Root asChild value={tab} onValueChange={(name) => showDock(name as DockTab)}>
      <section className="panel" aria-label="Bottom panel">
        <div className="row panel-bar">
          <TabList tab={tab} />
          <Scrubber />
          <IconButton small icon={PanelBottom} command={viewCommands.dock} />
        </div>
        <Tabs.Content className="grow dock-content" value={tab}>
          <LazyBoundary key={tab}>
            <Content />
          </LazyBoundary>
        </Tabs.Content>
      </section>
    </Tabs.Root>
  );
}
