import { exactly } from "../../../runtime/time.ts";
import { cancel } from "../agenda.ts";
import type { ActiveAura, Fighter, Potency } from "../fighter.ts";
import type { AuraType } from "../pack/aura.ts";
import type { World } from "../world.ts";
import { admitControl, settleControl } from "./control.ts";
import { refreshStats } from "./stats.ts";

/** A refreshed aura that ticks keeps what it had left, up to this share of its duration. */
const CARRIED_OVER = 0.3;
const SHORTEST_TICK = 0.05;

export interface Application {
  type: AuraType;
  source: Fighter;
  stacks: number;
  /** Added to its duration. */
  seconds: number;
  potency: Potency;
  /** Carries out one tick. `share` is below 1 for a last tick that was cut short. */
  onTick(world: World, bearer: Fighter, aura: ActiveAura, share: number): void;
}

function tickLength({ type, potency }: ActiveAura): number {
  const { every = 0, hasted } = type.tick ?? {};
  return Math.max(SHORTEST_TICK, exactly(hasted ? every / potency.haste : every));
}

/** Plans the next tick, or the end. One appointment does both, so a tick at the very end is never lost. */
function planNext(world: World, bearer: Fighter, aura: ActiveAura, onTick: Application["onTick"]): void {
  const tickAt = aura.type.tick ? aura.nextTickAt : Number.POSITIVE_INFINITY;
  const at = Math.min(tickAt, aura.endsAt ?? Number.POSITIVE_INFINITY);
  cancel(aura.appointment);
  if (at === Number.POSITIVE_INFINITY) return;
  aura.appointment = world.agenda.plan(at, () => {
    if (aura.type.tick) {
      const share = (at - aura.lastTickAt) / (aura.nextTickAt - aura.lastTickAt);
      aura.lastTickAt = at;
      aura.nextTickAt = exactly(at + tickLength(aura));
      onTick(world, bearer, aura, share);
    }
    if (!bearer.auras.includes(aura)) return;
    if (aura.endsAt !== null && aura.endsAt <= at) removeAura(world, bearer, aura);
    else planNext(world, bearer, aura, onTick);
  });
}

export function applyAura(world: World, bearer: Fighter, application: Application): void {
  const { type, source, stacks, potency, onTick } = application;
  const { time } = world;
  const share = type.control ? admitControl(world, bearer, type.control) : 1;
  if (share === 0) {
    world.onEvent?.({ type: "miss", how: "immune", ...world.about(source, bearer, type.name) });
    return;
  }
  let aura = bearer.auras.find((other) => other.type === type && other.source === source);
  if (aura === undefined) {
    aura = {
      id: type.id,
      sourceId: source.id,
      stacks: 0,
      appliedAt: time,
      endsAt: time,
      type,
      source,
      potency,
      appointment: null,
      lastTickAt: time,
      nextTickAt: time,
      procsReadyAt: [],
    };
    aura.nextTickAt = exactly(time + tickLength(aura));
    // Replaced, never changed in place, so that a loop over the auras survives a proc.
    bearer.auras = [...bearer.auras, aura];
    world.tell("auraGained", source, bearer, type.name);
  }
  const left = (aura.endsAt ?? time) - time;
  const duration = type.duration === undefined ? undefined : (type.duration + application.seconds) * share;
  const carried = duration !== undefined && type.tick ? Math.min(left, CARRIED_OVER * duration) : 0;
  aura.endsAt = duration === undefined ? null : exactly(time + Math.max(left, duration + carried));
  aura.stacks = Math.min(type.maxStacks, aura.stacks + stacks);
  aura.potency = potency;
  planNext(world, bearer, aura, onTick);
  refreshStats(world, bearer);
  if (type.control) settleControl(world, bearer, type.control);
}

export function removeAura(world: World, bearer: Fighter, aura: ActiveAura): void {
  cancel(aura.appointment);
  bearer.auras = bearer.auras.filter((other) => other !== aura);
  world.tell("auraLost", aura.source, bearer, aura.type.name);
  refreshStats(world, bearer);
  if (aura.type.control) settleControl(world, bearer, aura.type.control);
}

export function dismount(world: World, rider: Fighter): void {
  if (rider.mounted) for (const aura of rider.auras) if (aura.type.mount) removeAura(world, rider, aura);
}

export function consumeStack(world: World, bearer: Fighter, aura: ActiveAura): void {
  aura.stacks--;
  if (aura.stacks === 0) removeAura(world, bearer, aura);
  else refreshStats(world, bearer);
}
