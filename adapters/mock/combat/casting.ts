import { resurrectionError } from "../../../game/death.ts";
import { edgeDistance, isUnit, type Place, positionOf } from "../../../game/geometry.ts";
import { usableStack } from "../../../game/inventory.ts";
import { hasSight } from "../../../game/sight.ts";
import { roundTime } from "../../../runtime/time.ts";
import type { ActiveAura, ActiveCast, CastStats, Fighter, MockOrder } from "../fighter.ts";
import { NONE } from "../fighter.ts";
import { afterUse } from "../items/bags.ts";
import { endCast, finishOrder, interruptCast } from "../orders.ts";
import { raisesDead } from "../pack/effect.ts";
import type { SpellType } from "../pack/spell.ts";
import type { World } from "../world.ts";
import { newTrigger } from "./areas.ts";
import { consumeStacks, dismount, removeAura } from "./auras.ts";
import { spendCharge } from "./charges.ts";
import { deliver, type Release, rollImpacts, send } from "./delivery.ts";
import { auraTypeOf, giveAura, triggerProcs } from "./effects.ts";
import { Impact } from "./impact.ts";
import { activeBoost, type KnownSpell } from "./known-spell.ts";
import { attemptSwings, restartSwing } from "./swing-timers.ts";

export interface CastRequest {
  spell: KnownSpell;
  caster: Fighter;
  aim: Place;
  order: MockOrder;
  /** The key of the node that asked. */
  node: string;
}

const unitOf = (aim: Place) => (isUnit(aim) ? (aim as Fighter) : null);

/** Returns the caster's stats, with what it paid. */
function pay(world: World, { spell, caster, node }: CastRequest, castTime: number): CastStats {
  const { cost, finisher, attack, triggered } = spell.type;
  const { price } = spell;
  const power = cost && caster.power(cost.power);
  if (power && price) {
    power.value -= price;
    power.spentAt = world.time;
  }
  spendCharge(world, caster, spell);
  spell.casts++;
  const item = spell.itemId === null ? undefined : world.rulebook.items.get(spell.itemId);
  if (item) caster.inventory = afterUse(caster.inventory, item);
  else if (caster === world.player && !triggered) world.totals.casts++;
  const points = finisher === undefined ? 0 : Math.floor(caster.power(finisher)?.value ?? 0);
  if (finisher !== undefined && attack.table === null) caster.gainPower(finisher, -points);
  return caster.castStats(node, points, price, castTime);
}

/** Lets a spell go: when a cast ends, or when a channel begins. What it rolls comes before its procs of "cast". */
function release(world: World, request: CastRequest, castTime = 0): Release {
  const { spell, caster, aim } = request;
  const { type } = spell;
  const target = unitOf(aim);
  const castStats = pay(world, request, castTime);
  if (type.resetsSwing) for (const swing of caster.swings) restartSwing(world, caster, swing);
  world.emit("released", caster, target, type.name);
  const boost = activeBoost(type, caster, target);
  const released: Release = { spell, caster, aim, castStats, boost, rolled: null };
  if (!type.channel) rollImpacts(world, released);
  const bearer = boost?.on === "target" ? target : caster;
  const used = boost?.consume ? bearer?.aura(boost.aura) : undefined;
  if (bearer && used) consumeStacks(world, bearer, used);
  const other = target ?? caster;
  const impact = Impact.take(world, type, type.attack, caster, other, castStats);
  triggerProcs(caster.procs.cast, caster, other, impact);
  impact.release();
  return released;
}

/** Pays for a spell, and sends it on its way. */
export function completeCast(world: World, request: CastRequest, castTime = 0): void {
  send(world, release(world, request, castTime));
}

function deadTargetError(world: World, spell: SpellType, target: Fighter): string | null {
  if (!raisesDead(spell)) return "the target died";
  return world.unit(target.id) === null ? "the corpse is gone" : resurrectionError(target);
}

/** What can go wrong between the start of a cast and its end. */
function castFailure(world: World, { spell, caster, aim }: CastRequest): string | undefined {
  const { type, itemId } = spell;
  const item = itemId !== null && world.rulebook.catalog.items.find(({ id }) => id === itemId);
  if (item && !usableStack(caster.inventory, item)) return "the item is gone";
  const target = unitOf(aim);
  const lifeError = target?.alive === false ? deadTargetError(world, type, target) : null;
  if (lifeError !== null) return lifeError;
  if (!spell.isAffordable) return "it could no longer be paid for";
  if (edgeDistance(caster, aim) > type.range) return "the target left its range";
  return hasSight(world.sights, caster.position, positionOf(aim)) ? undefined : "the target went out of sight";
}

