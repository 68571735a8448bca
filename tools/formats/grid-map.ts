import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import { refuseOversized, withoutWrapping } from "../../runtime/input/decode.ts";
import { refuseAt } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";

const HEADER = /^(type|height|width)\s+(\S+)$/i;

export const isGridMap = (text: string) => /^\s*(type\s+\S|height\s+\d|width\s+\d)/i.test(text);

/** A `.scen` file, which goes with a map. */
export const isPairList = (text: string) => /^\s*version\s+[\d.]+\s*[\r\n]+\s*\d+\s+\S/i.test(text);

/** Reads a Moving AI `.map`. A cell is a yard, and there is nothing beyond the edge. */
export function readGridMap(source: string): TerrainPlan {
  refuseOversized(source.length);
  const lines = withoutWrapping(source)
    .split(/\r\n?|\n/)
    .map((text, index) => ({ text: text.trim(), line: index + 1 }))
    .filter(({ text }) => text !== "");
  const start = lines.findIndex(({ text }) => !HEADER.test(text));
  const opening = lines[start] ?? lines.at(-1) ?? { text: "", line: 1 };
  if (opening.text.toLowerCase() !== "map")
    refuseAt(opening.line, 'Expected the line "map", after type, height and width.');
  const [height = 0, width = 0] = ["height", "width"].map((name) => {
    const given = lines.slice(0, start).find(({ text }) => text.toLowerCase().startsWith(name));
    const value = HEADER.exec(given?.text ?? "")?.[2] ?? "";
    if (given === undefined) refuseAt(opening.line, `The header has no "${name}".`);
    return /^0*[1-9]\d*$/.test(value)
      ? Number(value)
      : refuseAt(given.line, `The ${name} must be a whole number, 1 or more.`);
  });
  const rows = lines.slice(start + 1);
  for (const { text, line } of rows) {
    if (text.length !== width)
      refuseAt(line, `This row has ${counted(text.length, "cell")}, but the width is ${width}.`);
  }
  if (rows.length !== height) {
    const { line } = rows[height] ?? rows.at(-1) ?? opening;
    refuseAt(line, `The map has ${counted(rows.length, "row")}, but its height is ${height}.`);
  }
  return { grid: rows.map(({ text }) => text), cell: 1, enclosed: true };
}
