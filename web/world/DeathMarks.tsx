import type { Ghost } from "../../game/frame.ts";
import { groundDistance } from "../../game/geometry.ts";
import { circleZone } from "../../game/zone.ts";
import type { ViewTransform } from "./camera.ts";
import { Landmark } from "./Features.tsx";
import type { Scene } from "./scene.ts";

interface Props {
  ghost: Ghost;
  frame: Scene["frame"];
  view: ViewTransform;
}

/** The body that a ghost has left, the ring within which it can resurrect, and a graveyard that the map does not name. */
export function DeathMarks({ ghost: { corpse, graveyard, range }, frame: { features = [] }, view }: Props) {
  const { x, y } = view.toScreen(corpse);
  const isNamed = features.some(
    (zone) => zone.graveyard && graveyard && groundDistance(zone.position, graveyard) === 0,
  );
  return (
    <>
      {graveyard && !isNamed && (
        <Landmark unit={{ ...circleZone("Graveyard", graveyard, 0), graveyard: true }} view={view} />
      )}
      <g className="figure dead corpse" transform={`translate(${x} ${y})`} data-player data-testid="corpse">
        <title>The player's corpse. Its ghost can resurrect inside the ring.</title>
        <circle className="ring" r={range * view.scale} />
        <circle className="body" r={6} />
        <path className="cross" d="M-3 -3l6 6M3 -3l-6 6" />
      </g>
    </>
  );
}
