import { type ActiveAura, type Fighter, NONE } from "../fighter.ts";
import { invalidateStats } from "./stat-cache.ts";

type Change = (list: readonly ActiveAura[]) => ActiveAura[];

/** Each list is replaced, never changed in place, so that a loop over it survives a proc. */
function changeLists(bearer: Fighter, { type }: ActiveAura, change: Change): void {
  if (type.hidden) bearer.hiddenAuras = change(bearer.hiddenAuras);
  else bearer.auras = change(bearer.auras);
  if (type.affectsStats) bearer.statAuras = change(bearer.statAuras);
  if (type.procs.length === 0) return;
  const before = bearer.procAuras;
  bearer.procAuras = { ...before };
  for (const { on } of type.procs) bearer.procAuras[on] = change(before[on] ?? NONE);
}

export function listAura(bearer: Fighter, aura: ActiveAura): void {
  changeLists(bearer, aura, (list) => [...list, aura]);
}

export function unlistAura(bearer: Fighter, aura: ActiveAura): void {
  if (aura.type.affectsStats) invalidateStats(bearer, aura);
  changeLists(bearer, aura, (list) => list.filter((other) => other !== aura));
}
