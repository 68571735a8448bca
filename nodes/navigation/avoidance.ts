import type { Point } from "../../game/frame.ts";
import { type Circle, groundDistance } from "../../game/geometry.ts";
import type { GameObserver, GameRun } from "../../game/run.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { roundTime } from "../../runtime/time.ts";
import { isTravel } from "./state.ts";

export interface AvoidZone extends Circle {
  /** Null for one that stays. */
  until: number | null;
  /** It stands for an obstacle whose size is not known, so it may be too large. */
  guessed: boolean;
}

/** In the order in which they were made. */
export const AVOID_ZONES: MemoryKey<AvoidZone> = { name: "avoid" };
const MAX_ZONES = 400;
/** Yards that a zone keeps clear of both ends of a path. */
const CLEARANCE = 0.75;

export const avoidanceObserver: GameObserver = {
  isNeededBy: isTravel,
  onFrame({ memory, time }) {
    const zones = memory.of(AVOID_ZONES);
    if (zones.size > 0) for (const [key, { until }] of zones) if (until !== null && until <= time) zones.delete(key);
  },
};

export const avoidZonesOf = ({ memory }: GameRun) => [...memory.of(AVOID_ZONES).values()];

/** It takes the place of one at the same spot. Past the limit, the oldest goes. */
export function addAvoidZone({ memory }: GameRun, zone: AvoidZone): void {
  const zones = memory.of(AVOID_ZONES);
  zones.set(showValue(zone), zone);
  if (zones.size > MAX_ZONES) zones.delete(zones.keys().next().value as string);
}

/** The zones for one path. None covers an end of it, and the guessed ones are `share` of their size. */
export function zonesBetween(run: GameRun, from: Point, to: Point, share: number) {
  return avoidZonesOf(run).flatMap((zone) => {
    const { x, y, z, radius, guessed } = zone;
    const room = Math.min(groundDistance(zone, from), groundDistance(zone, to)) - CLEARANCE;
    return room > 0 && !(guessed && share === 0)
      ? [{ x, y, z, guessed, radius: roundTime(Math.min(room, guessed ? radius * share : radius)) }]
      : [];
  });
}

/** Whether a path from a point would have to cut a guessed zone short, which opens a hole in an outline. */
export function isNearGuessedZone(run: GameRun, point: Point): boolean {
  return avoidZonesOf(run).some((zone) => zone.guessed && groundDistance(zone, point) < zone.radius + CLEARANCE);
}
