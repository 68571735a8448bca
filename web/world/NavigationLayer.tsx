import { unitIn } from "../../game/snapshot.ts";
import { AVOID_ZONES } from "../../nodes/navigation/avoidance.ts";
import { NAVIGATION } from "../../nodes/navigation/state.ts";
import { TRAIL } from "../../nodes/navigation/trail.ts";
import { storedTable } from "../../runtime/engine/memory.ts";
import { counted } from "../../runtime/wording.ts";
import type { Vector2, ViewTransform } from "./camera.ts";
import { lineThrough } from "./MapLayers.tsx";
import { Flag } from "./NamedPoints.tsx";
import type { Scene } from "./scene.ts";

/** Two points of a trail that are more yards apart than this have a teleport between them. */
const LONGEST_STEP = 8;

function trailThrough(points: readonly Vector2[]): string {
  const parts = points.map(({ x, y }, index) => {
    const before = points[index - 1];
    return `${before && Math.hypot(x - before.x, y - before.y) <= LONGEST_STEP ? "L" : "M"}${x} ${y}`;
  });
  return parts.join("");
}

/** Where the character has been, where it is going, and what it keeps out of. */
export function NavigationLayer({ scene: { memory, frame }, view }: { scene: Scene; view: ViewTransform }) {
  const { now } = storedTable(memory, NAVIGATION);
  const { walked = [], stuck = [] } = storedTable(memory, TRAIL);
  const here = unitIn(frame, frame.playerId)?.position ?? { x: 0, y: 0 };
  const zones = Object.values(storedTable(memory, AVOID_ZONES));
  // As one shape, so that circles which overlap are no darker.
  const circles = zones.map(
    ({ x, y, radius: r }) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  );
  const crosses = stuck.map((point) => view.toScreen(point)).map(({ x, y }) => `M${x - 3} ${y - 3}l6 6m0 -6l-6 6`);
  const isInProgress = now?.fullState.startsWith("navigating");
  const goal = now?.destination && now.fullState !== "arrived" && view.toScreen(now.destination);
  return (
    <g className="navigation">
      <g transform={view.transform}>
        {zones.length > 0 && <path className="avoided" data-testid="avoid zones" d={circles.join("")} />}
        {walked.length > 0 && <path className="walked" data-testid="trail" d={trailThrough([...walked, here])} />}
        {isInProgress && now && (
          <polyline
            className="ahead"
            data-testid="path"
            points={lineThrough([here, ...now.path.slice(now.waypoint)])}
          />
        )}
      </g>
      {stuck.length > 0 && <path className="stuck" data-testid="stuck points" d={crosses.join("")} />}
      {goal && <Flag at={goal} />}
    </g>
  );
}

/** The full state of navigation, in one line. */
export function NavigationStatus({ scene: { memory, frame } }: { scene: Scene }) {
  const { now } = storedTable(memory, NAVIGATION);
  const { zone } = frame.place;
  // A fight in which the character has taken a few steps needs the room more.
  const isIrrelevant = now === undefined || (now.fullState === "arrived" && unitIn(frame, frame.playerId)?.combat);
  if (isIrrelevant && zone === "") return null;
  const { fullState = "idle", failure, waypoint = 0, path = [], progress = 0, stuck = 0, service = "up" } = now ?? {};
  const isInProgress = fullState.startsWith("navigating");
  const facts = [
    isInProgress && path.length > 1 && `point ${waypoint + 1} of ${path.length}`,
    isInProgress && `${Math.floor(100 * progress)}%`,
    isInProgress && stuck > 0 && `stuck ${counted(stuck, "time")}`,
    service !== "up" && `path service ${service}`,
    zone,
  ].filter(Boolean);
  const tone = fullState === "failed" ? "failed" : fullState.includes("recovering") ? "recovering" : "fine";
  return (
    <p className="navigation-status row tabular" data-state={tone} title={[fullState, ...facts].join(" · ")}>
      <strong data-testid="nav state">{failure ? `${fullState}: ${failure}` : fullState}</strong>
      <span className="grow ellipsis muted">{facts.join(" · ")}</span>
    </p>
  );
}
