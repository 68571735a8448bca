import { groupBy } from "../ui/group-by.ts";
import { categoryStyle, colourOf } from "../ui/NodeIcon.tsx";
import { type Band, pathOfBands } from "./bands.ts";

/** One path for each category. */
export function BandPaths({ bands, height }: { bands: readonly Band[]; height: number }) {
  const byCategory = groupBy(bands, ({ box }) => (box.off ? "muted" : colourOf(box.node.type)));
  return byCategory.map(([category, members]) => (
    <path key={category} className="bands" style={categoryStyle(category)} d={pathOfBands(members, height)} />
  ));
}
