import { unitIn } from "../../game/snapshot.ts";
import { grouped } from "../../runtime/wording.ts";
import type { ViewTransform } from "./camera.ts";
import type { Scene } from "./scene.ts";

/** Seconds that a damage number stays up. */
const FLOAT_SECONDS = 1.1;

export function Projectiles({ scene: { frame }, view }: { scene: Scene; view: ViewTransform }) {
  return frame.projectiles.map(({ spellId, from, to, targetId, launchedAt, landsAt }) => {
    const [start, end] = [view.toScreen(from), view.toScreen(unitIn(frame, targetId)?.position ?? to)];
    const along = (share: number) => `${start.x + (end.x - start.x) * share} ${start.y + (end.y - start.y) * share}`;
    const share = (frame.time - launchedAt) / (landsAt - launchedAt || 1);
    const key = [spellId, launchedAt, from.x, from.y, targetId].join();
    return <path key={key} className="bolt" d={`M${along(Math.max(0, share - 0.06))}L${along(share)}`} />;
  });
}

/** The latest hit or heal on each unit, while it is fresh. More would only cover each other. */
export function FloatingNumbers({ scene: { journal, frame }, view }: { scene: Scene; view: ViewTransform }) {
  const fresh = journal.flatMap((line) =>
    ("amount" in line || "how" in line) && frame.time - line.time < FLOAT_SECONDS ? [line] : [],
  );
  return Array.from(new Map(fresh.map((line) => [line.targetId, line])).values(), (line) => {
    const age = (frame.time - line.time) / FLOAT_SECONDS;
    const unit = unitIn(frame, line.targetId);
    // Over a squad they would hide its men.
    if (unit === undefined || (unit.squadId !== undefined && line.sourceId !== frame.playerId)) return null;
    const { x, y } = view.toScreen(unit.position);
    const kind = line.type === "damage" && unit.id === frame.playerId ? "hurt" : line.type;
    return (
      <text
        key={line.serial}
        className={`float ${kind}${"crit" in line && line.crit ? " crit" : ""}`}
        x={x}
        y={y - 21 - age * 12}
        opacity={1 - age ** 3}
      >
        {"amount" in line ? grouped(line.amount) : line.how}
      </text>
    );
  });
}
