import { Pin } from "lucide-react";
import { Popover } from "radix-ui";
import { useMemo } from "react";
import { withScenarioKeys } from "../../adapters/mock/built-ins.ts";
import { fittingMeasures } from "../../tools/simulation/fitting-measures.ts";
import { GOALS, MEASURES, type Measure } from "../../tools/simulation/measures.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { perform } from "../commands/command.ts";
import { simulateCommands } from "../commands/simulate.ts";
import { edit, useGraph } from "../document/store.ts";
import { scenarioOf } from "../edits/pack-and-scenario.ts";
import { useStorage } from "../storage/state.ts";
import { Button } from "../ui/Button.tsx";
import { NumberInput, wholeNumberError } from "../ui/CommitInput.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { SegmentedControl } from "../ui/SegmentedControl.tsx";
import { type Option, Select } from "../ui/Select.tsx";
import { PINNED } from "./baseline.ts";
import { useResults } from "./store.ts";
import { requestCancel } from "./tasks.ts";

const COUNTS = [20, 100, 1000, 2000, 10_000, 100_000].map(
  (count): Option => [String(count), `${count.toLocaleString("en-US")} fights`],
);
const ERRORS = ["1%", "0.3%", "0.1%", "0.03%"].map((error): Option => [error, `Until ±${error}`]);
const VERBS = {
  fights: "Simulate",
  scenarios: "Compare",
  weights: "Measure",
  rows: "Weigh",
  sweep: "Plot",
  suggest: "Search",
};
const BUDGETS = [10, 30, 60, 120, 300, 900].map(
  (seconds): Option => [String(seconds), `Up to ${seconds < 60 ? `${seconds} s` : `${seconds / 60} min`}`],
);

function Length() {
  const { duration = 60, vary = 0 } = scenarioOf(useGraph());
  const seed = useResults((state) => state.seed);
  const field = (label: string, key: string, value: unknown) => (
    <span className="row">
      <span className="grow">{label}</span>
      <NumberInput
        label={label}
        value={value}
        onCommit={(value) => edit((graph) => ({ graph: withScenarioKeys(graph, { [key]: value }) }))}
      />
    </span>
  );
  return (
    <Popover.Root>
      <Popover.Trigger className="button small tabular" aria-label="Length and seed">
        {String(duration)}
        {vary ? ` ± ${vary}` : ""} s
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating fight-length"
          aria-label="Length and seed"
          sideOffset={6}
          collisionPadding={8}
        >
          {field("Length, in seconds", "duration", duration)}
          {field("Give or take", "vary", vary)}
          <p className="field-help">
            These are the scenario's. A length that varies keeps a rotation from being tuned to one exact end.
          </p>
          <span className="row">
            <span className="grow">Seed of the fights</span>
            <NumberInput
              label="Seed of the fights"
              value={seed}
              validate={wholeNumberError}
              onCommit={(value) => useResults.setState({ seed: value })}
            />
          </span>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function BaselineSelect() {
  const { against, pinned } = useResults();
  const { graphs, currentId } = useStorage();
  const options: Option[] = [
    ["", "No comparison"],
    ...(pinned ? [[PINNED, "Vs. pinned"] as const] : []),
    ...graphs.filter(({ id }) => id !== currentId).map(({ id, name }): Option => [id, `Vs. ${name}`]),
  ];
  return (
    <>
      <Select
        className="against"
        label="Compare with"
        value={against}
        options={options}
        onChange={(value) => useResults.setState({ against: value })}
      />
      <IconButton small icon={Pin} command={simulateCommands.pin} />
    </>
  );
}

function GoalSelect() {
  const goal = useResults((state) => state.goal);
  const graph = useGraph();
  const { mockSetup } = useSymbolTable();
  const [fitting] = useMemo(() => fittingMeasures(graph, mockSetup?.rulebook), [graph, mockSetup]);
  return (
    <Select
      className="goal"
      label="Judge by"
      value={goal ?? fitting}
      options={GOALS.map((name) => [name, MEASURES[name].title])}
      onChange={(value) => useResults.setState({ goal: value as Measure })}
    />
  );
}

export function Toolbar() {
  const { tool, until, budget, working } = useResults();
  const isCounted = tool !== "fights";
  return (
    <div className="row toolbar result-bar" role="toolbar" aria-label="Many fights">
      <SegmentedControl
        label="Tool"
        value={tool}
        options={{
          fights: "Fights",
          scenarios: "Scenarios",
          weights: "Stats",
          rows: "Rows",
          sweep: "Sweep",
          suggest: "Suggest",
        }}
        onChange={(value) => useResults.setState({ tool: value })}
      />
      <Button
        small
        primary={!working}
        className="go"
        onClick={() => (working ? requestCancel() : perform(simulateCommands[tool]))}
      >
        {working ? "Cancel" : VERBS[tool]}
      </Button>
      {tool === "suggest" && (
        <Select
          label="Time budget"
          value={String(budget)}
          options={BUDGETS}
          onChange={(value) => useResults.setState({ budget: Number(value) })}
        />
      )}
      <Select
        label="How many"
        value={isCounted && until.endsWith("%") ? "1000" : until}
        options={isCounted ? COUNTS : [...COUNTS, ...ERRORS]}
        onChange={(value) => useResults.setState({ until: value })}
      />
      <Length />
      <GoalSelect />
      {(tool === "fights" || tool === "scenarios") && <BaselineSelect />}
    </div>
  );
}
