import { roundTime } from "../../../runtime/time.ts";
import type { ActiveAura, CastStats, Fighter } from "../fighter.ts";
import { withValue } from "../fighter.ts";
import type { AuraType } from "../pack/aura.ts";
import { evaluate } from "../pack/formula/fields.ts";
import type { World } from "../world.ts";
import { listAura, unlistAura } from "./aura-lists.ts";
import { applyDiminishing, onControlChanged } from "./control.ts";
import { NEUTRAL_MATCHUP } from "./impact.ts";
import { impactOf, matchupOf } from "./modifiers.ts";
import { invalidateStats } from "./stat-cache.ts";
import { refreshConditions, refreshStats } from "./stats.ts";

/** A refreshed aura that ticks keeps what it had left, up to this share of its duration. */
const CARRIED_OVER = 0.3;
const SHORTEST_TICK = 0.05;

/** What an aura does is made of effects, which themselves put on auras. So it is handed in. */
export interface AuraHandlers {
  /** `share` is below 1 for a last tick that was cut short. */
  onTick(world: World, bearer: Fighter, aura: ActiveAura, share: number): void;
  onEnd(world: World, bearer: Fighter, aura: ActiveAura): void;
}

export interface Application {
  type: AuraType;
  source: Fighter;
  stacks: number;
  /** With none it lasts until it is removed, however often it is put on again. */
  duration: number | undefined;
  castStats: CastStats;
  handlers: AuraHandlers;
}

function tickLength({ type, castStats }: ActiveAura): number {
  const { tick } = type;
  return Math.max(SHORTEST_TICK, tick ? roundTime(tick.hasted ? tick.every / castStats.stats.haste : tick.every) : 0);
}

function onTimer(world: World, bearer: Fighter, aura: ActiveAura): void {
  const { type } = aura;
  const { time } = world;
  if (type.tick && (time === aura.nextTickAt || type.refresh === "carry")) {
    const share = (time - aura.lastTickAt) / (aura.nextTickAt - aura.lastTickAt);
    aura.lastTickAt = time;
    aura.nextTickAt = roundTime(time + tickLength(aura));
    aura.ticks++;
    aura.handlers.onTick(world, bearer, aura, share);
  }
  if (aura.isGone) return;
  if (aura.endsAt !== null && aura.endsAt <= time) removeAura(world, bearer, aura);
  else scheduleNext(world, bearer, aura);
}

/** Schedules the next tick, or the end. One timer does both, so a tick at the very end is never lost. */
function scheduleNext(world: World, bearer: Fighter, aura: ActiveAura): void {
  const tickAt = aura.type.tick ? aura.nextTickAt : Number.POSITIVE_INFINITY;
  const at = Math.min(tickAt, aura.endsAt ?? Number.POSITIVE_INFINITY);
  if (at === Number.POSITIVE_INFINITY) world.queue.cancel(aura.timer);
  else if (aura.timer === null) startTimer(world, bearer, aura, at);
  else world.queue.set(aura.timer, at);
}

function startTimer(world: World, bearer: Fighter, aura: ActiveAura, at: number): void {
  aura.timer = world.queue.schedule(at, () => onTimer(world, bearer, aura));
}

function restartTicks({ time }: World, aura: ActiveAura): void {
  aura.ticks = 0;
  aura.lastTickAt = time;
  aura.nextTickAt = roundTime(time + tickLength(aura));
}

function newAura({ time }: World, { type, source, castStats, handlers }: Application): ActiveAura {
  return {
    id: type.id,
    sourceId: source.id,
    stacks: 0,
    appliedAt: time,
    endsAt: time,
    type,
    source,
    castStats,
    matchup: NEUTRAL_MATCHUP,
    handlers,
    timer: null,
    ticks: 0,
    lastTickAt: time,
    nextTickAt: time,
    isGone: false,
  };
}

function strengthOf(world: World, bearer: Fighter, aura: ActiveAura): number {
  const impact = impactOf(world, aura.type.attack, aura.source, bearer);
  impact.aura = aura;
  return evaluate(aura.type.strength, impact);
}

