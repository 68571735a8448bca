import type { GraphNode } from "../../runtime/graph/graph.ts";
import { LinkButton } from "../ui/Button.tsx";
import { LongSelect } from "../ui/LongSelect.tsx";
import "./why.css";
import { SkipBack, SkipForward } from "lucide-react";
import { showReading } from "../../debugger/breakdown.ts";
import type { Explanation } from "../../debugger/explain.ts";
import { isWait } from "../../debugger/recording/tally.ts";
import { actorKeyOf, idsOf, keyOf } from "../../runtime/engine/keys.ts";
import { grouped } from "../../runtime/wording.ts";
import { highlightOf } from "../canvas/card-status.ts";
import { runCommands } from "../commands/run.ts";
import { revealKey, useCallKey, useCallKeys } from "../document/calls.ts";
import { usePlayback } from "../run/store.ts";
import { Code } from "../ui/Code.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { VerdictIcon } from "./VerdictIcon.tsx";

const settingsOf = ({ type, when, params, disabled }: GraphNode) => JSON.stringify([type, when, params, disabled]);

function Values({ breakdown: { field, of, rows } }: { breakdown: Explanation["breakdowns"][number] }) {
  // That `player` is the player goes without saying.
  const visible = rows
    .map((row, place) => ({ ...row, place }))
    .filter(({ text, depth }) => depth === 0 || text !== "player");
  if (visible.length === 0) return null;
  return (
    <ul className="values" aria-label={`Values in ${field}`}>
      {of && <li className="muted ellipsis">In {of}:</li>}
      {visible.map(({ text, depth, value, deciding, skipped, place }) => (
        <li
          key={place}
          className="row"
          data-deciding={deciding}
          data-skipped={skipped}
          title={skipped ? "An earlier term had decided already." : text}
        >
          <span className="grow ellipsis" style={{ paddingLeft: depth * 10 }}>
            <Code text={text.slice(0, 200)} />
          </span>
          {deciding && <span className="decides">decides</span>}
          <code className="ellipsis value" data-value={String(value)}>
            {showReading(value)}
          </code>
        </li>
      ))}
    </ul>
  );
}

/** What became of the selected node at the current moment, and why. */
export function WhyPanel({ node }: { node: GraphNode }) {
  const nodeId = node.id;
  const playback = usePlayback();
  const callKey = useCallKey();
  const calls = useCallKeys().filter((call) => actorKeyOf(call) === actorKeyOf(callKey));
  if (playback === null) return null;
  const key = keyOf(callKey, nodeId);
  const { verdict, sentence, causeKey, breakdowns, why } = playback.explain(key);
  const highlight = playback.isRunning(key) ? highlightOf(playback, key, 0) : verdict;
  const counts = playback.counts.get(key);
  const reasons = counts?.reasons.toSorted(([, a], [, b]) => b - a) ?? [];
  const { instant, moment } = playback.view;
  const asItRan = playback.describer.index.at(key)?.node;
  const isPaused = playback.view.activity === "paused";
  return (
    <section className="stack why" aria-label="Why" data-verdict={highlight ?? verdict}>
      <div className="row">
        <VerdictIcon highlight={highlight ?? verdict} />
        <h3 className="heading nowrap tabular">At {playback.time.toFixed(2)} s</h3>
        <span className="muted tabular grow why-counts" data-testid="counts">
          reached {grouped(counts?.reached ?? 0)} · fired {grouped(counts?.fired ?? 0)} · failed{" "}
          {grouped(counts?.failed ?? 0)}
        </span>
        <span className="row why-jumps">
          <IconButton small icon={SkipBack} command={runCommands.previousFiring} />
          <IconButton small icon={SkipForward} command={runCommands.nextFiring} />
        </span>
      </div>
      {calls.length > 1 && (
        <LongSelect
          label="Call"
          value={callKey}
          options={calls.map((call) => [
            call,
            call === actorKeyOf(call) ? "Its own tree" : `Called by ${idsOf(call).join(" › ")}`,
          ])}
          onChange={(call) => revealKey(keyOf(call, nodeId))}
        />
      )}
      <p data-testid="why">{sentence}</p>
      {asItRan && settingsOf(asItRan) !== settingsOf(node) && (
        <p className="muted">This tick ran the node as it was before your edit.</p>
      )}
      {isPaused && instant.last > instant.first && (
        <p className="muted">
          This is tick {moment.tick - instant.first + 1} of {instant.last - instant.first + 1} at this instant.{" "}
          {counts?.lastFiredAt === playback.time && verdict !== "fired" && (
            <LinkButton onClick={runCommands.previousFiring.run}>It fired in an earlier one.</LinkButton>
          )}
        </p>
      )}
      {isPaused && causeKey && (
        <button type="button" className="link ellipsis" onClick={() => revealKey(causeKey)}>
          Go to {playback.describer.name(causeKey)}
        </button>
      )}
      {isPaused && isWait(why) && (
        <LinkButton onClick={runCommands.previousAction.run}>Go back to when that cast was chosen</LinkButton>
      )}
      {breakdowns.map((breakdown) => (
        <Values key={`${breakdown.of} ${breakdown.field}`} breakdown={breakdown} />
      ))}
      {reasons.length > 0 && (
        <p className="muted tabular">
          Failures so far: {reasons.map(([reason, count]) => `${reason} (${grouped(count)})`).join(", ")}
        </p>
      )}
    </section>
  );
}
