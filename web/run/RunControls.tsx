import { simulating } from "../commands/simulating.ts";
import { useResults } from "../results/store.ts";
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
import { playAction, running } from "../commands/running.ts";
import { LiveSwitch } from "../live/LiveSwitch.tsx";
import { useLive } from "../live/store.ts";
import { CommitInput, wholeNumberFault } from "../ui/CommitInput.tsx";
import { deferred } from "../ui/deferred.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { Select } from "../ui/Select.tsx";
import { Tip } from "../ui/Tip.tsx";
import { configure } from "./client.ts";
import { SPEEDS, useRun } from "./store.ts";

const ConnectionState = deferred(async () => (await import("../live/ConnectionState.tsx")).ConnectionState);

function Pace() {
  const speed = useRun((state) => state.settings.speed);
  const seed = useRun((state) => state.seed);
  return (
    <>
      <Select
        label="Speed"
        className="speed"
        value={String(speed)}
        options={SPEEDS.map((option) => [String(option), `${option}×`])}
        onChange={(value) => configure({ speed: Number(value) })}
      />
      <Tip text="The same seed gives the same run, here and with bough run. A change counts from the next start.">
        <span className="row seed">
          <span className="muted">Seed</span>
          <CommitInput
            aria-label="Seed"
            inputMode="numeric"
            value={String(seed)}
            fault={wholeNumberFault}
            onCommit={(text) => {
              useRun.setState({ seed: Number(text) });
              useResults.setState({ seed: Number(text) });
            }}
          />
        </span>
      </Tip>
      <Tip text="Plays many fights, to compare and tune the graph.">
        <button type="button" className="button simulate" onClick={simulating.fights.run}>
          <ChartColumn size={14} />
          Simulate
        </button>
      </Tip>
    </>
  );
}

export function RunControls() {
  const action = useRun(playAction);
  const isLive = useLive((state) => state.isLive);
  const Icon = action === "Pause" ? Pause : Play;
  return (
    <div className="run-controls" role="toolbar" aria-label="Controls">
      <button type="button" className="button primary play" onClick={running.play.run}>
        <Icon size={13} fill="currentColor" />
        {action}
      </button>
      <IconButton icon={RotateCcw} command={running.restart} />
      <IconButton icon={Square} command={running.stop} />
      <span className="rule" />
      <IconButton icon={ChevronFirst} command={running.previousAction} />
      <IconButton icon={ChevronLeft} command={running.previousTick} />
      <IconButton icon={ArrowDownToDot} command={running.nextNode} />
      <IconButton icon={ChevronRight} command={running.nextTick} />
      <IconButton icon={ChevronLast} command={running.nextAction} />
      <span className="rule" />
      <LiveSwitch />
      {isLive ? <ConnectionState /> : <Pace />}
    </div>
  );
}
