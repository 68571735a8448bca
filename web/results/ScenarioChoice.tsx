import { Popover } from "radix-ui";
import { useState } from "react";
import { capitalised } from "../../runtime/wording.ts";
import {
  DEFAULT_SCENARIOS,
  type ScenarioChange,
  scenarioChangeError,
  scenarioName,
} from "../../tools/simulation/scenario-variants.ts";
import { useGraph } from "../document/store.ts";
import { scenarioOf } from "../edits/pack-and-scenario.ts";
import { notifyError } from "../shell/notices.ts";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/Checkbox.tsx";
import { NumberInput } from "../ui/CommitInput.tsx";
import { useResults } from "./store.ts";

const OFFERED: readonly ScenarioChange[] = [{}, ...DEFAULT_SCENARIOS];

const isSame = (a: ScenarioChange) => (b: ScenarioChange) => a.length === b.length && a.targets === b.targets;

function NewScenario({ seconds, onAdd }: { seconds: number; onAdd(change: ScenarioChange): void }) {
  const [change, setChange] = useState({ length: seconds, targets: 2 });
  const add = () => {
    const error = scenarioChangeError(change);
    if (error === undefined) onAdd(change);
    else notifyError(error);
  };
  return (
    <Popover.Root>
      <Popover.Trigger className="link">Add another</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating fight-length"
          aria-label="New scenario"
          sideOffset={6}
          collisionPadding={8}
        >
          {(["length", "targets"] as const).map((key) => {
            const label = key === "length" ? "Length, in seconds" : "Targets";
            return (
              <span key={key} className="row">
                <span className="grow">{label}</span>
                <NumberInput
                  label={label}
                  value={change[key]}
                  onCommit={(value) => setChange({ ...change, [key]: value })}
                />
              </span>
            );
          })}
          <Popover.Close asChild>
            <Button small primary onClick={add}>
              Add
            </Button>
          </Popover.Close>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** Which scenarios to play. One that the user added goes when it is unchecked. */
export function ScenarioChoice() {
  const seconds = Number(scenarioOf(useGraph()).duration ?? 60);
  const chosen = useResults((state) => state.scenarios) ?? DEFAULT_SCENARIOS;
  const listed = [...OFFERED, ...chosen.filter((change) => !OFFERED.some(isSame(change)))];
  const choose = (change: ScenarioChange, isChosen: boolean) => {
    const all = listed.some(isSame(change)) ? listed : [...listed, change];
    useResults.setState({
      scenarios: all.filter((one) => (isSame(change)(one) ? isChosen : chosen.some(isSame(one)))),
    });
  };
  return (
    <fieldset className="row toolbar result-bar scenario-choice" aria-label="Scenarios to play">
      {listed.map((change) => (
        <Checkbox
          key={`${change.length} ${change.targets}`}
          checked={chosen.some(isSame(change))}
          onChange={(isChosen) => choose(change, isChosen)}
        >
          {capitalised(scenarioName(change, seconds))}
        </Checkbox>
      ))}
      <NewScenario seconds={seconds} onAdd={(change) => choose(change, true)} />
    </fieldset>
  );
}