function beginTimed(world: World, request: CastRequest, cast: ActiveCast): void {
  const finish = () => {
    const error = castFailure(world, request);
    if (error !== undefined) return interruptCast(world, request.caster, error);
    endCast(world, request.caster);
    completeCast(world, request, roundTime(cast.endsAt - cast.startedAt));
    // Where the tree is read at events, it is read before a swing that has been waiting.
    if (request.caster !== world.player || !world.readsAtEvents) attemptSwings(world, request.caster);
    if (request.order.endsAt === cast.endsAt) finishOrder(request.order, "done");
  };
  cast.timers = [world.queue.schedule(cast.endsAt, finish)];
}

function beginChannel(world: World, request: CastRequest, cast: ActiveCast, ticks: number): void {
  const { caster, spell, aim } = request;
  const { name, radius } = spell.type;
  if (radius !== undefined) {
    cast.area = newTrigger(world, name, caster, positionOf(aim), radius);
    // Not a copy, so that one which is aimed at a unit goes with it.
    cast.area.position = positionOf(aim);
    world.add(cast.area);
  }
  const released = release(world, request);
  for (let tick = 1; tick <= ticks; tick++) {
    const at = cast.startedAt + ((cast.endsAt - cast.startedAt) * tick) / ticks;
    const pulse = () => {
      cast.ticks = tick;
      if (tick === ticks) endCast(world, caster);
      deliver(world, spell, caster, aim, released.castStats, released.boost);
    };
    cast.timers = [...cast.timers, world.queue.schedule(tick === ticks ? cast.endsAt : at, pulse)];
  }
}

function startCastBar(
  { time }: World,
  { spell: { type }, caster, aim, order }: CastRequest,
  endsAt: number,
): ActiveCast {
  caster.cast = {
    spellId: type.id,
    name: type.name,
    type,
    ticks: 0,
    interruptible: type.interruptible,
    targetId: unitOf(aim)?.id ?? null,
    startedAt: time,
    endsAt,
    channel: type.channel !== undefined || type.channels !== undefined,
    order,
    timers: NONE,
    area: null,
    aura: null,
    onInterrupt: null,
  };
  return caster.cast;
}

/** If the spell has put its aura on, the caster channels until that ends. */
function channelAura(world: World, request: CastRequest, auraId: string | number): void {
  const { caster, aim, order } = request;
  const isIt = ({ id, source }: ActiveAura) => id === auraId && source === caster;
  const auraOn = (unit?: Fighter | null) => unit?.auras.find(isIt) ?? unit?.hiddenAuras.find(isIt);
  const bearer = [unitOf(aim), caster].find(auraOn);
  const aura = auraOn(bearer);
  if (!bearer || !aura || aura.endsAt === null || !caster.alive) return;
  const cast = startCastBar(world, request, aura.endsAt);
  cast.aura = aura;
  cast.onInterrupt = removeAura.bind(null, world, bearer, aura);
  cast.timers = [world.queue.schedule(cast.endsAt, () => endCast(world, caster))];
  order.endsAt = Math.max(order.endsAt ?? cast.endsAt, cast.endsAt);
}

function queueForSwing(world: World, request: CastRequest, auraId: string | number): void {
  const { caster, spell } = request;
  const show = () => caster.alive && caster.queued === request && giveAura(world, caster, caster, auraId);
  caster.queued = request;
  if (spell.type.delay > 0) world.after(spell.type.delay, show);
  else show();
}

function finishLater(world: World, order: MockOrder, at: number): void {
  world.queue.schedule(at, () => finishOrder(order, "done"));
}

/** Starts a cast that has passed its checks. Its order is done once the caster is free again. */
export function beginCast(world: World, request: CastRequest): void {
  const { spell, caster, aim, order, node } = request;
  const { name, gcd, channel, channels, nextSwing } = spell.type;
  const { time } = world;
  const endsAt = roundTime(time + (channel ? channel.seconds / caster.stats.haste : spell.castTime));
  dismount(world, caster);
  if (gcd) caster.gcdEndsAt = roundTime(time + spell.gcdSeconds);
  order.endsAt = Math.max(endsAt, gcd ? caster.gcdEndsAt : time);
  const channelled = channels === undefined ? 0 : (auraTypeOf(world, channels).duration ?? 0);
  world.onEvent?.({
    type: "cast",
    node,
    endsAt: Math.max(order.endsAt, roundTime(time + channelled)),
    time,
    sourceId: caster.id,
    targetId: unitOf(aim)?.id ?? null,
    name,
  });

  const isTimed = nextSwing === undefined && endsAt > time && !channel;
  if (isTimed) beginTimed(world, request, startCastBar(world, request, endsAt));
  else if (nextSwing !== undefined) queueForSwing(world, request, nextSwing);
  else if (channel && endsAt > time) beginChannel(world, request, startCastBar(world, request, endsAt), channel.ticks);
  else completeCast(world, request);
  if (channels !== undefined) channelAura(world, request, channels);
  if (order.endsAt === time) finishOrder(order, "done");
  else if (!isTimed || order.endsAt > endsAt) finishLater(world, order, order.endsAt);
}
