import "./why.css";
import { SkipBack, SkipForward } from "lucide-react";
import { type Breakdown, showReading } from "../../runtime/debug/breakdown.ts";
import { idsOf, keyOf } from "../../runtime/engine/keys.ts";
import { isWait } from "../../runtime/recording/tally.ts";
import { grouped } from "../../runtime/wording.ts";
import { glowOf } from "../canvas/light.ts";
import { running } from "../commands/running.ts";
import { callKeysOf, revealKey, useCallKey } from "../document/calls.ts";
import { useGraph, useTreeName } from "../document/store.ts";
import { useShown } from "../run/store.ts";
import { Code } from "../ui/Code.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { Select } from "../ui/Select.tsx";
import { VerdictIcon } from "./VerdictIcon.tsx";

const MOST_CALLS = 200;

/** A condition that held is not why a node failed, so then no term of it is marked. */
function Values({ breakdown: { field, rows }, failed }: { breakdown: Breakdown; failed: boolean }) {
  const marks = rows[0]?.value === false || (rows[0]?.value === true && !failed);
  // That `player` is the player goes without saying.
  const shown = rows
    .map((row, place) => ({ ...row, place }))
    .filter(({ text, depth }) => depth === 0 || text !== "player");
  return (
    <ul className="values" aria-label={`Values in ${field}`}>
      {shown.map(({ text, depth, value, deciding, skipped, place }) => (
        <li
          key={place}
          className="row"
          data-deciding={marks && deciding}
          data-skipped={skipped}
          title={skipped ? "An earlier term had decided already." : text}
        >
          <span className="grow ellipsis" style={{ paddingLeft: depth * 10 }}>
            <Code text={text.slice(0, 200)} />
          </span>
          {marks && deciding && <span className="decides">decides</span>}
          <code className="ellipsis value" data-value={String(value)}>
            {showReading(value)}
          </code>
        </li>
      ))}
    </ul>
  );
}

/** What became of the selected node at the moment on show, and why. */
export function WhyPanel({ nodeId }: { nodeId: string }) {
  const shown = useShown();
  const callKey = useCallKey();
  const calls = callKeysOf(useGraph(), useTreeName());
  if (shown === null) return null;
  const key = keyOf(callKey, nodeId);
  const { verdict, sentence, causeKey, breakdowns, why } = shown.explain(key);
  const glow = shown.isRunning(key) ? glowOf(shown, key, 0) : verdict;
  const counts = shown.counts.get(key);
  const reasons = counts?.reasons.toSorted(([, a], [, b]) => b - a) ?? [];
  const isPaused = shown.view.activity === "paused";
  return (
    <section className="why" aria-label="Why" data-verdict={glow ?? verdict}>
      <div className="row">
        <VerdictIcon glow={glow ?? verdict} />
        <h3 className="heading grow figures">At {shown.time.toFixed(2)} s</h3>
        <span className="muted figures" data-testid="counts">
          reached {grouped(counts?.reached ?? 0)} · fired {grouped(counts?.fired ?? 0)} · failed{" "}
          {grouped(counts?.failed ?? 0)}
        </span>
        <span className="row why-jumps">
          <IconButton small icon={SkipBack} command={running.previousFiring} />
          <IconButton small icon={SkipForward} command={running.nextFiring} />
        </span>
      </div>
      {calls.length > 1 && (
        <Select
          className="small"
          label="Call"
          value={callKey}
          options={calls.slice(0, MOST_CALLS).map((call) => [call, `Called by ${idsOf(call).join(" › ")}`])}
          onChange={(call) => revealKey(keyOf(call, nodeId))}
        />
      )}
      <p data-testid="why">{sentence}</p>
      {isPaused && causeKey && (
        <button type="button" className="link ellipsis" onClick={() => revealKey(causeKey)}>
          Go to “{shown.explainer.title(causeKey)}”
        </button>
      )}
      {isPaused && isWait(why) && (
        <button type="button" className="link" onClick={running.previousAction.run}>
          Go back to when that cast was chosen
        </button>
      )}
      {breakdowns.map((breakdown) => (
        <Values key={breakdown.field} breakdown={breakdown} failed={verdict !== "fired" && verdict !== "running"} />
      ))}
      {reasons.length > 0 && (
        <p className="muted figures why-reasons">
          Failures so far: {reasons.map(([reason, count]) => `${reason} ${grouped(count)}`).join(", ")}
        </p>
      )}
    </section>
  );
}
