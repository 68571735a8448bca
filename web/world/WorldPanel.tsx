import { usePackStatus } from "../document/pack-loading.ts";
import { listAt } from "../edits/stage.ts";
import { ScenarioSelect } from "./ScenarioSelect.tsx";
import { useOpeningScene } from "./use-opening-scene.ts";
import "./world.css";
import "./land.css";
import "./encounter.css";
import { Expand } from "lucide-react";
import { useMemo } from "react";
import { library } from "../../nodes/index.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { useMeanings } from "../checking/meanings.ts";
import { navigating } from "../commands/navigating.ts";
import { useGraph } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { useLive } from "../live/store.ts";
import { useShown } from "../run/store.ts";
import { deferred } from "../ui/deferred.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { Bars } from "./Bars.tsx";
import { TravelStatus } from "./run-layers.ts";
import { sceneOfRun } from "./scene.ts";
import { WorldMap } from "./WorldMap.tsx";

const Connecting = deferred(async () => (await import("../live/Connecting.tsx")).Connecting);

/** A graph that casts nothing is measured in yards. If it only travels, the map gets the room of the bars. */
function pursuitsOf(graph: Graph): { isTravel: boolean; looksOn: boolean; needsBars: boolean } {
  const needs = Array.from(indexOf(graph).byId.values(), ({ node }) => library.nodes.get(node.type)?.needs);
  const isTravel = needs.includes("paths") && !needs.includes("spells");
  // In a mission of squads, the player only looks on.
  const looksOn = !needs.includes("spells") && listAt(graph, ["scenario", "squads"]).length > 0;
  return { isTravel, looksOn, needsBars: !(isTravel || looksOn) || needs.includes("loot") || needs.includes("items") };
}

export function WorldPanel() {
  const shown = useShown();
  const graph = useGraph();
  const meanings = useMeanings();
  const isLive = useLive((state) => state.isLive);
  const gameName = useLive((state) => state.status?.game?.name);
  const isFaulty = usePackStatus() === "ready" && meanings.mockSetup === null;
  const isIdle = shown === null && !isLive;
  const opening = useOpeningScene(isIdle);
  const scene = shown ? sceneOfRun(shown) : opening;
  const { isTravel, looksOn, needsBars } = useMemo(() => pursuitsOf(graph), [graph]);
  const { dps = 0, healing = 0, damage = 0, distance = 0 } = shown?.view.moment.record.metrics ?? {};
  const [figure, unit] = isTravel
    ? [distance, "yd"]
    : healing > damage
      ? [healing / (shown?.time || 1), "HPS"]
      : [dps, "DPS"];
  return (
    <section className="panel" aria-label="World">
      <div className="row panel-bar">
        {isLive ? <h2 className="ellipsis">{gameName ?? "Live game"}</h2> : <ScenarioSelect />}
        <span className="grow" />
        <span className="dps figures" hidden={looksOn}>
          <strong data-testid="dps">{figure.toFixed(1)}</strong> {unit}
        </span>
        <IconButton small icon={Expand} command={navigating.world} />
      </div>
      {scene ? (
        <>
          <WorldMap scene={scene} canDrag={shown?.view.canIntervene ?? false} />
          <TravelStatus scene={scene} />
          {needsBars && <Bars scene={scene} />}
        </>
      ) : isLive ? (
        <Connecting />
      ) : (
        <p className="empty">
          {isFaulty ? "The scenario or the pack has a mistake. The problems list leads to it." : "Loading…"}
        </p>
      )}
    </section>
  );
}
