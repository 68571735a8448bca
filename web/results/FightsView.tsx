import { type CSSProperties, useState } from "react";
import { capitalised, counted } from "../../runtime/wording.ts";
import { csvOf, jsonOf } from "../../tools/simulation/export.ts";
import { formatDifference, formatEstimate, formatNumber } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import type { Report } from "../../tools/simulation/report.ts";
import { keyFiguresOf, tablesOf } from "../../tools/simulation/tables.ts";
import { perform } from "../commands/command.ts";
import { UNTITLED } from "../storage/export.ts";
import { Button, LinkButton } from "../ui/Button.tsx";
import { CauseList, type CauseViewProps } from "./CauseList.tsx";
import { CauseMap } from "./CauseMap.tsx";
import { Histogram } from "./Histogram.tsx";
import { ResultTable } from "./ResultTable.tsx";
import { SaveLinks } from "./SaveLinks.tsx";
import type { ToolResult } from "./store.ts";
import { debugCause, debugFight } from "./tasks.ts";
import { VerdictTag } from "./VerdictTag.tsx";

const STALE = "The graph has changed, so that fight would go another way. Simulate again.";

function Tables({ report, open }: { report: Report; open(seed: number): void }) {
  return tablesOf(report).map(({ headers, rows }) => (
    <ResultTable key={headers[0]} label={headers[0]} headers={headers}>
      {rows
        .map((row, place) => ({ ...row, place }))
        .map(({ cells: [name, ...cells], share = 0, seed, place }) => (
          <tr key={place} style={{ "--share": `${100 * share}%` } as CSSProperties}>
            <th scope="row" title={name}>
              {name}
            </th>
            {cells.map((cell, column) => (
              <td key={headers[column + 1]}>
                {seed === undefined ? (
                  cell
                ) : (
                  <LinkButton title="Open a fight in which it failed" onClick={() => open(seed)}>
                    {cell}
                  </LinkButton>
                )}
              </td>
            ))}
          </tr>
        ))}
    </ResultTable>
  ));
}

export function FightsView({
  found: { variant, seed, measures, outcome },
  isStale,
}: {
  found: ToolResult<"fights">;
  isStale: boolean;
}) {
  const {
    reports,
    differences: [difference],
    baseline,
    missedTargetError,
  } = outcome;
  const report = reports.at(-1) as Report;
  const { goal, metrics, iterations, fights } = report;
  const name = variant.graph.name || UNTITLED;
  const names = baseline ? [baseline.name, name] : [name];
  const unlessStale = (run: () => void) => perform({ label: "", blocked: () => (isStale ? STALE : undefined), run });
  const open = (own: number) => unlessStale(() => debugFight(variant, own));
  const [highlighted, onHighlight] = useState<number | null>(null);
  const causeProps: CauseViewProps = {
    report,
    highlighted,
    onHighlight,
    onOpen: (cause, example) => unlessStale(() => debugCause(variant, cause, example)),
  };
  const hasMap = report.badFights > 0 && metrics.distance.max > 0;
  const figures = keyFiguresOf(report, measures);
  return (
    <div className="grow result-columns" data-has-map={hasMap}>
      <div className="column result-main">
        <div className="row headline">
          <strong data-testid="mean">{formatEstimate(metrics[goal])}</strong>
          <span className="grow ellipsis muted" title="The true mean is within this much, with 95% confidence.">
            {MEASURES[goal].title}, 95% sure, over {counted(iterations, "fight")}
          </span>
        </div>
        {figures.length > 0 && (
          <p className="key-figures muted" data-testid="key-figures">
            {figures.map((figure) => (
              <span key={figure}>{figure} </span>
            ))}
          </p>
        )}
        {missedTargetError && (
          <p className="field-problem warning">That is the most fights allowed, and the error is still larger.</p>
        )}
        {difference && baseline && (
          <p data-testid="comparison">
            <VerdictTag verdict={difference.verdict} /> {formatDifference(difference)}{" "}
            <span className="muted">
              beside {baseline.name}
              {baseline.differsIn && `, which has another ${baseline.differsIn}`}
            </span>
          </p>
        )}
        <Histogram report={report} baseline={baseline ? reports[0] : undefined} />
        <div className="row">
          {Object.entries(fights).map(([which, { seed: own, value }]) => (
            <Button
              small
              key={which}
              aria-disabled={isStale}
              title="Open this fight in the debugger"
              data-value={value}
              onClick={() => open(own)}
            >
              {capitalised(which)} <span className="muted">{formatNumber(value)}</span>
            </Button>
          ))}
          <span className="row save-links">
            <SaveLinks
              name={`${name} results`}
              json={() => jsonOf(outcome, names, seed)}
              csv={() => csvOf(outcome, names)}
            />
          </span>
        </div>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard. */}
      <section className="result-side scroll" aria-label="Where it comes from" tabIndex={0}>
        {report.badFights > 0 && <CauseList {...causeProps} />}
        <Tables report={report} open={open} />
      </section>
      {hasMap && <CauseMap graph={variant.graph} {...causeProps} />}
    </div>
  );
}
