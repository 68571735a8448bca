import { TriangleAlert } from "lucide-react";
import { describeExtent, STALL_KINDS, type Stall } from "../../game/host/stalls/stall.ts";
import { counted } from "../../runtime/wording.ts";
import { revealKey } from "../document/calls.ts";
import { command } from "../run/connection.ts";
import type { Playback } from "../run/playback.ts";
import { Button, LinkButton } from "../ui/Button.tsx";

/** Seconds. A stall that goes on is brought up to date only at each try. */
const LAG = 5;
const MOST_LISTED = 5;

interface Props {
  playback: Playback;
}

export function subjectOf({ key, unit }: Stall, { describer }: Playback): string {
  return `${describer.name(key)}${unit === undefined ? "" : ` of ${unit}`}`;
}

/** The stall that the moment on show is in. */
export function stallAt({ view, time }: Playback): Stall | undefined {
  const isLatest = view.canStep && view.moment.tick === view.range.lastTick;
  return view.stalls.near.findLast(({ from, until }) => from <= time && time <= until + (isLatest ? LAG : 0));
}

/** Goes a moment into the stall, where its node is sure to have begun. */
function goTo({ from, key }: Stall): void {
  command({ type: "seek", to: { time: from + 0.5 } });
  revealKey(key);
}

/** The timeline's marks. */
export function StallLane({ playback }: Props) {
  const { from, to } = playback.view.timeline;
  const stalls = playback.view.stalls.near.filter((stall) => stall.until > from && stall.from < to);
  if (stalls.length === 0) return null;
  const percent = (seconds: number) => `${(100 * seconds) / (to - from)}%`;
  return (
    <div className="lane stalls">
      <span className="lane-name">Stalls</span>
      <div className="lane-track">
        {stalls.map((stall) => {
          const start = Math.max(from, stall.from);
          const description = `${subjectOf(stall, playback)} stalled ${describeExtent(stall)}. ${stall.reason}`;
          return (
            <button
              key={`${stall.key} ${stall.from}`}
              type="button"
              style={{ left: percent(start - from), width: percent(Math.min(to, stall.until) - start) }}
              aria-label={description}
              title={description}
              onClick={() => goTo(stall)}
            >
              {playback.describer.title(stall.key)}: {STALL_KINDS[stall.kind]}
            </button>
          );
        })}
      </div>
    </div>
  );
}

/** It shows whichever tab is open, and however little of the run the timeline has. */
export function NextStallButton({ playback }: Props) {
  const { count, near } = playback.view.stalls;
  const next = near.find(({ from }) => from > Math.max(playback.time, playback.view.range.firstTime)) ?? near[0];
  if (next === undefined) return null;
  return (
    <Button small className="quiet next-stall" title="Go to the next stall" onClick={() => goTo(next)}>
      <TriangleAlert size={13} />
      {counted(count, "stall")}
    </Button>
  );
}

/** For the result of a run. */
export function StallList({ playback }: Props) {
  const stalls = playback.view.outcome.result?.stalls ?? [];
  return (
    <>
      {stalls.slice(0, MOST_LISTED).map((stall) => (
        <p key={`${stall.key} ${stall.from}`} className="field-problem warning" data-testid="stall">
          {subjectOf(stall, playback)} stalled {describeExtent(stall)}. {stall.reason}{" "}
          <LinkButton onClick={() => goTo(stall)}>Go there</LinkButton>
        </p>
      ))}
      {stalls.length > MOST_LISTED && (
        <p className="muted">And {counted(stalls.length - MOST_LISTED, "more stall")}.</p>
      )}
    </>
  );
}
