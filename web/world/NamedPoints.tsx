import { useDocument } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import type { Lens, Spot } from "./camera.ts";

export const Flag = ({ at }: { at: Spot }) => <path className="goal" d={`M${at.x} ${at.y}v-13l8 3.5l-8 3.5`} />;

/** The points that the selected node's settings spell out. */
export function NamedPoints({ lens }: { lens: Lens }) {
  const params = useDocument(({ present }) => indexOf(present.graph).byId.get(present.selection[0] ?? "")?.node.params);
  return (
    <g className="travel">
      {Object.entries(params ?? {}).map(([name, value]) => {
        const [, x, y] = /^\s*point\(\s*(-?[\d.]+)\s*,\s*(-?[\d.]+)[^()]*\)\s*$/.exec(String(value)) ?? [];
        return (
          Number.isFinite(Number(x) + Number(y)) && (
            <Flag key={name} at={lens.onScreen({ x: Number(x), y: Number(y) })} />
          )
        );
      })}
    </g>
  );
}
