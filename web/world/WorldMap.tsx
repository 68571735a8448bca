import { type PointerEvent, useState } from "react";
import type { Point } from "../../runtime/game/frame.ts";
import { unitIn } from "../../runtime/game/snapshot.ts";
import { command } from "../run/client.ts";
import { Floats, Projectiles } from "./Blows.tsx";
import type { Lens } from "./camera.ts";
import { Figure } from "./Figure.tsx";
import { type Gesture, MapView } from "./MapView.tsx";
import { Banners, Drawings } from "./Overlay.tsx";
import type { Scene } from "./scene.ts";
import { Walls } from "./Walls.tsx";

/** Beyond this many units, their names would hide them. */
const MOST_NAMED = 3;

/** The world of a run from above. The dead stay in view too, so that it does not jump at a death. */
export function WorldMap({ scene, canDrag }: { scene: Scene; canDrag: boolean }) {
  const { frame, terrain } = scene;
  const [held, setHeld] = useState<{ id: string; at: Point } | null>(null);
  const targetId = unitIn(frame, frame.playerId)?.targetId;
  const figures = [...frame.things, ...frame.units.toSorted((a, b) => Number(a.health > 0) - Number(b.health > 0))];

  const pickUp = ({ target }: PointerEvent, lens: Lens): Gesture | undefined => {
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

  return (
    <MapView
      label="The world from above"
      points={figures.filter(({ kind }) => kind !== "trigger").map(({ position }) => position)}
      hint={canDrag ? "Drag a unit to move it" : undefined}
      onPress={pickUp}
      over={<Banners scene={scene} />}
    >
      {(lens) => (
        <g data-can-drag={canDrag}>
          <Walls terrain={terrain} lens={lens} />
          {figures.map((unit) => (
            <g key={unit.id} data-unit={unit.name} data-id={unit.id}>
              <Figure
                unit={unit}
                lens={lens}
                at={held?.id === unit.id ? held.at : undefined}
                ringed={unit.id === targetId && unit.health > 0}
                named={frame.units.length <= MOST_NAMED && unit.kind !== "trigger"}
                isPlayer={unit.id === frame.playerId}
                time={frame.time}
              />
            </g>
          ))}
          <Projectiles scene={scene} lens={lens} />
          <Drawings scene={scene} lens={lens} />
          <Floats scene={scene} lens={lens} />
        </g>
      )}
    </MapView>
  );
}
