import { Check, X } from "lucide-react";
import { caveatsOf } from "../../game/host/caveats.ts";
import { describeOperands } from "../../runtime/expression/operands.ts";
import { capitalised, counted, grouped, rounded } from "../../runtime/wording.ts";
import { CaveatList } from "../results/CaveatList.tsx";
import type { Playback } from "../run/playback.ts";
import { Code } from "../ui/Code.tsx";
import { ObjectiveList, scoreLabel } from "../world/EncounterStatus.tsx";
import { StallList } from "./Stalls.tsx";

/** The result of a run that has ended, in the words of `bough run`. */
export function RunSummary({ playback }: { playback: Playback }) {
  const result = playback.view.outcome.result;
  if (!result) return null;
  const { seconds, metrics, checks, encounter } = result;
  const wasSpectator = encounter !== undefined && metrics.casts + metrics.damage + metrics.damageTaken === 0;
  return (
    <section className="summary tabular" aria-label="Result" data-result={JSON.stringify(result)}>
      <h3 className="heading">
        Result of {rounded(seconds)} s {playback.view.remote ? "in a live game" : `with seed ${playback.setup.seed}`}
      </h3>
      <p hidden={wasSpectator}>
        <strong>{metrics.dps.toFixed(1)} DPS</strong>, {grouped(metrics.damage)} damage
        {metrics.healing > 0 && `, ${grouped(metrics.healing)} healing`}
      </p>
      <p className="muted" hidden={wasSpectator}>
        {counted(metrics.casts, "cast")}, {counted(metrics.kills, "kill")}, {grouped(metrics.damageTaken)} damage taken
        {metrics.looted > 0 && `, ${counted(metrics.looted, "item")} looted`}
      </p>
      {metrics.distance > 0 && (
        <p className="muted">
          {grouped(metrics.distance)} yd walked, stuck {counted(metrics.stuck, "time")}
        </p>
      )}
      {encounter && (
        <>
          <p>
            <strong>
              {[
                capitalised(encounter.result ?? ""),
                ...encounter.scores.map(({ side, points }) => `${scoreLabel(side)} ${grouped(points)}`),
              ]
                .filter(Boolean)
                .join(" · ")}
            </strong>
          </p>
          <ObjectiveList objectives={encounter.objectives} />
        </>
      )}
      <StallList playback={playback} />
      <CaveatList caveats={caveatsOf(result)} className="field-problem warning" />
      <ul>
        {checks
          .map((check, place) => ({ ...check, place }))
          .map(({ that, passed, values, place }) => (
            <li key={place} className="row">
              {passed ? (
                <Check size={13} color="var(--success)" aria-label="Passed" />
              ) : (
                <X size={13} color="var(--danger)" aria-label="Failed" />
              )}
              <span className="grow">
                <Code text={that} />
                {values && <p className="muted">{describeOperands(values)}</p>}
              </span>
            </li>
          ))}
      </ul>
    </section>
  );
}
