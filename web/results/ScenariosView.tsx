import { capitalised, counted } from "../../runtime/wording.ts";
import { csvOfScenarios, jsonOfScenarios } from "../../tools/simulation/export.ts";
import { formatDifference, formatEstimate } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import { UNTITLED } from "../storage/export.ts";
import { CaveatList } from "./CaveatList.tsx";
import { ResultTable } from "./ResultTable.tsx";
import { SaveLinks } from "./SaveLinks.tsx";
import type { ToolResult } from "./store.ts";
import { VerdictTag } from "./VerdictTag.tsx";

export function ScenariosView({ found: { variant, seed, outcome } }: { found: ToolResult<"scenarios"> }) {
  const { scenarios, conclusions, baseline, goal, fights } = outcome;
  const [conclusion] = conclusions;
  const { title } = MEASURES[goal];
  const name = variant.graph.name || UNTITLED;
  const names = baseline ? [baseline.name, name] : [name];
  const columns = baseline ? [`Baseline's ${title}`, `This graph's ${title}`, "Difference", "Verdict"] : [title];
  return (
    <>
      <div className="row result-summary">
        {conclusion ? (
          <p className="grow scenario-conclusion" data-testid="conclusion">
            <VerdictTag verdict={conclusion.verdict} /> {conclusion.text}
          </p>
        ) : (
          <p className="grow muted">To test a change in all of these, pin the graph, edit it and compare again.</p>
        )}
        <SaveLinks
          name={`${name} scenarios`}
          json={() => jsonOfScenarios(outcome, names, seed)}
          csv={() => csvOfScenarios(outcome, names)}
        />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard. */}
      <section className="grow result-page scroll scenarios" aria-label="Scenarios" tabIndex={0}>
        <ResultTable label="Each scenario" headers={[`Scenario, ${counted(fights, "fight")} each`, ...columns]}>
          {scenarios.map(({ name: scenario, graphs: [first, second] }) => (
            <tr key={scenario}>
              <th scope="row">{capitalised(scenario)}</th>
              <td>{first && formatEstimate(first.estimate)}</td>
              {second?.difference && (
                <>
                  <td>{formatEstimate(second.estimate)}</td>
                  <td>{formatDifference(second.difference)}</td>
                  <td>
                    <VerdictTag verdict={second.difference.verdict} />
                  </td>
                </>
              )}
            </tr>
          ))}
        </ResultTable>
        {baseline && (
          <p className="field-help">
            Compared with {baseline.name}
            {baseline.differsIn && `, which has another ${baseline.differsIn}`}. Intervals are 95% sure.
          </p>
        )}
        {scenarios.flatMap(({ name: scenario, graphs }) =>
          graphs.map(({ caveats }, index) => {
            const of = capitalised(scenario) + (baseline && index === 0 ? ", in the baseline" : "");
            return <CaveatList key={of} caveats={caveats} of={of} className="result-note" />;
          }),
        )}
      </section>
    </>
  );
}
