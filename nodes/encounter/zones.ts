import type { Point, Unit } from "../../game/frame.ts";
import type { GameRun } from "../../game/run.ts";
import { zoneContains } from "../../game/zone.ts";

const NONE: readonly Unit[] = [];
/** A game replaces its list of features when one comes or goes. */
const indexes = new WeakMap<readonly Unit[], Map<string, Unit[]>>();

/** In the order in which they came. */
export function featuresNamed({ game }: GameRun, kind: "zone" | "squad", name: string): readonly Unit[] {
  const { features = NONE } = game.frame;
  let index = indexes.get(features);
  if (index === undefined) {
    index = new Map();
    for (const feature of features) index.set(feature.name, [...(index.get(feature.name) ?? []), feature]);
    indexes.set(features, index);
  }
  return index.get(name)?.filter((feature) => feature.kind === kind) ?? NONE;
}

export function isInZone(run: GameRun, name: string, point: Point): boolean {
  return featuresNamed(run, "zone", name).some((zone) => zoneContains(zone, point));
}

/** One unit or several as a list, whose steps count as work. */
export function unitsOf(run: GameRun, given: Unit | readonly Unit[] | null): readonly Unit[] {
  const units = given === null ? NONE : "id" in given ? [given] : given;
  run.spend(units.length);
  return units;
}
