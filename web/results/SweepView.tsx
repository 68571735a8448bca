import { useMemo } from "react";
import { counted } from "../../runtime/wording.ts";
import { formatDifference } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import { type Parameter, parametersOf } from "../../tools/simulation/parameters.ts";
import { defaultRange } from "../../tools/simulation/sweep.ts";
import { useGraph } from "../document/store.ts";
import { useRun } from "../run/store.ts";
import { notify } from "../shell/notices.ts";
import { LinkButton } from "../ui/Button.tsx";
import { NumberInput } from "../ui/CommitInput.tsx";
import { Select } from "../ui/Select.tsx";
import { currentVariant } from "./baseline.ts";
import { CaveatTags } from "./CaveatTags.tsx";
import { Curve } from "./Curve.tsx";
import { ResultTable } from "./ResultTable.tsx";
import { type ToolResult, useResults } from "./store.ts";
import { applyVariant, chosenParameter } from "./tasks.ts";
import { VerdictTag } from "./VerdictTag.tsx";

const marked = ({ owner, text, span: { start, end } }: Parameter) =>
  `${owner}: ${text.slice(0, start)}[${text.slice(start, end)}]${text.slice(end)}`;

/** Which number, and over which values. */
export function SweepChoice() {
  const [graph, settings] = [useGraph(), useRun((state) => state.controls)];
  const parameters = useMemo(() => parametersOf({ graph, settings }), [graph, settings]);
  const { parameter: name, range } = useResults();
  const parameter = chosenParameter(parameters, name);
  if (parameter === undefined)
    return <p className="toolbar result-bar muted">No condition or setting has a number yet.</p>;
  const whole = { ...defaultRange(parameter), ...range };
  return (
    <div className="row toolbar result-bar">
      <Select
        className="grow"
        label="Number to sweep"
        value={parameter.name}
        options={parameters.map((one) => [one.name, marked(one)])}
        onChange={(value) => useResults.setState({ parameter: value, range: {} })}
      />
      {(["from", "to", "step"] as const).map((key) => (
        <span key={key} className="row sweep-bound">
          <span className="muted">{key}</span>
          <NumberInput
            className="small"
            label={`Sweep ${key}`}
            value={whole[key]}
            onCommit={(value) => useResults.setState({ range: { ...whole, [key]: value } })}
          />
        </span>
      ))}
    </div>
  );
}

/** The number is looked up anew, since the graph may have been edited meanwhile. */
function take({ name, owner }: Parameter, value: number): void {
  const parameter = parametersOf(currentVariant()).find((one) => one.name === name);
  if (parameter) applyVariant(parameter.withValue(value));
  notify({
    tone: parameter ? "info" : "error",
    text: parameter ? `${owner} now has ${value}.` : "That number is no longer in the graph.",
  });
}

export function SweepView({ found: { outcome } }: { found: ToolResult<"sweep"> }) {
  const { findings, goal, fights, parameter } = outcome;
  return (
    <div className="grow result-columns">
      <div className="column result-main">
        <p className="muted ellipsis">
          {MEASURES[goal].title} over {counted(fights, "fight")} each. {marked(parameter)}
        </p>
        <Curve sweep={outcome} />
      </div>
      <div className="result-side scroll">
        <ResultTable label="Each value" headers={["Value", `Beside ${parameter.value}`, "Verdict"]}>
          {findings.map(({ value, difference, fault, doesHarm, caveats }) => (
            <tr key={value}>
              <th scope="row">
                <LinkButton onClick={() => take(parameter, value)}>Use {value}</LinkButton>
              </th>
              <td>{difference && formatDifference(difference)}</td>
              <td title={fault ?? undefined}>
                {difference ? <VerdictTag verdict={difference.verdict} /> : "Cannot run"}
                {doesHarm && (
                  <span data-tone="bad" title="The player dies, or an expectation fails, more often.">
                    {" "}
                    harmful
                  </span>
                )}
                <CaveatTags original={outcome} variant={{ caveats }} />
              </td>
            </tr>
          ))}
        </ResultTable>
      </div>
    </div>
  );
}
