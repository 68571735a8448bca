import { Save } from "lucide-react";
import { useState } from "react";
import { rounded } from "../../runtime/wording.ts";
import { runCommands, selectedKey } from "../commands/run.ts";
import { command } from "../run/connection.ts";
import type { Playback } from "../run/playback.ts";
import { CommitInput, numberError } from "../ui/CommitInput.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { NextStallButton } from "./Stalls.tsx";

/** Moves through the whole recording, whichever tab is open. */
export function Scrubber({ playback }: { playback: Playback }) {
  // The thumb follows the pointer at once. The host's answer comes a frame later.
  const [held, setHeld] = useState<number | null>(null);
  const { range, moment } = playback.view;
  const seek = (tick: number) => {
    setHeld(tick);
    command({ type: "seek", to: { tick } });
  };
  return (
    <div className="row grow scrubber">
      {range.firstTick > 0 && (
        <span className="dropped" title="The oldest part is past the memory cap, or was skipped on the way here.">
          First {rounded(range.firstTime, 0)} s dropped
        </span>
      )}
      <NextStallButton playback={playback} />
      <input
        type="range"
        className="grow"
        aria-label="Moment"
        aria-valuetext={`${rounded(playback.time)} s`}
        min={range.firstTick}
        max={range.lastTick}
        value={held ?? moment.tick}
        onChange={({ target }) => seek(target.valueAsNumber)}
        onPointerUp={() => setHeld(null)}
        onKeyUp={() => setHeld(null)}
        onBlur={() => setHeld(null)}
      />
      <CommitInput
        className="small tabular"
        label="Time in seconds"
        value={playback.view.clock.toFixed(2)}
        validate={numberError}
        onFocus={({ target }) => {
          // Both stop the number from changing. In a live game, a pause would stop the character too.
          command(playback.view.remote ? { type: "seek", to: { tick: moment.tick } } : { type: "pause" });
          target.select();
        }}
        onCommit={(text) => command({ type: "seek", to: { time: Number(text), key: selectedKey() } })}
      />
      <span className="muted tabular nowrap">of {Math.max(0, range.lastTime).toFixed(2)} s</span>
      <IconButton small icon={Save} command={runCommands.saveRecording} />
    </div>
  );
}
