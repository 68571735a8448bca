import { Timer } from "./event-queue.ts";
import type { Fighter } from "./fighter.ts";
import type { UnitPlacement } from "./scenario.ts";
import type { World } from "./world.ts";

type Curve = UnitPlacement["healthByTime"];

/** A unit is just under each whole percent, so that `hp < 20` and `hp <= 20` begin to hold together. */
const EPSILON = 1e-7;

/** The percent of the fight that is left when health has fallen to `hp`. */
export function timeLeftAt(hp: number, points: Curve): number {
  const curve = [{ hp: 100, timeLeft: 100 }, ...points.toSorted((a, b) => b.hp - a.hp), { hp: 0, timeLeft: 0 }];
  const below = curve.findIndex((point) => point.hp <= hp);
  const [high, low] = [curve[below - 1], curve[below]];
  if (high === undefined || low === undefined) return 100;
  return low.timeLeft + ((high.timeLeft - low.timeLeft) * (hp - low.hp)) / (high.hp - low.hp);
}

const sharesByCurve = new WeakMap<Curve, number[]>();

/** Lowers a unit's health by one percent at a time, so that it would run out just as the fight ends. */
export function scheduleHealthByTime(world: World, unit: Fighter, points: Curve): void {
  const shares = sharesByCurve.get(points) ?? Array.from({ length: 100 }, (_, hp) => 1 - timeLeftAt(hp, points) / 100);
  sharesByCurve.set(points, shares);
  let hp = 99;
  const scheduleStep = () => world.queue.set(step, Math.max(world.endsAt * (shares[hp] ?? 1), world.time), true);
  const step = new Timer(() => {
    if (!unit.alive) return;
    unit.health = Math.min(unit.health, (unit.healthMax * (hp - EPSILON)) / 100);
    if (--hp > 0) scheduleStep();
  });
  unit.lastsTheFight = true;
  scheduleStep();
}
