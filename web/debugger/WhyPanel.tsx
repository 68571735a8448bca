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
import { glowOf } from "../canvas/light.ts";
import { running } from "../commands/running.ts";
import { revealKey, useCallKey, useCallKeys } from "../document/calls.ts";
import { useShown } from "../run/store.ts";
import { Code } from "../ui/Code.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { VerdictIcon } from "./VerdictIcon.tsx";

const settingsOf = ({ type, when, params, disabled }: GraphNode) => JSON.stringify([type, when, params, disabled]);

function Values({ breakdown: { field, of, rows } }: { breakdown: Explanation["breakdowns"][number] }) {
  // That `player` is the player goes without saying.
  const shown = rows
    .map((row, place) => ({ ...row, place }))
    .filter(({ text, depth }) => depth === 0 || text !== "player");
  if (shown.length === 0) return null;
  return (
    <ul className="values" aria-label={`Values in ${field}`}>
      {of && <li className="muted ellipsis">In {of}:</li>}
      {shown.map(({ text, depth, value, deciding, skipped, place }) => (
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

/** What became of the selected node at the moment on show, and why. */
export function WhyPanel({ node }: { node: GraphNode }) {
  const nodeId = node.id;
  const shown = useShown();
  const callKey = useCallKey();
  const calls = useCallKeys().filter((call) => actorKeyOf(call) === actorKeyOf(callKey));
  if (shown === null) return null;
  const key = keyOf(callKey, nodeId);
  const { verdict, sentence, causeKey, breakdowns, why } = shown.explain(key);
  const glow = shown.isRunning(key) ? glowOf(shown, key, 0) : verdict;
  const counts = shown.counts.get(key);
  const reasons = counts?.reasons.toSorted(([, a], [, b]) => b - a) ?? [];
  const { instant, moment } = shown.view;
  const asItRan = shown.words.index.at(key)?.node;
  const isPaused = shown.view.activity === "paused";
  return (
    <section className="stack why" aria-label="Why" data-verdict={glow ?? verdict}>
      <div className="row">
        <VerdictIcon glow={glow ?? verdict} />
        <h3 className="heading nowrap figures">At {shown.time.toFixed(2)} s</h3>
        <span className="muted figures grow why-counts" data-testid="counts">
          reached {grouped(counts?.reached ?? 0)} · fired {grouped(counts?.fired ?? 0)} · failed{" "}
          {grouped(counts?.failed ?? 0)}
        </span>
        <span className="row why-jumps">
          <IconButton small icon={SkipBack} command={running.previousFiring} />
          <IconButton small icon={SkipForward} command={running.nextFiring} />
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
          {counts?.lastFiredAt === shown.time && verdict !== "fired" && (
            <LinkButton onClick={running.previousFiring.run}>It fired in an earlier one.</LinkButton>
          )}
        </p>
      )}
      {isPaused && causeKey && (
        <button type="button" className="link ellipsis" onClick={() => revealKey(causeKey)}>
          Go to {shown.words.name(causeKey)}
        </button>
      )}
      {isPaused && isWait(why) && (
        <LinkButton onClick={running.previousAction.run}>Go back to when that cast was chosen</LinkButton>
      )}
      {breakdowns.map((breakdown) => (
        <Values key={`${breakdown.of} ${breakdown.field}`} breakdown={breakdown} />
      ))}
      {reasons.length > 0 && (
        <p className="muted figures why-reasons">
          Failures so far: {reasons.map(([reason, count]) => `${reason} (${grouped(count)})`).join(", ")}
        </p>
      )}
    </section>
  );
}
