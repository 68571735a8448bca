import type { ActiveAura, Fighter } from "../fighter.ts";
import { invalidateStats } from "./stat-cache.ts";

// Each list is replaced, never changed in place, so that a loop over it survives a proc.

const PROC_STREAMS = Array.from({ length: 8 }, (_, index) => `proc${index}`);

const plus = <T>(list: readonly T[], item: T) => list.toSpliced(list.length, 0, item);
const without = <T>(list: readonly T[], item: T) => list.filter((other) => other !== item);

export function listAura(bearer: Fighter, aura: ActiveAura): void {
  const { hidden, affectsStats, procs } = aura.type;
  if (hidden) bearer.hiddenAuras = plus(bearer.hiddenAuras, aura);
  else bearer.auras = plus(bearer.auras, aura);
  if (affectsStats) bearer.statAuras = plus(bearer.statAuras, aura);
  let index = 0;
  for (const type of procs) {
    const stream = PROC_STREAMS[index] ?? `proc${index}`;
    bearer.procs[type.on] = plus(bearer.procs[type.on], { aura, type, stream, readyAt: Number.NEGATIVE_INFINITY });
    index++;
  }
}

export function unlistAura(bearer: Fighter, aura: ActiveAura): void {
  const { hidden, affectsStats, procs } = aura.type;
  if (hidden) bearer.hiddenAuras = without(bearer.hiddenAuras, aura);
  else bearer.auras = without(bearer.auras, aura);
  if (affectsStats) {
    invalidateStats(bearer, aura);
    bearer.statAuras = without(bearer.statAuras, aura);
  }
  for (const { on } of procs) bearer.procs[on] = bearer.procs[on].filter((proc) => proc.aura !== aura);
}
