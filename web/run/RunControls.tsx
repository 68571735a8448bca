import { simulateCommands } from "../commands/simulate.ts";
import { useResults } from "../results/store.ts";
import { Button } from "../ui/Button.tsx";
import { NumberInput, wholeNumberError } from "../ui/CommitInput.tsx";
import "./run.css";
import {
  ArrowDownToDot,
  ChartColumn,
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  Pause,
  Play,
  RotateCcw,
  Square,
} from "lucide-react";
import { playAction, runCommands } from "../commands/run.ts";
import { LiveSwitch } from "../live/LiveSwitch.tsx";
import { useLive } from "../live/store.ts";
import { deferred } from "../ui/deferred.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { Select } from "../ui/Select.tsx";
import { WithTooltip } from "../ui/WithTooltip.tsx";
import { configure } from "./connection.ts";
import { SPEEDS, useRun } from "./store.ts";

const ConnectionState = deferred(async () => (await import("../live/ConnectionState.tsx")).ConnectionState);

function MockControls() {
  const speed = useRun((state) => state.settings.speed);
  const seed = useRun((state) => state.seed);
  return (
    <>
      <Select
        large
        label="Speed"
        className="speed"
        value={String(speed)}
        options={SPEEDS.map((option) => [String(option), `${option}×`])}
        onChange={(value) => configure({ speed: Number(value) })}
      />
      <WithTooltip text="The same seed gives the same run, here and with bough run. A change counts from the next start.">
        <span className="row seed">
          <span className="muted">Seed</span>
          <NumberInput
            label="Seed"
            inputMode="numeric"
            value={seed}
            validate={wholeNumberError}
            onCommit={(value) => {
              useRun.setState({ seed: value });
              useResults.setState({ seed: value });
            }}
          />
        </span>
      </WithTooltip>
      <WithTooltip text="Plays many fights, to compare and tune the graph.">
        <Button className="simulate" onClick={simulateCommands.fights.run}>
          <ChartColumn size={14} />
          Simulate
        </Button>
      </WithTooltip>
    </>
  );
}

export function RunControls() {
  const action = useRun(playAction);
  const isLive = useLive((state) => state.isLive);
  const Icon = action === "Pause" ? Pause : Play;
  return (
    <div className="row run-controls" role="toolbar" aria-label="Controls">
      <Button primary className="play" onClick={runCommands.play.run}>
        <Icon size={13} fill="currentColor" />
        {action}
      </Button>
      <IconButton icon={RotateCcw} command={runCommands.restart} />
      <IconButton icon={Square} command={runCommands.stop} />
      <span className="rule" />
      <IconButton icon={ChevronFirst} command={runCommands.previousAction} />
      <IconButton icon={ChevronLeft} command={runCommands.previousTick} />
      <IconButton icon={ArrowDownToDot} command={runCommands.nextNode} />
      <IconButton icon={ChevronRight} command={runCommands.nextTick} />
      <IconButton icon={ChevronLast} command={runCommands.nextAction} />
      <span className="rule" />
      <LiveSwitch />
      {isLive ? <ConnectionState /> : <MockControls />}
    </div>
  );
}
