import { ChevronRight } from "lucide-react";
import { Fragment, lazy } from "react";
import { idsOf, keyOf } from "../../runtime/engine/keys.ts";
import { Canvas } from "../canvas/Canvas.tsx";
import { ControlPanel } from "../controls/ControlPanel.tsx";
import { RunBanner } from "../debugger/RunBanner.tsx";
import { revealKey, useCallKey } from "../document/calls.ts";
import { select, useDocument, useGraph, useTreeName } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { JsonView } from "../json/JsonView.tsx";
import { cardsShow, useRun } from "../run/store.ts";
import { Segments } from "../ui/Segments.tsx";
import { OnDemand } from "./OnDemand.tsx";
import { showJson, useWorkspace } from "./workspace-state.ts";

const VIEWS = {
  canvas: Canvas,
  scenario: lazy(() => import("../scenario/ScenarioView.tsx")),
  pack: lazy(() => import("../pack/PackView.tsx")),
  json: JsonView,
};

/** The calls that lead to the tree on show. Each leads back to its call. */
function Trail() {
  const graph = useGraph();
  const tree = useTreeName();
  const callKey = useCallKey();
  const calls = callKey === "" ? [] : idsOf(callKey);
  return (
    <nav className="row grow trail" aria-label="Trees above">
      {calls.map((id, depth) => (
        <Fragment key={id}>
          <button
            type="button"
            className="ellipsis muted"
            onClick={() => revealKey(calls.slice(0, depth + 1).reduce(keyOf, ""))}
          >
            {indexOf(graph).byId.get(id)?.tree}
          </button>
          <ChevronRight size={13} className="muted" />
        </Fragment>
      ))}
      <button type="button" className="ellipsis" aria-current="page" onClick={() => select([])}>
        {tree}
      </button>
    </nav>
  );
}

export function Stage() {
  const view = useWorkspace((state) => state.view);
  const View = VIEWS[view];
  const serial = useDocument((state) => state.serial);
  const refits = useWorkspace((state) => state.refits);
  const cards = useRun((state) => state.shown && cardsShow(state));
  return (
    <section className="panel" aria-label="Graph">
      <div className="panel-bar">
        {view === "canvas" || view === "json" ? (
          <Trail />
        ) : (
          <h2 className="grow trail">{view === "pack" ? "Spells, auras, items and units" : "Where the graph runs"}</h2>
        )}
        {cards && view === "canvas" && (
          <Segments
            label="Cards show"
            value={cards}
            options={{ tick: "This tick", totals: "Totals" }}
            onChange={(value) => useRun.setState({ cards: value })}
          />
        )}
        <Segments
          label="View"
          value={view}
          options={{ canvas: "Canvas", scenario: "Scenario", pack: "Pack", json: "JSON" }}
          onChange={(next) => (next === "json" ? showJson() : useWorkspace.setState({ view: next }))}
        />
      </div>
      <div className="stage">
        <OnDemand key={view === "canvas" ? view : `${view} ${serial} ${refits}`}>
          <View />
        </OnDemand>
      </div>
      <ControlPanel />
      <RunBanner />
    </section>
  );
}
