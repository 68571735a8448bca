import type { Unit } from "../../game/frame.ts";
import type { ViewTransform } from "./camera.ts";

/** In pixels. */
const CHARACTER = 5.6;
const BELOW = 20;
const LINE = 12;
const BODY = 8;
/** Among more units than this, only those that matter most are looked at. */
const MAX_TRIED = 40;

/** A centre, with half the width and half the height. */
export type LabelBox = { x: number; y: number; across: number; up: number };

export const overlapsAny = ({ x, y, across, up }: LabelBox, others: readonly LabelBox[]) =>
  others.some((other) => Math.abs(other.x - x) < other.across + across && Math.abs(other.y - y) < other.up + up);

export function captionOf({ controls, name }: Unit): { text: string; isControl: boolean } {
  const control = controls.find(({ kind }) => kind !== "slow")?.kind;
  return { text: control?.replace("incapacitate", "incap.") ?? name, isControl: control !== undefined };
}

/** The ids of the units whose captions cover no other caption and no unit. Crowd control and the target come first. */
export function labelledUnits(units: readonly Unit[], view: ViewTransform, targetId?: string | null): Set<string> {
  const rank = (unit: Unit) => (captionOf(unit).isControl ? 0 : unit.id === targetId ? 1 : 2);
  const living = units.filter(({ health, kind }) => health > 0 && kind !== "trigger" && kind !== "zone");
  const taken = living.map(({ position }) => ({ ...view.toScreen(position), across: BODY, up: BODY }));
  const ids = new Set<string>();
  // A squad has one caption for all its men.
  const singles = living.filter(({ squadId }) => squadId === undefined);
  for (const unit of singles.toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_TRIED)) {
    const { x, y } = view.toScreen(unit.position);
    const box = { x, y: y + BELOW, across: (captionOf(unit).text.length * CHARACTER) / 2 + 2, up: LINE / 2 };

    if (rank(unit) > 0 && overlapsAny(box, taken)) continue;
    taken.push(box);
    ids.add(unit.id);
  }
  return ids;
}
