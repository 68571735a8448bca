import { edgeDistance, isUnit, type Place, positionOf } from "../../../runtime/game/geometry.ts";
import { usableStack } from "../../../runtime/game/inventory.ts";
import { hasSight } from "../../../runtime/game/sight.ts";
import { exactly } from "../../../runtime/time.ts";
import type { ActiveCast, Fighter, KnownSpell, MockOrder } from "../fighter.ts";
import { afterUse } from "../goods/bags.ts";
import { conclude, endCast, interruptCast } from "../orders.ts";
import type { World } from "../world.ts";
import { newTrigger } from "./areas.ts";
import { consumeStack, dismount } from "./auras.ts";
import { spendCharge } from "./charges.ts";
import { deliver, type Release } from "./delivery.ts";
import { triggerProcs } from "./effects.ts";
import { activeBoost } from "./stats.ts";
import { restartSwing } from "./swing-timers.ts";
import { attemptSwings } from "./swings.ts";

export interface CastRequest {
  spell: KnownSpell;
  caster: Fighter;
  aim: Place;
  order: MockOrder;
  /** The key of the node that asked. */
  node: string;
}

const unitOf = (aim: Place) => (isUnit(aim) ? (aim as Fighter) : null);

/** Gives the points that a finisher spent. */
function pay(world: World, { spell, caster }: CastRequest): number {
  const { cost, finisher } = spell.type;
  const power = cost && caster.power(cost.power);
  if (power && cost.amount) {
    power.value -= cost.amount;
    power.spentAt = world.time;
  }
  spendCharge(world, caster, spell);
  const item = world.rulebook.items.get(spell.itemId ?? "");
  if (item) caster.inventory = afterUse(caster.inventory, item);
  else if (caster === world.player) world.totals.casts++;
  const points = finisher === undefined ? 0 : Math.floor(caster.power(finisher)?.value ?? 0);
  if (finisher !== undefined) caster.gainPower(finisher, -points);
  return points;
}

/** Lets a spell go: when a cast ends, or when a channel begins. */
function release(world: World, request: CastRequest): Release {
  const { spell, caster, aim } = request;
  const { type } = spell;
  const target = unitOf(aim);
  const potency = caster.potency(request.node, pay(world, request));
  if (type.resetsSwing) for (const swing of caster.swings) restartSwing(world, caster, swing);
  world.tell("released", caster, target, type.name);
  const boost = activeBoost(type, caster, target);
  const bearer = boost?.on === "target" ? target : caster;
  const used = boost?.consume ? bearer?.aura(boost.aura) : undefined;
  if (bearer && used) consumeStack(world, bearer, used);
  triggerProcs(world, "cast", caster, target ?? caster, type.id);
  return { spell, caster, aim, potency, boost };
}

/** What can go wrong between the start of a cast and its end. */
function spoiled(world: World, { spell: { type, itemId }, caster, aim }: CastRequest): string | undefined {
  const item = world.rulebook.catalog.items.find(({ id }) => id === itemId);
  if (item && !usableStack(caster.inventory, item)) return "the item is gone";
  if (unitOf(aim)?.alive === false) return "the target died";
  if (type.cost && (caster.power(type.cost.power)?.value ?? 0) < type.cost.amount)
    return "it could no longer be paid for";
  if (edgeDistance(caster, aim) > type.range) return "the target left its range";
  return hasSight(world.sights, caster.position, positionOf(aim)) ? undefined : "the target went out of sight";
}

function beginTimed(world: World, request: CastRequest, cast: ActiveCast): void {
  const finish = () => {
    const fault = spoiled(world, request);
    if (fault !== undefined) return interruptCast(world, request.caster, fault);
    endCast(world, request.caster);
    deliver(world, release(world, request));
    attemptSwings(request.caster);
  };
  cast.appointments.push(world.agenda.plan(cast.endsAt, finish));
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
      deliver(world, released);
    };
    cast.appointments.push(world.agenda.plan(tick === ticks ? cast.endsAt : at, pulse));
  }
}

/** Starts a cast that has passed its checks. Its order is done once the caster is free again. */
export function beginCast(world: World, request: CastRequest): void {
  const { spell, caster, aim, order, node } = request;
  const { id, name, gcd, channel, interruptible } = spell.type;
  const { time } = world;
  const target = unitOf(aim);
  const endsAt = exactly(time + (channel ? channel.seconds / caster.stats.haste : spell.castTime));
  dismount(world, caster);
  if (gcd) caster.gcdEndsAt = exactly(time + caster.gcdMax);
  order.endsAt = Math.max(endsAt, gcd ? caster.gcdEndsAt : time);
  world.onEvent?.({
    type: "cast",
    node,
    endsAt: order.endsAt,
    time,
    sourceId: caster.id,
    targetId: target?.id ?? null,
    name,
  });

  if (endsAt === time) {
    deliver(world, release(world, request));
  } else {
    const cast: ActiveCast = {
      spellId: id,
      name,
      type: spell.type,
      ticks: 0,
      interruptible,
      targetId: target?.id ?? null,
      startedAt: time,
      endsAt,
      channel: channel !== undefined,
      order,
      appointments: [],
      area: null,
    };
    caster.cast = cast;
    if (channel) beginChannel(world, request, cast, channel.ticks);
    else beginTimed(world, request, cast);
  }
  if (order.endsAt === time) conclude(order, "done");
  else world.agenda.plan(order.endsAt, () => conclude(order, "done"));
}
