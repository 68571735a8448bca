import { Eye, LandPlot, Timer } from "lucide-react";
import { actorKeyOf } from "../../runtime/engine/keys.ts";
import { revealKey } from "../document/calls.ts";
import type { Playback } from "../run/playback.ts";
import { VirtualList } from "../ui/VirtualList.tsx";

const soonest = (dueAt: number | null) => dueAt ?? Number.MAX_VALUE;

/** The triggers that have yet to go off, the soonest first. */
export function PendingList({ playback }: { playback: Playback }) {
  const { pending = [], actors = [] } = playback.view.moment.record;
  const listed = pending.toSorted((a, b) => soonest(a.dueAt) - soonest(b.dueAt));
  return (
    <section className="column pending" aria-label="Timers and triggers">
      <h3 className="heading">Timers and triggers</h3>
      <VirtualList label="Waiting" items={listed} rowHeight={21} empty={<p className="muted">None is waiting.</p>}>
        {({ key, dueAt, note }) => {
          const Icon = dueAt !== null ? Timer : note === "zone" ? LandPlot : Eye;
          const owner = actors.find((actor) => actor.key === actorKeyOf(key))?.name;
          const name = playback.describer.index.at(key)?.node.params?.name;
          return (
            <button type="button" className="row list-row state-row" onClick={() => revealKey(key)}>
              <Icon size={12} className="muted" />
              <span className="grow">
                {playback.describer.title(key)}{" "}
                <span className="muted">{[name, owner].filter(Boolean).join(", ")}</span>
              </span>
              <span className="tabular state-value">
                {dueAt === null
                  ? "watching"
                  : dueAt < playback.time
                    ? "overdue"
                    : `${(dueAt - playback.time).toFixed(1)} s`}
              </span>
            </button>
          );
        }}
      </VirtualList>
    </section>
  );
}
