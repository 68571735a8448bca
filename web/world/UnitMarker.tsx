import type { Unit } from "../../game/frame.ts";
import { grouped } from "../../runtime/wording.ts";
import type { Vector2, ViewTransform } from "./camera.ts";
import { Landmark, SquadBlock } from "./Features.tsx";
import { captionOf } from "./labels.ts";

interface Props {
  unit: Unit;
  view: ViewTransform;
  /** Where it is being dragged to. */
  at?: Vector2;
  ringed?: boolean;
  named?: boolean;
  isPlayer?: boolean;
  /** For the share of a cast that is done. */
  time?: number;
}

/** `colour` is the name of a design token. */
function Gauge({ y, share, colour }: { y: number; share: number; colour: string }) {
  const box = { className: "gauge", x: -11, y, height: 3, rx: 1.5 };
  return (
    <>
      <rect {...box} width={22} fill="var(--line-strong)" />
      <rect {...box} width={22 * Math.min(1, Math.max(0, share))} fill={`var(--${colour})`} />
    </>
  );
}

function Body({ unit, radius }: { unit: Unit; radius: number }) {
  const { kind, health, heading, ghost } = unit;
  if (ghost) {
    return (
      <>
        <path className="body" d="M-6.5 7V-1.5a6.5 6.5 0 0 1 13 0V7l-3.25-2.5L0 7l-3.25-2.5z" />
        <path className="eyes" d="M-2.3 -1.5h0M2.3 -1.5h0" />
      </>
    );
  }
  if (kind === "object") return <rect className="body" x={-5} y={-5} width={10} height={10} rx={2} />;
  if (kind === "totem") return <path className="body" d="M0 -7L6 5H-6z" />;
  return (
    <>
      <circle className="body" r={radius} />
      {radius < 5 ? null : health > 0 ? (
        <path className="nose" d={`M${radius - 1.5} 0L-1.5 -3V3z`} transform={`rotate(${-heading})`} />
      ) : (
        <path className="cross" d="M-3 -3l6 6M3 -3l-6 6" />
      )}
    </>
  );
}

/** A unit, an object, a ground effect or a round zone on the map. */
export function UnitMarker({ unit, view, at = unit.position, ringed, named, isPlayer, time = 0 }: Props) {
  const { kind, side, name, health, healthMax, cast } = unit;
  const { x, y } = view.toScreen(at);
  const transform = `translate(${x} ${y})`;
  if (kind === "zone") return <Landmark unit={unit} view={view} ringed={ringed} />;
  if (kind === "squad") return <SquadBlock unit={unit} view={view} ringed={ringed} />;
  if (kind === "trigger") {
    return (
      <g className={`area ${unit.smoke ? "smoke" : side}`} transform={transform} data-ringed={ringed}>
        <title>{name}</title>
        <circle r={Math.max(4, unit.reach * view.scale)} />
        {named && <text y={4}>{name}</text>}
      </g>
    );
  }
  const fights = health > 0 && kind !== "object";
  const isMan = unit.squadId !== undefined;
  const radius = kind === "pet" ? 5 : Math.max(isMan ? 2.5 : 6, Math.min(9, (isMan ? 1 : unit.reach) * view.scale));
  const { text, isControl } = captionOf(unit);
  return (
    <g
      className={`figure ${health > 0 ? side : unit.ghost ? "ghost" : "dead"}`}
      transform={transform}
      data-player={isPlayer}
    >
      <title>
        {fights ? `${name}: ${grouped(health)} of ${grouped(healthMax)}` : unit.ghost ? `${name}: a ghost` : name}
      </title>
      {ringed && <circle className="ring" r={radius + 4} />}
      <Body unit={unit} radius={radius} />
      {unit.lootable && unit.hasLoot && (
        <path
          className="sparkle"
          d={`M${radius} ${-radius - 4}l1.5 3.5 3.5 1.5-3.5 1.5-1.5 3.5-1.5-3.5-3.5-1.5 3.5-1.5z`}
        />
      )}
      {fights && !isMan && <Gauge y={-radius - 10} share={health / healthMax} colour="health" />}
      {cast && !isPlayer && (
        <Gauge y={-radius - 6} share={(time - cast.startedAt) / (cast.endsAt - cast.startedAt)} colour="running" />
      )}
      {named && health > 0 && (
        <text className={isControl ? "controlled" : undefined} y={radius + 15}>
          {text}
        </text>
      )}
    </g>
  );
}
