import type { Unit } from "../../game/frame.ts";
import type { Snapshot } from "../../game/snapshot.ts";
import { counted, rounded } from "../../runtime/wording.ts";
import type { ViewTransform } from "./camera.ts";
import { type LabelBox, overlapsAny } from "./labels.ts";

interface Props {
  unit: Unit;
  view: ViewTransform;
  ringed?: boolean;
}

const DIAMOND = "M0 -4L4 0 0 4-4 0z";
/** A headstone, with a cross cut out of it. */
const HEADSTONE = "M-5.5 6V-2a5.5 5.5 0 0 1 11 0V6zM-.8 -4.5v2h-2v1.6h2v4.4h1.6v-4.4h2v-1.6h-2v-2z";

/** A named point, a graveyard or a round zone. */
export function Landmark({ unit: { name, position, reach, noGo, graveyard }, view, ringed }: Props) {
  const { x, y } = view.toScreen(position);
  const radius = reach * view.scale;
  return (
    <g
      className="landmark"
      transform={`translate(${x} ${y})`}
      data-no-go={noGo}
      data-graveyard={graveyard}
      data-ringed={ringed}
      data-zone={name}
    >
      <title>{noGo ? `${name}: no-go` : graveyard ? `${name}: ghosts appear here` : name}</title>
      {radius > 4 && <circle r={radius} />}
      <path d={graveyard ? HEADSTONE : DIAMOND} fillRule="evenodd" />
      <text y={-Math.max(radius, graveyard ? 8 : 4) - 4}>{name}</text>
    </g>
  );
}

/** In the scenario, where it stands for its men. Its reach is half its front. */
export function SquadBlock({ unit: { name, position, reach, heading, side }, view, ringed }: Props) {
  const { x, y } = view.toScreen(position);
  const half = Math.max(9, reach * view.scale);
  return (
    <g className={`figure ${side}`} transform={`translate(${x} ${y})`}>
      <g transform={`rotate(${-heading})`}>
        {ringed && <rect className="ring" x={-10} y={-half - 4} width={20} height={2 * half + 8} rx={6} />}
        <rect className="body" x={-6} y={-half} width={12} height={2 * half} rx={3} />
        <path className="nose" d="M4.5 0L-1.5 -4V4z" />
      </g>
      <text y={Math.max(6, half * Math.abs(Math.cos((heading * Math.PI) / 180))) + 15}>{name}</text>
    </g>
  );
}

/** In pixels. */
const CHARACTER = 6.2;
const LINE = 12;

/** In a run: below their men if they are friends and else above, and further out where they would cover each other. */
export function SquadLabels({ frame: { units, features = [] }, view }: { frame: Snapshot; view: ViewTransform }) {
  const taken: LabelBox[] = [];
  return features.map(({ id, name, position, side, squad }) => {
    const men = squad ? units.filter(({ squadId, health }) => squadId === id && health > 0) : [];
    if (squad === undefined || men.length === 0) return null;
    const { morale, hidden, strength, order } = squad;
    const heights = men.map((man) => view.toScreen(man.position).y);
    const remark = morale === "steady" ? (hidden ? "hidden" : "") : morale;
    const text = remark ? `${name}, ${remark}` : name;
    const y = side === "friend" ? Math.max(...heights) + 16 : Math.min(...heights) - 9;
    const box = { x: view.toScreen(position).x, y, across: (text.length * CHARACTER) / 2, up: LINE / 2 };
    for (let tries = 0; tries < 6 && overlapsAny(box, taken); tries++) box.y += (side === "friend" ? LINE : -LINE) / 2;
    taken.push(box);
    return (
      <text key={id} className={`squad-label ${side}`} x={box.x} y={box.y} data-morale={morale}>
        <title>{`${name}: ${counted(men.length, "man", "men")}, ${rounded(strength, 0)}% strength, ${morale}, ${order}`}</title>
        {text}
      </text>
    );
  });
}
