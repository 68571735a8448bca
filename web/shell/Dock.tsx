import "../debugger/dock.css";
import { PanelBottom } from "lucide-react";
import { type KeyboardEvent, lazy } from "react";
import { isError } from "../../runtime/problem.ts";
import { useFindings } from "../checking/findings.ts";
import { navigating } from "../commands/navigating.ts";
import { LogPanel, Scrubber, StatePanel, TimelinePanel } from "../debugger/panels.tsx";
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

function Tabs({ tab }: { tab: DockTab }) {
  const { problems, unbound, names } = useFindings();
  const listed = (Object.keys(TABS) as DockTab[]).filter(
    (name) => name !== "names" || name === tab || names.length > 0,
  );
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent) => {
    const at = listed.indexOf(tab);
    const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % listed.length, Home: 0, End: -1 }[key];
    if (next === undefined) return;
    showDock(listed.at(next) as DockTab);
    [...currentTarget.querySelectorAll("button")].at(next)?.focus();
  };
  return (
    <div className="tabs" role="tablist" aria-label="Bottom panel" onKeyDown={onKeyDown}>
      {listed.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === tab}
          aria-controls="dock-content"
          tabIndex={name === tab ? 0 : -1}
          onClick={() => showDock(name)}
        >
          {TABS[name].title}
          {name === "names" && unbound.length > 0 && <span className="count warning">{unbound.length}</span>}
          {name === "problems" && problems.length > 0 && (
            <span className={`count ${problems.some(isError) ? "error" : "warning"}`}>{problems.length}</span>
          )}
        </button>
      ))}
    </div>
  );
}

export function Dock() {
  const tab = useWorkspace((state) => state.dockTab);
  const { title, Content } = TABS[tab];
  return (
    <section className="panel" aria-label="Bottom panel">
      <div className="panel-bar">
        <Tabs tab={tab} />
        <Scrubber />
        <IconButton small icon={PanelBottom} command={navigating.dock} />
      </div>
      <div id="dock-content" className="dock-content" role="tabpanel" aria-label={title}>
        <OnDemand key={tab}>
          <Content />
        </OnDemand>
      </div>
    </section>
  );
}
