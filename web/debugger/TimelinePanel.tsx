import type { PointerEvent } from "react";
import type { Interval, Lane } from "../../debugger/recording/timeline.ts";
import { type Catalog, nameIn } from "../../game/catalog.ts";
import { nodeIdOf } from "../../runtime/engine/keys.ts";
import { rounded } from "../../runtime/wording.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { revealKey } from "../document/calls.ts";
import { useGraph } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { command, configure } from "../run/connection.ts";
import type { Playback } from "../run/playback.ts";
import { useRun } from "../run/store.ts";
import { Select } from "../ui/Select.tsx";
import { StallLane } from "./Stalls.tsx";

const SPANS = [
  ["10", "10 s"],
  ["30", "30 s"],
  ["60", "1 min"],
  ["300", "5 min"],
  ["all", "All"],
] as const;
const RULER_STEPS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 14_400];
const ORDER = { casts: 0, branch: 2, aura: 3 };

/** A spell and the aura of its name share a colour. Steps of the golden angle keep neighbours apart. */
function hueOf(name: string, { spells, auras }: Catalog): number {
  return (245 + 137.5 * [...spells, ...auras].findIndex((item) => item.name === name)) % 360;
}

function LaneRow({ lane: { kind, name, stretches }, playback }: { lane: Lane; playback: Playback }) {
  const { from, to } = playback.view.timeline;
  const percent = (seconds: number) => `${(100 * seconds) / (to - from)}%`;
  const auraName = nameIn(playback.setup.catalog.auras, name);
  const title =
    kind === "casts" ? "Casts" : kind === "aura" ? auraName : name === "1" ? "Running" : `Running, level ${name}`;
  const { byId } = indexOf(useGraph());
  const symbols = useSymbolTable();
  // The graph that ran at the current moment may lack a node that ran at another.
  const branchTitle = (key: string) => {
    const node = byId.get(nodeIdOf(key))?.node;
    return node && !playback.describer.index.at(key) ? symbols.title(node) : playback.describer.title(key);
  };
  const pick = ({ tick, key, what }: Interval) => {
    command({ type: "seek", to: { tick } });
    if (kind !== "aura") revealKey(key ?? what);
  };
  return (
    <div className={`lane ${kind}`}>
      <span className="lane-name ellipsis">{title}</span>
      <div className="lane-track">
        {stretches.map((stretch) => {
          const label = kind === "aura" ? auraName : kind === "branch" ? branchTitle(stretch.what) : stretch.what;
          const start = Math.max(from, stretch.from);
          const style = {
            left: percent(start - from),
            width: percent(Math.min(to, stretch.to) - start),
            "--hue": hueOf(label, playback.setup.catalog),
          };
          const description = `${label} at ${rounded(stretch.from)} s`;
          return (
            <button
              key={`${stretch.tick} ${stretch.what}`}
              type="button"
              className={stretch.to === stretch.from ? "instant" : ""}
              style={style}
              tabIndex={-1}
              aria-label={description}
              title={description}
              onClick={() => pick(stretch)}
            >
              {kind !== "aura" && label.replace(/^Cast /, "")}
            </button>
          );
        })}
      </div>
    </div>
  );
}

export function TimelinePanel({ playback }: { playback: Playback }) {
  const span = useRun((state) => state.settings.timelineSeconds);
  const { from, to, lanes, curves } = playback.view.timeline;
  const share = (time: number) => (time - from) / (to - from);
  const step = RULER_STEPS.find((seconds) => (to - from) / seconds <= 10) ?? 86_400;
  const marks = Array.from({ length: 11 }, (_, index) => (Math.ceil(from / step) + index) * step).filter(
    (time) => share(time) < 0.97,
  );
  const scrub = (event: PointerEvent<HTMLElement>) => {
    if (event.buttons !== 1 || (event.target as Element).closest("button, select, .lane-name")) return;
    if (event.type === "pointerdown") event.currentTarget.setPointerCapture(event.pointerId);
    const track = event.currentTarget.querySelector(".lane-track")?.getBoundingClientRect();
    if (!track || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    // Staying inside the window keeps it from turning under the pointer.
    const along = Math.min(1, Math.max(from > 0 ? 0.01 : 0, (event.clientX - track.left) / track.width));
    command({ type: "seek", to: { time: from + along * (to - from) } });
  };
  const sorted = lanes.filter(({ stretches }) => stretches.length > 0).sort((a, b) => ORDER[a.kind] - ORDER[b.kind]);
  const rows = (wanted: boolean) =>
    sorted
      .filter(({ kind }) => (kind === "casts") === wanted)
      .map((lane) => <LaneRow key={`${lane.kind} ${lane.name}`} lane={lane} playback={playback} />);
  return (
    <div className="timeline scroll">
      <div className="lanes" onPointerDown={scrub} onPointerMove={scrub}>
        <div className="lane ruler">
          <span className="lane-name">
            <Select
              label="Time on show"
              value={String(span ?? "all")}
              options={SPANS}
              onChange={(value) => configure({ timelineSeconds: value === "all" ? null : Number(value) })}
            />
          </span>
          <div className="lane-track tabular">
            {marks.map((time) => (
              <span key={time} style={{ left: `${100 * share(time)}%` }}>
                {time} s
              </span>
            ))}
          </div>
        </div>
        <StallLane playback={playback} />
        {rows(true)}
        <div className="lane curves">
          <span className="lane-name ellipsis">
            {curves.map(({ name }) => (
              <span key={name} data-curve={name}>
                {name}{" "}
              </span>
            ))}
          </span>
          <svg
            className="lane-track"
            viewBox="0 -0.08 1 1.16"
            preserveAspectRatio="none"
            role="img"
            aria-label="Health and resources"
          >
            {curves.map(({ name, points }) => (
              <polyline
                key={name}
                data-curve={name}
                points={points.map(([time, value]) => `${share(time)},${1 - value}`).join(" ")}
              />
            ))}
          </svg>
        </div>
        {rows(false)}
        <div className="playhead" style={{ "--at": share(playback.view.clock) } as object} />
      </div>
    </div>
  );
}
