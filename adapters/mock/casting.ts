import { edgeDistance, isUnit, type Place, positionOf } from "../../runtime/game/geometry.ts";
import { exactly } from "../../runtime/time.ts";
import { consumeStack } from "./auras.ts";
import { spendCharge } from "./charges.ts";
import { deliver, type Release } from "./delivery.ts";
import { triggerProcs } from "./effects.ts";
import type { ActiveCast, Fighter, KnownSpell, MockOrder } from "./fighter.ts";
import { conclude, interruptCast } from "./orders.ts";
import { activeBoost } from "./stats.ts";
import type { World } from "./world.ts";

export interface CastRequest {
  spell: KnownSpell;
  caster: Fighter;
  aim: Place;
  order: MockOrder;
  /** The key of the node that asked. */
  node: string;
}

const unitOf = (aim: Place) => (isUnit(aim) ? (aim as Fighter) : null);

/** Pays for a spell: when a cast ends, or when a channel begins. */
function release(world: World, { spell, caster, aim }: CastRequest): Release {
  const { type } = spell;
  const target = unitOf(aim);
  const power = type.cost && caster.power(type.cost.power);
  if (power && type.cost?.amount) {
    power.value -= type.cost.amount;
    power.spentAt = world.time;
  }
  spendCharge(world, spell);
  if (caster === world.player) world.totals.casts++;

  const potency = caster.potency();
  const boost = activeBoost(type, caster, target);
  const bearer = boost?.on === "target" ? target : caster;
  const used = boost?.consume ? bearer?.aura(boost.aura) : undefined;
  if (bearer && used) consumeStack(world, bearer, used);
  triggerProcs(world, "cast", caster, target ?? caster, type.id);
  return { spell, caster, aim, potency, boost };
}

/** What can go wrong between the start of a cast and its end. */
function spoiled(world: World, { spell: { type }, caster, aim }: CastRequest): string | undefined {
  if (unitOf(aim)?.alive === false) return "the target died";
  if (type.cost && (caster.power(type.cost.power)?.value ?? 0) < type.cost.amount)
    return "it could no longer be paid for";
  if (edgeDistance(caster, aim) > type.range) return "the target left its range";
  return world.terrain.isClear(caster.position, positionOf(aim)) ? undefined : "the target went out of sight";
}

function beginTimed(world: World, request: CastRequest, cast: ActiveCast): void {
  const finish = () => {
    const fault = spoiled(world, request);
    if (fault !== undefined) return interruptCast(world, request.caster, fault);
    request.caster.cast = null;
    deliver(world, release(world, request));
  };
  cast.appointments.push(world.agenda.plan(cast.endsAt, finish));
}

function beginChannel(world: World, request: CastRequest, cast: ActiveCast, ticks: number): void {
  const { caster, spell, aim } = request;
  const { radius } = spell.type;
  if (radius !== undefined) cast.area = { position: positionOf(aim), radius };
  const released = release(world, request);
  for (let tick = 1; tick <= ticks; tick++) {
    const at = cast.startedAt + ((cast.endsAt - cast.startedAt) * tick) / ticks;
    const pulse = () => {
      if (tick === ticks) caster.cast = null;
      deliver(world, released);
    };
    cast.appointments.push(world.agenda.plan(tick === ticks ? cast.endsAt : at, pulse));
  }
}

/** Starts a cast that has passed its checks. Its order is done once the caster is free again. */
export function beginCast(world: World, request: CastRequest): void {
  const { spell, caster, aim, order, node } = request;
  const { id, name, gcd, channel } = spell.type;
  const { time } = world;
  const target = unitOf(aim);
  const endsAt = exactly(time + (channel ? channel.seconds / caster.stats.haste : spell.castTime));
  if (gcd) caster.gcdEndsAt = exactly(time + caster.gcdMax);
  order.endsAt = Math.max(endsAt, gcd ? caster.gcdEndsAt : time);
  world.onEvent?.({ type: "cast", node, endsAt: order.endsAt, ...world.about(caster, target, name) });

  if (endsAt === time) {
    deliver(world, release(world, request));
  } else {
    const cast: ActiveCast = {
      spellId: id,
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
