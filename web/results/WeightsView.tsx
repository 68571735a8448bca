import type { CSSProperties } from "react";
import { capitalised, counted, rounded } from "../../runtime/wording.ts";
import { canBeReference, noteOn, rankWeights } from "../../tools/simulation/equivalence-points.ts";
import { csvOfWeights, jsonOfWeights } from "../../tools/simulation/export.ts";
import { formatEstimate, formatWeight } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import { statTitle } from "../character/sheet.ts";
import { UNTITLED } from "../storage/export.ts";
import { Select } from "../ui/Select.tsx";
import { ResultTable } from "./ResultTable.tsx";
import { SaveLinks } from "./SaveLinks.tsx";
import { type ToolResult, useResults } from "./store.ts";

export function WeightsView({ found: { variant, seed, outcome } }: { found: ToolResult<"weights"> }) {
  const { baseline, goal, fights, noEffect } = outcome;
  const references = outcome.stats.filter(canBeReference);
  const chosen = useResults((state) => state.reference);
  const ranked = rankWeights(outcome, references.find(({ name }) => name === chosen)?.name);
  const { title, better } = MEASURES[goal];
  const benefits = ranked.stats.map(({ weight }) => Math.max(0, better * weight.mean));
  const largest = Math.max(...benefits) || 1;
  const name = variant.graph.name || UNTITLED;
  return (
    <>
      <div className="row result-summary">
        <span className="grow ellipsis muted">
          <strong className="mean">{formatEstimate(baseline)}</strong> {title}, 95% sure, over{" "}
          {counted(fights, "fight")}
        </span>
        {ranked.reference !== null && (
          <>
            <span className="muted">EP in points of</span>
            <Select
              className="reference"
              label="Reference stat"
              value={ranked.reference}
              options={references.map((stat) => [stat.name, statTitle(stat)])}
              onChange={(reference) => useResults.setState({ reference })}
            />
          </>
        )}
        <SaveLinks
          name={`${name} stat weights`}
          json={() => jsonOfWeights(outcome, ranked, name, seed)}
          csv={() => csvOfWeights(outcome, ranked, name)}
        />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard. */}
      <section className="grow result-page scroll weights" aria-label="Stat weights" tabIndex={0}>
        <ResultTable label="What one point is worth" headers={["Stat", "Now", `${title} for one point`, "EP", "Note"]}>
          {ranked.stats.map((stat, index) => {
            const unit = stat.isPercent ? "%" : "";
            const share = `${(100 * (benefits[index] ?? 0)) / largest}%`;
            return (
              <tr key={stat.name} style={{ "--share": share } as CSSProperties}>
                <th scope="row">
                  {statTitle(stat)}
                  {stat.isPercent && <span className="muted"> (1%)</span>}
                </th>
                <td className="muted">{rounded(stat.value, stat.isPercent ? 1 : 0) + unit}</td>
                <td title={`Measured in steps of ${stat.step}${unit}`}>{formatWeight(stat.weight)}</td>
                <td>{stat.ep && formatWeight(stat.ep)}</td>
                <td className={stat.limit ? "limit" : "muted"}>{capitalised(noteOn(stat))}</td>
              </tr>
            );
          })}
        </ResultTable>
        {noEffect.length > 0 && (
          <p className="field-help">No effect: {noEffect.map((one) => statTitle({ name: one })).join(", ")}.</p>
        )}
      </section>
    </>
  );
}
