import { lazy } from "react";
import { Canvas } from "../canvas/Canvas.tsx";
import { buttonsIn } from "../controls/inputs.ts";
import { RunBanner } from "../debugger/panels.tsx";
import { useDocument, useGraph } from "../document/store.ts";
import { cardModeOf, useRun } from "../run/store.ts";
import { deferred } from "../ui/deferred.tsx";
import { SegmentedControl } from "../ui/SegmentedControl.tsx";
import { Breadcrumbs } from "./Breadcrumbs.tsx";
import { LazyBoundary } from "./LazyBoundary.tsx";
import { showJson, useWorkspace } from "./workspace-state.ts";

const VIEWS = {
  canvas: Canvas,
  character: lazy(() => import("../character/CharacterView.tsx")),
  scenario: lazy(() => import("../scenario/ScenarioView.tsx")),
  pack: lazy(() => import("../pack/PackView.tsx")),
  json: lazy(() => import("../json/JsonView.tsx")),
};

const HEADINGS = {
  character: "Who the graph plays",
  scenario: "Where the graph runs",
  pack: "Spells, auras, items and units",
};

const ControlPanel = deferred(async () => (await import("../controls/ControlPanel.tsx")).ControlPanel);

function Controls() {
  const graph = useGraph();
  return (graph.controls ?? []).length + buttonsIn(graph).length > 0 && <ControlPanel graph={graph} />;
}

export function MainPanel() {
  const view = useWorkspace((state) => state.view);
  const View = VIEWS[view];
  const serial = useDocument((state) => state.serial);
  const refits = useWorkspace((state) => state.refits);
  const cards = useRun((state) => state.playback && cardModeOf(state));
  return (
    <section className="panel" aria-label="Graph">
      <div className="row panel-bar">
        {view === "canvas" || view === "json" ? (
          <Breadcrumbs />
        ) : (
          <h2 className="grow breadcrumbs">{HEADINGS[view]}</h2>
        )}
        {cards && view === "canvas" && (
          <SegmentedControl
            label="Cards show"
            value={cards}
            options={{ tick: "This tick", totals: "Totals" }}
            onChange={(value) => useRun.setState({ cards: value })}
          />
        )}
        <SegmentedControl
          label="View"
          value={view}
          options={{ canvas: "Canvas", character: "Character", scenario: "Scenario", pack: "Pack", json: "JSON" }}
          onChange={(next) => (next === "json" ? showJson() : useWorkspace.setState({ view: next }))}
        />
      </div>
      <div className="grow stage">
        <LazyBoundary key={view === "canvas" ? view : `${view} ${serial} ${refits}`}>
          <View />
        </LazyBoundary>
      </div>
      <Controls />
      <RunBanner />
    </section>
  );
}
