import { useMemo } from "react";
import { isOpenCell, type TerrainGrid } from "../../runtime/game/terrain.ts";
import type { Lens } from "./camera.ts";

function gridPath({ grid, cell }: TerrainGrid): string {
  const runs = grid.flatMap((row, y) => {
    const marks = Array.from(row, (character) => (isOpenCell(character) ? " " : "#")).join("");
    return Array.from(
      marks.matchAll(/#+/g),
      ({ 0: run, index }) => `M${index * cell} ${y * cell}h${run.length * cell}v${cell}h${-run.length * cell}z`,
    );
  });
  return runs.join("");
}

export const boxPath = ({ from: [x, y], to: [right, top] }: { from: readonly number[]; to: readonly number[] }) =>
  `M${x} ${y}H${right}V${top}H${x}z`;

export function Walls({ terrain, lens }: { terrain: TerrainGrid | null; lens: Lens }) {
  const cells = useMemo(() => (terrain ? gridPath(terrain) : ""), [terrain]);
  return (
    <g transform={lens.transform}>
      <path className="walls" d={cells} />
      {terrain?.walls?.map((wall, index) => {
        const place = `walls ${index}`;
        return <path key={place} className="walls box" d={boxPath(wall)} data-place={place} />;
      })}
    </g>
  );
}
