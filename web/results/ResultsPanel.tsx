import "./results.css";
import { useEffect } from "react";
import { formatProgress } from "../../tools/simulation/format.ts";
import type { Report } from "../../tools/simulation/report.ts";
import { CaveatList } from "./CaveatList.tsx";
import { cardsOfAblation, cardsOfReport } from "./cards.ts";
import { FightsView } from "./FightsView.tsx";
import { RowsView } from "./RowsView.tsx";
import { ScenarioChoice } from "./ScenarioChoice.tsx";
import { ScenariosView } from "./ScenariosView.tsx";
import { SuggestView } from "./SuggestView.tsx";
import { SweepChoice, SweepView } from "./SweepView.tsx";
import { useIsStale } from "./staleness.ts";
import { useResults } from "./store.ts";
import { Toolbar } from "./Toolbar.tsx";
import { WeightsView } from "./WeightsView.tsx";

const EMPTY_MESSAGES = {
  fights:
    "Simulate plays many fights, and shows where their damage comes from. To learn whether a change helps, pin the graph first.",
  scenarios:
    "A change that helps in one fight may hurt in another. Pin the graph, edit it, and Compare plays both versions in each scenario that is checked.",
  weights:
    "What is one point of each stat worth? Measure plays the same fights with a little more and a little less of each.",
  rows: "What is each row worth? Weigh disables the rows one at a time, and plays the same fights without each.",
  sweep: "Choose a number of a condition or a setting. Plot plays the same fights at each of its values.",
  suggest:
    "Search adds, removes and moves rows, and tries other ranks, conditions and thresholds. It measures each change on fresh seeds. Nothing changes until you accept it.",
};

function View({ isStale }: { isStale: boolean }) {
  const { tool, found, working, playing } = useResults();
  if (tool === "fights" && found.fights) return <FightsView found={found.fights} isStale={isStale} />;
  if (tool === "scenarios" && found.scenarios) return <ScenariosView found={found.scenarios} />;
  if (tool === "weights" && found.weights) return <WeightsView found={found.weights} />;
  if (tool === "weights" && working === tool) return <p className="empty">Finding the stats that have an effect…</p>;
  if (tool === "rows" && found.rows) return <RowsView found={found.rows} />;
  if (tool === "sweep" && found.sweep) return <SweepView found={found.sweep} />;
  if (tool === "suggest" && found.suggest) return <SuggestView found={found.suggest} />;
  if (working !== tool) return <p className="empty">{EMPTY_MESSAGES[tool]}</p>;
  return <p className="empty">{playing ? "The figures come when the first fight has ended." : "Starting…"}</p>;
}

function Caveats() {
  const { tool, found } = useResults();
  const outcome = found[tool]?.outcome;
  if (outcome === undefined || "scenarios" in outcome) return null;
  if ("reports" in outcome) {
    const { reports, baseline } = outcome;
    return (
      <>
        <CaveatList caveats={reports.at(-1)?.caveats} className="result-note" />
        {baseline && <CaveatList caveats={reports[0]?.caveats} of="In the baseline" className="result-note" />}
      </>
    );
  }
  return (
    <>
      <CaveatList caveats={outcome.caveats} className="result-note" />
      {"addedCaveats" in outcome && (
        <CaveatList caveats={outcome.addedCaveats} of="With the changes" className="result-note" />
      )}
    </>
  );
}

export default function ResultsPanel() {
  const { tool, found, working, playing } = useResults();
  const isStale = useIsStale(found[tool]?.variant);
  const { fights, rows } = found;
  useEffect(() => {
    if (isStale) return;
    if (tool === "fights" && fights)
      useResults.setState({ cards: cardsOfReport(fights.outcome.reports.at(-1) as Report, fights.variant.graph) });
    if (tool === "rows" && rows) useResults.setState({ cards: cardsOfAblation(rows.outcome) });
    return () => useResults.setState({ cards: null });
  }, [tool, fights, rows, isStale]);
  const ended = found[working ?? tool]?.outcome.progress;
  // A search plays many series, so that of the present one says nothing of the whole.
  const progress = playing && working !== "suggest" ? Math.max(ended ?? 0, playing.played / playing.count) : ended;
  const isCutShort = working !== tool && tool !== "suggest" && (found[tool]?.outcome.progress ?? 1) < 1;
  return (
    <div className="column results tabular" data-testid="results" aria-busy={working !== null}>
      <Toolbar />
      {working && <progress aria-label="Progress" value={progress} />}
      {tool === "scenarios" && <ScenarioChoice />}
      {tool === "sweep" && <SweepChoice />}
      {tool !== "suggest" && (isStale || isCutShort) && (
        <p className="result-note">
          {isStale ? "The graph has changed since these fights." : "Cancelled. These are the fights so far."}
        </p>
      )}
      {playing && working === tool && (
        <p className="result-note" data-tone="plain" data-testid="playing">
          {formatProgress(playing)}…
        </p>
      )}
      <Caveats />
      <View isStale={isStale} />
    </div>
  );
}
