import { type Anchor, type Mark, OVERLAY } from "../../nodes/overlay/marks.ts";
import { recalled } from "../../runtime/engine/memory.ts";
import { unitIn } from "../../runtime/game/snapshot.ts";
import type { Lens } from "./camera.ts";
import { Story } from "./Story.tsx";
import type { Scene } from "./scene.ts";

const LARGEST_SCALE = 5;
const ALERTS_SHOWN = 3;

const marksOf = ({ memory }: Scene) => Object.entries(recalled(memory, OVERLAY));

/** The marks that stand somewhere in the world. */
export function Drawings({ scene, lens }: { scene: Scene; lens: Lens }) {
  const spotOf = (anchor: Anchor) => {
    const point = typeof anchor === "string" ? unitIn(scene.frame, anchor)?.position : anchor;
    return point && lens.onScreen(point);
  };
  const draw = (mark: Mark) => {
    if (mark.kind === "line") {
      const [from, to] = [spotOf(mark.from), spotOf(mark.to)];
      return from && to && <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} />;
    }
    const at = "at" in mark && spotOf(mark.at);
    if (at && mark.kind === "circle") return <circle cx={at.x} cy={at.y} r={mark.radius * lens.scale} />;
    return (
      at &&
      mark.kind === "text" && (
        <text x={at.x} y={at.y + 32}>
          {mark.text}
        </text>
      )
    );
  };
  return marksOf(scene).map(([key, mark]) => (
    <g key={key} className="mark" data-colour={mark.colour}>
      {draw(mark)}
    </g>
  ));
}

/** The marks that stand over the view. */
export function Banners({ scene }: { scene: Scene }) {
  const marks = marksOf(scene);
  const alerts = marks.flatMap(([key, mark]) => (mark.kind === "alert" ? [{ key, ...mark }] : [])).slice(-ALERTS_SHOWN);
  return (
    <div className="banners" data-testid="overlay">
      {marks.map(
        ([key, mark]) =>
          mark.kind === "banner" && (
            <p
              key={key}
              data-position={mark.position}
              data-colour={mark.colour}
              style={{ fontSize: 11 * Math.min(mark.scale, LARGEST_SCALE) }}
            >
              {mark.text}
            </p>
          ),
      )}
      <Story scene={scene} />
      {marks.map(([key, mark]) =>
        mark.kind === "subtitle" ? (
          <p key={key} className="subtitle" data-position={mark.position} data-colour={mark.colour} data-bar={mark.bar}>
            {mark.text}
          </p>
        ) : (
          mark.kind === "message" &&
          mark.from <= scene.frame.time && (
            <p key={key} className="message" data-colour={mark.colour}>
              {mark.text}
            </p>
          )
        ),
      )}
      <div className="alerts">
        {alerts.map(({ key, text, colour }) => (
          <p key={key} data-colour={colour}>
            {text}
          </p>
        ))}
      </div>
    </div>
  );
}
