import "./world.css";
import { useMemo } from "react";
import { builtInScenarios, DEFAULT_SCENARIO } from "../../adapters/mock/built-ins.ts";
import { useAnalysis } from "../document/analysis.ts";
import { editDraft, useGraph } from "../document/store.ts";
import { stopRun } from "../run/client.ts";
import { useShown } from "../run/store.ts";
import { Select } from "../ui/Select.tsx";
import { Bars } from "./Bars.tsx";
import { openingScene, sceneOfRun } from "./scene.ts";
import { WorldMap } from "./WorldMap.tsx";

const OWN = "(own)";

function ScenarioSelect() {
  const { scenario = DEFAULT_SCENARIO } = useGraph();
  const options = Object.entries(builtInScenarios).map(([id, { name }]) => [id, name] as const);
  const isOwn = typeof scenario !== "string";
  const choose = (id: string) => {
    stopRun();
    editDraft((draft) => Object.assign(draft, { scenario: id }));
  };
  const own = isOwn ? [[OWN, typeof scenario.name === "string" ? scenario.name : "This graph's own"] as const] : [];
  return (
    <Select
      className="small scenario"
      label="Scenario"
      value={isOwn ? OWN : scenario}
      options={[...own, ...options]}
      onChange={choose}
    />
  );
}

export function WorldPanel() {
  const shown = useShown();
  const analysis = useAnalysis();
  const isIdle = shown === null;
  const opening = useMemo(() => (isIdle ? openingScene(analysis) : null), [isIdle, analysis]);
  const scene = shown ? sceneOfRun(shown) : opening;
  const dps = shown?.view.moment.record.metrics.dps;
  return (
    <section className="panel" aria-label="World">
      <div className="panel-bar">
        <ScenarioSelect />
        <span className="grow" />
        <span className="dps figures">
          <strong data-testid="dps">{(dps ?? 0).toFixed(1)}</strong> DPS
        </span>
      </div>
      {scene ? (
        <>
          <WorldMap scene={scene} canDrag={shown?.view.canIntervene ?? false} />
          <Bars scene={scene} />
        </>
      ) : (
        <p className="empty">The scenario or the pack has a mistake. The problems list leads to it.</p>
      )}
    </section>
  );
}
