import { PanelBottom } from "lucide-react";
import { Tabs } from "radix-ui";
import { lazy } from "react";
import { isError } from "../../runtime/problem.ts";
import { navigating } from "../commands/navigating.ts";
import { LogPanel } from "../debugger/LogPanel.tsx";
import { Scrubber } from "../debugger/Scrubber.tsx";
import { StatePanel } from "../debugger/StatePanel.tsx";
import { TimelinePanel } from "../debugger/TimelinePanel.tsx";
import { useAnalysis } from "../document/analysis.ts";
import { ProblemsPanel } from "../problems/ProblemsPanel.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { OnDemand } from "./OnDemand.tsx";
import { type DockTab, showDock, useWorkspace } from "./workspace-state.ts";

const TABS = {
  timeline: { title: "Timeline", Content: TimelinePanel },
  state: { title: "State", Content: StatePanel },
  log: { title: "Log", Content: LogPanel },
  results: { title: "Results", Content: lazy(() => import("../results/ResultsPanel.tsx")) },
  names: { title: "Names", Content: lazy(() => import("../binding/NamesPanel.tsx")) },
  problems: { title: "Problems", Content: ProblemsPanel },
};

export function Dock() {
  const tab = useWorkspace((state) => state.dockTab);
  const { problems, unbound, graph } = useAnalysis();
  const hasNames =
    tab === "names" || unbound.length > 0 || Object.values(graph.expressions ?? {}).some(({ foreign }) => foreign);
  return (
    <Tabs.Root className="panel" value={tab} onValueChange={(value) => showDock(value as DockTab)}>
      <div className="panel-bar">
        <Tabs.List className="tabs" aria-label="Bottom panel">
          {Object.entries(TABS)
            .filter(([name]) => name !== "names" || hasNames)
            .map(([name, { title }]) => (
              <Tabs.Trigger key={name} value={name} onClick={() => showDock(name as DockTab)}>
                {title}
                {name === "names" && unbound.length > 0 && <span className="count warning">{unbound.length}</span>}
                {name === "problems" && problems.length > 0 && (
                  <span className={`count ${problems.some(isError) ? "error" : "warning"}`}>{problems.length}</span>
                )}
              </Tabs.Trigger>
            ))}
        </Tabs.List>
        <Scrubber />
        <IconButton small icon={PanelBottom} command={navigating.dock} />
      </div>
      {Object.entries(TABS).map(([name, { Content }]) => (
        <Tabs.Content key={name} value={name} className="dock-content">
          <OnDemand>
            <Content />
          </OnDemand>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
