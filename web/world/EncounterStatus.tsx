import { Check, Circle, X } from "lucide-react";
import { ENCOUNTER, INITIAL_ENCOUNTER, type Objective } from "../../game/host/encounter.ts";
import { storedTable } from "../../runtime/engine/memory.ts";
import { capitalised, grouped } from "../../runtime/wording.ts";
import type { Scene } from "./scene.ts";

const ICONS = { complete: Check, failed: X };

export const scoreLabel = (side: string) => (side === "friend" ? "Score" : capitalised(side));

export function ObjectiveList({ objectives }: { objectives: readonly Omit<Objective, "after">[] }) {
  return (
    <ul className="objectives" aria-label="Objectives">
      {objectives
        .filter(({ state }) => state !== "waiting")
        .map(({ name, text, state, count, needed }) => {
          const Icon = state === "complete" || state === "failed" ? ICONS[state] : Circle;
          return (
            <li key={name} data-state={state}>
              <Icon size={11} strokeWidth={2.6} aria-label={state} />
              <span>
                {text}
                {(needed > 0 || count !== 0) && ` ${grouped(count)}${needed > 0 ? ` / ${grouped(needed)}` : ""}`}
              </span>
            </li>
          );
        })}
    </ul>
  );
}

/** The phase, the scores and the objectives, over the world view. */
export function EncounterStatus({ scene }: { scene: Scene }) {
  const encounter = storedTable(scene.memory, ENCOUNTER).now;
  if (encounter === undefined) return null;
  const { phase, scores, objectives, ending } = encounter;
  const isPlain = phase === INITIAL_ENCOUNTER.phase || ending !== null;
  const figures = [
    ...(isPlain ? [] : [`Phase: ${phase}`]),
    ...scores.map(({ side, points }) => `${scoreLabel(side)} ${grouped(points)}`),
  ];
  if (figures.length + objectives.length === 0) return null;
  return (
    <div className="encounter-status tabular" data-testid="story">
      {figures.length > 0 && <strong>{figures.join(" · ")}</strong>}
      <ObjectiveList objectives={objectives} />
    </div>
  );
}

export function EncounterResult({ scene }: { scene: Scene }) {
  const ending = storedTable(scene.memory, ENCOUNTER).now?.ending;
  if (!ending) return null;
  return (
    <div className="ending" data-testid="ending" data-result={ending.result}>
      <strong>{capitalised(ending.result)}</strong>
      {ending.text}
    </div>
  );
}
