import { Download } from "lucide-react";
import { useState } from "react";
import { eventText } from "../../debugger/recording/log-text.ts";
import type { JournalLine } from "../../debugger/recording/tally.ts";
import { nodeIdOf } from "../../runtime/engine/keys.ts";
import { runCommands } from "../commands/run.ts";
import { revealKey } from "../document/calls.ts";
import { revealNode } from "../document/store.ts";
import { command } from "../run/connection.ts";
import type { Playback } from "../run/playback.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { Select } from "../ui/Select.tsx";

/** Each shows the lines of its level and of those after it. */
const LEVELS = Object.entries({
  game: "Everything",
  info: "The graph's lines",
  warning: "Warnings and errors",
  error: "Errors",
});
const rankOf = (level: string) => LEVELS.findIndex(([name]) => name === level);

function visit(line: JournalLine): void {
  command({ type: "seek", to: { time: line.time } });
  if (line.type === "cast" && line.node !== "") revealKey(line.node);
  if (line.type === "log") revealNode(line.nodeId);
}

/** The lines up to the current moment, the newest at the bottom. */
export function LogPanel({ playback }: { playback: Playback }) {
  const [level, setLevel] = useState("game");
  const moment = playback.view.moment;
  if (!moment.journal.length)
    return <p className="empty">Casts, damage and the lines of Log nodes show here during a run.</p>;
  const { journal } = moment;
  return (
    <div className="log-panel">
      <div className="log scroll">
        <ol>
          {(journal[0]?.serial ?? 1) > 1 && <li className="muted log-more">Go back in time for earlier lines.</li>}
          {journal
            .filter((line) => rankOf(line.type === "log" ? line.level : "game") >= rankOf(level))
            .map((line) => (
              <li key={line.serial}>
                <button
                  type="button"
                  className="row list-row"
                  data-kind={line.type === "log" ? line.level : line.type}
                  onClick={() => visit(line)}
                >
                  <span className="log-time muted tabular">{line.time.toFixed(2)}</span>
                  <span className="grow">{line.type === "log" ? line.message : eventText(line, line.parties)}</span>
                  <code className="muted">
                    {line.type === "log"
                      ? `${line.level} · ${line.nodeId}`
                      : line.type === "cast"
                        ? nodeIdOf(line.node)
                        : ""}
                  </code>
                </button>
              </li>
            ))}
        </ol>
      </div>
      <div className="row log-tools">
        <Select label="Lines to show" value={level} options={LEVELS} onChange={setLevel} />
        <IconButton small icon={Download} command={runCommands.saveLog} />
      </div>
    </div>
  );
}
