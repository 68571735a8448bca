import { Grid3x3 } from "lucide-react";
import { type PointerEvent, useMemo, useState } from "react";
import { needsMesh, type Prepared } from "../../adapters/mock/prepare.ts";
import { placedId } from "../../adapters/mock/read-scenario.ts";
import type { Point, Unit } from "../../game/frame.ts";
import { DIRECTOR } from "../../game/host/actor-system.ts";
import { unitIn } from "../../game/snapshot.ts";
import { library } from "../../nodes/index.ts";
import { NAVIGATION } from "../../nodes/navigation/state.ts";
import { actorKey, actorKeyOf } from "../../runtime/engine/keys.ts";
import { storedTable } from "../../runtime/engine/memory.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { actorFor, showActor, useCallKey } from "../document/calls.ts";
import { useGraph } from "../document/store.ts";
import { command } from "../run/connection.ts";
import { usePlayback } from "../run/store.ts";
import { IconButton } from "../ui/IconButton.tsx";
import type { ViewTransform } from "./camera.ts";
import { DeathMarks } from "./DeathMarks.tsx";
import { extentOf } from "./extent.ts";
import { SquadLabels } from "./Features.tsx";
import { labelledUnits } from "./labels.ts";
import { MeshLayer, Routes, Zones } from "./MapLayers.tsx";
import { type Gesture, MapView } from "./MapView.tsx";
import { NamedPoints } from "./NamedPoints.tsx";
import { groundPointAt, stopPicking, usePicking } from "./picking.ts";
import { Banners, FloatingNumbers, NavigationLayer, Projectiles, WorldMarks } from "./run-layers.ts";
import type { Scene } from "./scene.ts";
import { UnitMarker } from "./UnitMarker.tsx";
import { Walls } from "./Walls.tsx";

/** Before a run: the tree that the scenario gives to a unit, or else to its squad. */
function plannedFor({ id, squadId }: Unit, stage: Prepared["mockSetup"]) {
  const { units = [], squads = [] } = stage?.scenario ?? {};
  const squad = squads.filter(({ appearsAt }) => appearsAt === 0).find((_, index) => `squad-${index + 1}` === squadId);
  const tree = units.find((_, index) => placedId(index) === id)?.tree ?? squad?.unitTree ?? squad?.tree;
  return tree === undefined ? undefined : { tree: String(tree), key: "" };
}

