import { type PointerEvent, useEffect, useMemo } from "react";
import { prepareMock } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { counted, rounded } from "../../runtime/wording.ts";
import type { Cause } from "../../tools/simulation/causes.ts";
import { raiseDock } from "../shell/workspace-state.ts";
import { extentOf } from "../world/extent.ts";
import { Routes } from "../world/MapLayers.tsx";
import { type Gesture, MapView } from "../world/MapView.tsx";
import { Walls } from "../world/Walls.tsx";
import type { CauseViewProps } from "./CauseList.tsx";

/** In pixels: of a place with one occurrence, and of the one with the most. */
const RADIUS = { least: 7, most: 12 };
/** The pixels that leave room for a map under a few caveats. */
const DOCK_HEIGHT = 360;

/** Where things went wrong, on the terrain and the routes of the graph that was simulated. */
export function CauseMap({ graph, report, highlighted, onHighlight, onOpen }: CauseViewProps & { graph: Graph }) {
  const { terrain, routes } = useMemo(() => {
    const { mockSetup, scopes } = prepareMock(graph, { library });
    return { terrain: mockSetup?.scenario.terrain ?? null, routes: [...scopes.names.environment.routes.values()] };
  }, [graph]);
  useEffect(() => raiseDock(DOCK_HEIGHT), []);
  // A failed expectation mostly follows from a stall or a death in the same place, so it lies below them.
  const layerOf = (cause: Cause, index: number) => (index === highlighted ? 2 : Number(cause.kind !== "expectation"));
  const marks = report.causes
    .flatMap((cause, index) =>
      cause.places.map((place, rank) => {
        const [x, y] = place.position;
        return { id: `${index} ${rank}`, cause, index, place, x, y };
      }),
    )
    .sort((a, b) => layerOf(a.cause, a.index) - layerOf(b.cause, b.index) || b.place.times - a.place.times);
  const most = Math.max(2, ...marks.map(({ place }) => place.times));
  const press = ({ target }: PointerEvent): Gesture | undefined => {
    const id = (target as Element).closest("[data-id]")?.getAttribute("data-id");
    const mark = marks.find((other) => other.id === id);
    return mark && { end: (_, moved) => moved || onOpen(mark.cause, mark.place) };
  };
  return (
    <div className="column cause-map">
      <MapView
        label="Where it went wrong"
        points={[...extentOf(terrain, routes), ...marks]}
        hint="Click a mark"
        onPress={press}
      >
        {(view) => (
          <>
            <Walls terrain={terrain} view={view} />
            <Routes routes={routes} view={view} />
            {marks.map(({ id, cause, index, place, ...point }) => {
              const { x, y } = view.toScreen(point);
              const size = Math.sqrt((place.times - 1) / (most - 1));
              return (
                <g
                  key={id}
                  className="cause-mark"
                  data-id={id}
                  data-cause={cause.kind}
                  data-dimmed={highlighted !== null && highlighted !== index}
                  onPointerEnter={() => onHighlight(index)}
                  onPointerLeave={() => onHighlight(null)}
                >
                  <title>
                    {`${cause.text}, ${counted(place.times, "time")} here.\nOpen seed ${place.seed} at ${rounded(place.at, 1)} s.`}
                  </title>
                  <circle cx={x} cy={y} r={RADIUS.least + size * (RADIUS.most - RADIUS.least)} />
                  <text x={x} y={y + 3.5}>
                    {index + 1}
                  </text>
                </g>
              );
            })}
          </>
        )}
      </MapView>
    </div>
  );
}
