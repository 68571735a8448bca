import { nodeIdOf } from "../../runtime/engine/keys.ts";
import type { JournalLine } from "../../runtime/recording/tally.ts";
import { revealKey } from "../document/calls.ts";
import { revealNode } from "../document/store.ts";
import { command } from "../run/client.ts";
import { useShown } from "../run/store.ts";
import { journalText } from "./journal-text.ts";

function visit(line: JournalLine): void {
  command({ type: "seek", to: { time: line.time } });
  if (line.type === "cast") revealKey(line.node);
  if (line.type === "log") revealNode(line.nodeId);
}

/** The lines up to the moment on show, the newest at the bottom. */
export function LogPanel() {
  const moment = useShown()?.view.moment;
  if (!moment?.journal.length)
    return <p className="empty">Casts, damage and the lines of Log nodes show here during a run.</p>;
  const { journal, record } = moment;
  return (
    <div className="log scroll">
      <ol>
        {(journal[0]?.serial ?? 1) > 1 && <li className="muted log-more">Go back in time for earlier lines.</li>}
        {journal.map((line) => (
          <li key={line.serial}>
            <button
              type="button"
              className="row"
              data-kind={line.type === "log" ? line.level : line.type}
              onClick={() => visit(line)}
            >
              <span className="log-time muted figures">{line.time.toFixed(2)}</span>
              <span className="grow">{journalText(line, record.frame)}</span>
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
  );
}