/** Removes the aura that a new one is exclusive with. Returns false if that is the stronger, and stays. */
function resolveExclusive(world: World, bearer: Fighter, aura: ActiveAura, stacks: number): boolean {
  const { exclusive } = aura.type;
  if (exclusive === undefined) return true;
  const isRival = ({ type }: ActiveAura) => type.exclusive === exclusive;
  const rival = bearer.auras.find(isRival) ?? bearer.hiddenAuras.find(isRival);
  if (!rival) return true;
  if (strengthOf(world, bearer, rival) > strengthOf(world, bearer, { ...aura, stacks })) return false;
  removeAura(world, bearer, rival);
  return true;
}

function endOf({ time }: World, { type, endsAt }: ActiveAura, duration: number | undefined): number | null {
  if (duration === undefined || endsAt === null) return null;
  if (type.refresh !== "carry") return roundTime(time + duration);
  const left = endsAt - time;
  const carried = type.tick ? Math.min(left, CARRIED_OVER * duration) : 0;
  return roundTime(time + Math.max(left, duration + carried));
}

function appliedBy(source: Fighter, type: AuraType, bearer: Fighter): ActiveAura | undefined {
  for (const aura of type.hidden ? bearer.hiddenAuras : bearer.auras)
    if (aura.type === type && aura.source === source) return aura;
  return undefined;
}

export function applyAura(world: World, bearer: Fighter, application: Application): void {
  const { type, source, stacks, duration, castStats } = application;
  const share = type.control ? applyDiminishing(world, bearer, type.control) : 1;
  if (share === 0) {
    world.emitMiss("immune", source, bearer, type.name);
    return;
  }
  const old = appliedBy(source, type, bearer);
  const aura = old ?? newAura(world, application);
  if (old === undefined) {
    if (!resolveExclusive(world, bearer, aura, stacks)) return;
    listAura(bearer, aura);
  }
  const keepsStrength = old !== undefined && type.refresh === "keepTimer";
  aura.castStats = keepsStrength ? withValue(aura.castStats, castStats.value) : castStats;
  aura.endsAt = endOf(world, aura, duration === undefined ? undefined : duration * share);
  aura.stacks = type.charges ?? Math.min(type.maxStacks, aura.stacks + stacks);
  if (old === undefined || type.refresh === "restart") restartTicks(world, aura);
  scheduleNext(world, bearer, aura);
  afterChange(world, bearer, aura);
  if (type.tick && !keepsStrength) aura.matchup = matchupOf(world, type.attack, source, bearer);
  if (old === undefined && !type.hidden) world.emit("auraGained", source, bearer, type.name);
  if (type.control) onControlChanged(world, bearer, type.control);
}

function afterChange(world: World, bearer: Fighter, aura: ActiveAura): void {
  const { affectsStats, control, immune, mount } = aura.type;
  if (control !== undefined || immune.length > 0 || mount) refreshConditions(bearer);
  if (!affectsStats) return;
  invalidateStats(bearer, aura);
  refreshStats(world, bearer);
}

export function removeAura(world: World, bearer: Fighter, aura: ActiveAura): void {
  if (aura.isGone) return;
  const { type } = aura;
  aura.isGone = true;
  world.queue.cancel(aura.timer);
  unlistAura(bearer, aura);
  if (bearer.queued?.spell.type.nextSwing === type.id) bearer.queued = null;
  afterChange(world, bearer, aura);
  if (!type.hidden) world.emit("auraLost", aura.source, bearer, type.name);
  if (type.control) onControlChanged(world, bearer, type.control);
  if (type.onEnd.length > 0) aura.handlers.onEnd(world, bearer, aura);
}

export function dismount(world: World, rider: Fighter): void {
  if (rider.mounted) for (const aura of rider.auras) if (aura.type.mount) removeAura(world, rider, aura);
}

export function consumeStacks(world: World, bearer: Fighter, aura: ActiveAura, count = 1): void {
  aura.stacks = Math.max(0, aura.stacks - count);
  if (aura.stacks === 0) removeAura(world, bearer, aura);
  else afterChange(world, bearer, aura);
}
