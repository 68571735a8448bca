import { usePackStatus } from "../document/pack-loading.ts";
import { listAt } from "../edits/pack-and-scenario.ts";
import { ScenarioSelect } from "./ScenarioSelect.tsx";
import { useInitialScene } from "./use-initial-scene.ts";
import "./world.css";
import "./map-layers.css";
import "./encounter.css";
import { Expand } from "lucide-react";
import { useMemo } from "react";
import { library } from "../../nodes/index.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { viewCommands } from "../commands/view.ts";
import { useGraph } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { useLive } from "../live/store.ts";
import { usePlayback } from "../run/store.ts";
import { deferred } from "../ui/deferred.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { Bars } from "./Bars.tsx";
import { NavigationStatus } from "./run-layers.ts";
import { sceneOfRun } from "./scene.ts";
import { WorldMap } from "./WorldMap.tsx";

const ConnectionPanel = deferred(async () => (await import("../live/ConnectionPanel.tsx")).ConnectionPanel);

/** A graph that casts nothing is measured in yards. If it only travels, the map gets the room of the bars. */
function displayModeOf(graph: Graph): { isTravel: boolean; isSpectator: boolean; needsBars: boolean } {
  const needs = Array.from(indexOf(graph).byId.values(), ({ node }) => library.nodes.get(node.type)?.needs);
  const isTravel = needs.includes("paths") && !needs.includes("spells");
  // In a mission of squads, the player is a spectator.
  const isSpectator = !needs.includes("spells") && listAt(graph, ["scenario", "squads"]).length > 0;
  return {
    isTravel,
    isSpectator,
    needsBars: !(isTravel || isSpectator) || needs.includes("loot") || needs.includes("items"),
  };
}

export function WorldPanel() {
  const playback = usePlayback();
  const graph = useGraph();
  const symbols = useSymbolTable();
  const isLive = useLive((state) => state.isLive);
  const gameName = useLive((state) => state.status?.game?.name);
  const isInvalid = usePackStatus() === "ready" && symbols.mockSetup === null;
  const isIdle = playback === null && !isLive;
  const opening = useInitialScene(isIdle);
  const scene = playback ? sceneOfRun(playback) : opening;
  const { isTravel, isSpectator, needsBars } = useMemo(() => displayModeOf(graph), [graph]);
  const { dps = 0, healing = 0, damage = 0, distance = 0 } = playback?.view.moment.record.metrics ?? {};
  const [figure, unit] = isTravel
    ? [distance, "yd"]
    : healing > damage
      ? [healing / (playback?.time || 1), "HPS"]
      : [dps, "DPS"];
  return (
    <section className="panel" aria-label="World">
      <div className="row panel-bar">
        {isLive ? <h2 className="ellipsis">{gameName ?? "Live game"}</h2> : <ScenarioSelect />}
        <span className="grow" />
        <span className="dps tabular" hidden={isSpectator}>
          <strong data-testid="dps">{figure.toFixed(1)}</strong> {unit}
        </span>
        <IconButton small icon={Expand} command={viewCommands.world} />
      </div>
      {scene ? (
        <>
          <WorldMap scene={scene} canDrag={playback?.view.canIntervene ?? false} />
          <NavigationStatus scene={scene} />
          {needsBars && <Bars scene={scene} />}
        </>
      ) : isLive ? (
        <ConnectionPanel />
      ) : (
        <p className="empty">
          {isInvalid ? "The scenario or the pack has a mistake. The problems list leads to it." : "Loading…"}
        </p>
      )}
    </section>
  );
}
