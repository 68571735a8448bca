import { ChevronRight } from "lucide-react";
import { Fragment } from "react";
import { idsOf, keyOf } from "../../runtime/engine/keys.ts";
import { Canvas } from "../canvas/Canvas.tsx";
import { RunBanner } from "../debugger/RunBanner.tsx";
import { revealKey, useCallKey } from "../document/calls.ts";
import { select, useGraph, useTreeName } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { JsonView } from "../json/JsonView.tsx";
import { cardsShow, useRun } from "../run/store.ts";
import { Segments } from "../ui/Segments.tsx";
import { showCanvas, showJson, useWorkspace } from "./workspace-state.ts";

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
  const cards = useRun((state) => state.shown && cardsShow(state));
  return (
    <section className="panel" aria-label="Graph">
      <div className="panel-bar">
        <Trail />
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
          options={{ canvas: "Canvas", json: "JSON" }}
          onChange={(next) => (next === "json" ? showJson() : showCanvas())}
        />
      </div>
      <div className="stage">{view === "canvas" ? <Canvas /> : <JsonView />}</div>
      <RunBanner />
    </section>
  );
}
