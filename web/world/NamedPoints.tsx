import { useDocument } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import type { Vector2, ViewTransform } from "./camera.ts";

export const Flag = ({ at }: { at: Vector2 }) => <path className="goal" d={`M${at.x} ${at.y}v-13l8 3.5l-8 3.5`} />;

/** The points that the selected node's settings spell out. */
export function NamedPoints({ view }: { view: ViewTransform }) {
  const params = useDocument(({ present }) => indexOf(present.graph).byId.get(present.selection[0] ?? "")?.node.params);
  return (
    <g className="navigation">
      {Object.entries(params ?? {}).map(([name, value]) => {
        const [, x, y] = /^\s*point\(\s*(-?[\d.]+)\s*,\s*(-?[\d.]+)[^()]*\)\s*$/.exec(String(value)) ?? [];
        return (
          Number.isFinite(Number(x) + Number(y)) && (
            <Flag key={name} at={view.toScreen({ x: Number(x), y: Number(y) })} />
          )
        );
      })}
    </g>
  );
}