/** The world of a run from above. The dead stay in view too, so that it does not jump at a death. */
export function WorldMap({ scene, canDrag }: { scene: Scene; canDrag: boolean }) {
  const { frame, terrain, zones } = scene;
  const { features = [] } = frame;
  const playback = usePlayback();
  const watched = actorKeyOf(useCallKey());
  const hidden = new Set(features.flatMap(({ id, squad }) => (squad?.hidden ? id : [])));
  const graph = useGraph();
  const { scopes, mockSetup } = useSymbolTable();
  const { hasActors } = useDiagnostics();
  const take = usePicking((state) => state.take);
  const [held, setHeld] = useState<{ id: string; at: Point } | null>(null);
  const [showsMesh, setShowsMesh] = useState(true);
  const travels = useMemo(() => terrain !== null && needsMesh(graph, library), [graph, terrain]);
  // A live game finds its own paths.
  const hasMesh = travels && frame.hidden === undefined;
  const extent = useMemo(
    () => extentOf(travels ? terrain : null, scopes.names.environment.routes.values()),
    [travels, terrain, scopes],
  );
  const { targetId, ghost } = unitIn(frame, frame.playerId) ?? {};
  const figures = [...frame.things, ...frame.units.toSorted((a, b) => Number(a.health > 0) - Number(b.health > 0))];
  const goal = storedTable(scene.memory, NAVIGATION).now;
  const inView = [
    ...figures.filter(({ kind }) => kind !== "trigger").map(({ position }) => position),
    // The goal of a route or a flight is either in view already, or only a direction.
    ...(goal?.destination && goal.path.length > 0 && scopes.names.environment.routes.size === 0
      ? [goal.destination]
      : []),
    ...features.filter(({ kind, corners }) => kind === "zone" && !corners).map(({ position }) => position),
    ...(ghost ? [ghost.corpse] : []),
    ...extent,
  ];

  const actorOf = (unit: Unit) =>
    unit.id === frame.playerId
      ? { tree: graph.main, key: "" }
      : playback
        ? actorFor(playback, unit)
        : plannedFor(unit, mockSetup);
  const hasTrees = mockSetup !== null && hasActors;
  const debugUnit = (unit: Unit) => {
    const actor = hasTrees || playback?.view.moment.record.actors ? actorOf(unit) : undefined;
    if (actor) showActor(actor);
  };

  const press = ({ target }: PointerEvent, view: ViewTransform): Gesture | undefined => {
    const pick = (event: PointerEvent, moved: boolean) => {
      const point = !moved && groundPointAt(terrain, view.pointAt(event, 0.5));
      if (!point) return;
      stopPicking();
      take?.(point);
    };
    if (take) return { end: pick };
    const unit = unitIn(frame, (target as Element).closest("[data-id]")?.getAttribute("data-id") ?? null);
    if (unit === undefined || unit.kind === "trigger") return undefined;
    if (!canDrag) return { end: (_, moved) => moved || debugUnit(unit) };
    const pointAt = (event: PointerEvent) => ({ ...view.pointAt(event), z: unit.position.z });
    return {
      move: (event) => setHeld({ id: unit.id, at: pointAt(event) }),
      end(event, moved) {
        if (moved) command({ type: "intervene", change: { type: "move", unitId: unit.id, to: pointAt(event) } });
        else debugUnit(unit);
        setHeld(null);
      },
    };
  };
  const meshSwitch = {
    label: `${showsMesh ? "Hide" : "Show"} the navigation mesh`,
    run: () => setShowsMesh(!showsMesh),
  };

  return (
    <MapView
      label="The world from above"
      points={inView}
      hint={
        take
          ? "Click the place"
          : hasTrees
            ? "Click a unit for its tree"
            : canDrag
              ? "Drag a unit to move it"
              : undefined
      }
      cursor={take ? "crosshair" : undefined}
      onPress={press}
      over={<Banners scene={scene} />}
      buttons={hasMesh && <IconButton small icon={Grid3x3} command={meshSwitch} />}
    >
      {(view) => {
        const named = labelledUnits(figures, view, targetId);
        return (
          <g data-can-drag={canDrag && !take}>
            <MeshLayer terrain={hasMesh && showsMesh ? terrain : null} view={view} />
            <Walls terrain={terrain} view={view} time={frame.time} />
            <Zones
              zones={zones.filter(({ name }) => features.some((one) => one.corners && one.name === name))}
              view={view}
            />
            {features.map(
              (zone) => zone.kind === "zone" && !zone.corners && <UnitMarker key={zone.id} unit={zone} view={view} />,
            )}
            <Routes routes={scopes.names.environment.routes.values()} view={view} />
            <NavigationLayer scene={scene} view={view} />
            <NamedPoints view={view} />
            {ghost && <DeathMarks ghost={ghost} frame={frame} view={view} />}
            {figures.map((unit) => (
              <g
                key={unit.id}
                data-unit={unit.name}
                data-id={unit.id}
                data-hidden={hidden.has(unit.squadId ?? "")}
                data-has-tree={hasTrees}
              >
                <UnitMarker
                  unit={unit}
                  view={view}
                  at={held?.id === unit.id ? held.at : undefined}
                  ringed={
                    unit.health > 0 &&
                    (watched && watched !== actorKey(DIRECTOR)
                      ? [unit.id, unit.squadId].some((id) => actorKey(id ?? "") === watched)
                      : unit.id === targetId)
                  }
                  named={named.has(unit.id) && (unit.id !== frame.playerId || unit.controls.length > 0)}
                  isPlayer={unit.id === frame.playerId}
                  time={frame.time}
                />
              </g>
            ))}
            <SquadLabels frame={frame} view={view} />
            <Projectiles scene={scene} view={view} />
            <WorldMarks scene={scene} view={view} />
            <FloatingNumbers scene={scene} view={view} />
          </g>
        );
      }}
    </MapView>
  );
}
