import { Grid3x3 } from "lucide-react";
import { type PointerEvent, useMemo, useState } from "react";
import { needsMesh } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import { NAVIGATION } from "../../nodes/navigation/state.ts";
import { recalled } from "../../runtime/engine/memory.ts";
import type { Point } from "../../runtime/game/frame.ts";
import { unitIn } from "../../runtime/game/snapshot.ts";
import { useAnalysis } from "../document/analysis.ts";
import { command } from "../run/client.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { Floats, Projectiles } from "./Blows.tsx";
import type { Lens } from "./camera.ts";
import { extentOf } from "./extent.ts";
import { Figure } from "./Figure.tsx";
import { MeshLayer, Routes, Zones } from "./Land.tsx";
import { captioned } from "./labels.ts";
import { type Gesture, MapView } from "./MapView.tsx";
import { Banners, Drawings } from "./Overlay.tsx";
import { footing, stopPicking, usePicking } from "./picking.ts";
import type { Scene } from "./scene.ts";
import { NamedPoints, Travel } from "./Travel.tsx";
import { Walls } from "./Walls.tsx";

/** The world of a run from above. The dead stay in view too, so that it does not jump at a death. */
export function WorldMap({ scene, canDrag }: { scene: Scene; canDrag: boolean }) {
  const { frame, terrain, zones } = scene;
  const { graph, scopes } = useAnalysis();
  const take = usePicking((state) => state.take);
  const [held, setHeld] = useState<{ id: string; at: Point } | null>(null);
  const [showsMesh, setShowsMesh] = useState(true);
  const travels = useMemo(() => terrain !== null && needsMesh(graph, library), [graph, terrain]);
  // A live game finds its own paths.
  const hasMesh = travels && frame.hidden === undefined;
  const extent = useMemo(() => extentOf(travels ? terrain : null, scopes.routes.values()), [travels, terrain, scopes]);
  const targetId = unitIn(frame, frame.playerId)?.targetId;
  const figures = [...frame.things, ...frame.units.toSorted((a, b) => Number(a.health > 0) - Number(b.health > 0))];
  const goal = recalled(scene.memory, NAVIGATION).now;
  const inView = [
    ...figures.filter(({ kind }) => kind !== "trigger").map(({ position }) => position),
    // The goal of a route or a flight is either in view already, or only a direction.
    ...(goal?.destination && goal.path.length > 0 && scopes.routes.size === 0 ? [goal.destination] : []),
    ...extent,
  ];

  const press = ({ target }: PointerEvent, lens: Lens): Gesture | undefined => {
    const pick = (event: PointerEvent, moved: boolean) => {
      const point = !moved && footing(terrain, lens.under(event, 0.5));
      if (!point) return;
      stopPicking();
      take?.(point);
    };
    if (take) return { end: pick };
    const unit = unitIn(frame, (target as Element).closest("[data-id]")?.getAttribute("data-id") ?? null);
    if (!canDrag || unit === undefined || unit.kind === "trigger") return undefined;
    const under = (event: PointerEvent) => ({ ...lens.under(event), z: unit.position.z });
    return {
      move: (event) => setHeld({ id: unit.id, at: under(event) }),
      end(event, moved) {
        if (moved) command({ type: "intervene", change: { type: "move", unitId: unit.id, to: under(event) } });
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
      hint={take ? "Click the place" : canDrag ? "Drag a unit to move it" : undefined}
      cursor={take ? "crosshair" : undefined}
      onPress={press}
      over={<Banners scene={scene} />}
      buttons={hasMesh && <IconButton small icon={Grid3x3} command={meshSwitch} />}
    >
      {(lens) => {
        const named = captioned(figures, lens, targetId);
        return (
          <g data-can-drag={canDrag && !take}>
            <MeshLayer terrain={hasMesh && showsMesh ? terrain : null} lens={lens} />
            <Walls terrain={terrain} lens={lens} time={frame.time} />
            <Zones zones={zones} lens={lens} />
            <Routes routes={scopes.routes.values()} lens={lens} />
            <Travel scene={scene} lens={lens} />
            <NamedPoints lens={lens} />
            {figures.map((unit) => (
              <g key={unit.id} data-unit={unit.name} data-id={unit.id}>
                <Figure
                  unit={unit}
                  lens={lens}
                  at={held?.id === unit.id ? held.at : undefined}
                  ringed={unit.id === targetId && unit.health > 0}
                  named={named.has(unit.id) && (unit.id !== frame.playerId || unit.controls.length > 0)}
                  isPlayer={unit.id === frame.playerId}
                  time={frame.time}
                />
              </g>
            ))}
            <Projectiles scene={scene} lens={lens} />
            <Drawings scene={scene} lens={lens} />
            <Floats scene={scene} lens={lens} />
          </g>
        );
      }}
    </MapView>
  );
}
