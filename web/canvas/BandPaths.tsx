import { categoryOf } from "../ui/NodeIcon.tsx";
import { type Band, pathOfBands } from "./bands.ts";

/** One path for each category. */
export function BandPaths({ bands, height }: { bands: readonly Band[]; height: number }) {
  const byCategory = new Map<string, Band[]>();
  for (const band of bands) {
    const category = band.box.off ? "unknown" : categoryOf(band.box.node.type);
    byCategory.get(category)?.push(band) ?? byCategory.set(category, [band]);
  }
  return Array.from(byCategory, ([category, members]) => (
    <path key={category} data-category={category} d={pathOfBands(members, height)} />
  ));
}
