/** A named part of the world, such as a forest. */
export interface Zone {
  name: string;
  corners: readonly (readonly [x: number, y: number])[];
}

/** A line from the point toward +x crosses the border an odd number of times. */
export function encloses(corners: Zone["corners"], x: number, y: number): boolean {
  const crossings = corners.filter(([fromX, fromY], index) => {
    const [toX, toY] = corners.at(index - 1) ?? [fromX, fromY];
    return fromY > y !== toY > y && x < fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY);
  });
  return crossings.length % 2 === 1;
}

/** Where zones overlap, the last one counts. Outside them all it is empty. */
export function zoneAt(zones: readonly Zone[], { x, y }: { x: number; y: number }): string {
  return zones.findLast(({ corners }) => encloses(corners, x, y))?.name ?? "";
}
