import type { Catalog } from "../../game/catalog.ts";
import { type SpellState, type Unit, ZERO_VELOCITY } from "../../game/frame.ts";
import { pointOf, wrapHeading } from "../../game/geometry.ts";
import { type Inventory, NO_INVENTORY } from "../../game/inventory.ts";
import { highestFirst } from "../../game/threat.ts";
import { findNamed } from "../../runtime/named.ts";
import type { WireFrame, WireUnit } from "./protocol/frame.ts";
import type { Hello } from "./protocol/hello.ts";

// Converts protocol frames, whose times are seconds from now, to the game contract's, which use the run's clock.

const NONE: readonly never[] = [];

/** To the millisecond, so that an end which a game counts down to does not change at every frame. */
const roundToMs = (time: number) => Math.round(1000 * time) / 1000;

interface Context {
  now: number;
  playerId: string;
  catalog: Catalog;
}

/** `before` is the unit as the last frame had it. It is updated in place, since variables may hold it. */
export function mirrorUnit(wire: WireUnit, before: Unit | undefined, { now, playerId, catalog }: Context): Unit {
  const endOf = (left: number | undefined) => (left === undefined ? null : roundToMs(now + left));
  const isPlayer = wire.id === playerId;
  const { cast, velocity, ghost } = wire;
  const health = ghost ? 0 : wire.health;
  const hasJustDied = health <= 0 && (before === undefined || before.health > 0);
  const unit: Unit = {
    id: wire.id,
    name: wire.name ?? wire.id,
    kind: isPlayer ? "player" : (wire.kind ?? "creature"),
    side: isPlayer ? "friend" : (wire.side ?? "enemy"),
    class: wire.class,
    role: wire.role,
    level: wire.level,
    tags: wire.tags ?? NONE,
    talents: wire.talents ?? NONE,
    ownerId: wire.owner ?? null,
    inGroup: isPlayer || wire.inGroup,
    seenAt: before?.seenAt ?? now,
    health,
    ghost: ghost && {
      corpse: pointOf(ghost.corpse),
      graveyard: ghost.graveyard ? pointOf(ghost.graveyard) : null,
      range: ghost.range,
      readyAt: ghost.left > 0 ? roundToMs(now + ghost.left) : 0,
    },
    healthMax: wire.healthMax ?? Math.max(1, wire.health, before?.healthMax ?? 0),
    combat: wire.combat,
    position: Object.assign(before?.position ?? {}, pointOf(wire.position)),
    heading: wrapHeading(wire.heading),
    reach: wire.reach,
    moving: velocity !== undefined && (velocity[0] !== 0 || velocity[1] !== 0),
    velocity: velocity ? pointOf(velocity) : ZERO_VELOCITY,
    airborne: wire.airborne,
    mounted: wire.mounted,
    targetId: wire.target ?? null,
    powers: wire.powers?.map(({ id, value, max }) => ({ kind: id, value, max })) ?? NONE,
    auras:
      wire.auras?.map(({ id, source: sourceId = "", stacks, left }) => {
        const appliedAt = before?.auras.find((aura) => aura.id === id && aura.sourceId === sourceId)?.appliedAt ?? now;
        return { id, sourceId, stacks, appliedAt, endsAt: endOf(left) };
      }) ?? NONE,
    cast: cast
      ? {
          spellId: cast.spell,
          name: (findNamed(catalog.spells, cast.spell) ?? findNamed(catalog.items, cast.spell))?.name ?? cast.spell,
          targetId: cast.target ?? null,
          startedAt: roundToMs(now - cast.elapsed),
          endsAt: roundToMs(now + cast.left),
          channel: cast.channel,
          ticks: cast.ticks,
          interruptible: cast.interruptible,
        }
      : null,
    autoAttack: wire.autoAttack,
    swings:
      wire.swings?.map(({ hand, elapsed, left }) => ({
        hand,
        lastAt: elapsed === undefined ? null : roundToMs(now - elapsed),
        nextAt: left > 0 ? roundToMs(now + left) : 0,
      })) ?? NONE,
    controls: wire.controls?.map(({ kind, left, breaks }) => ({ kind, breaks, endsAt: endOf(left) })) ?? NONE,
    immunities: wire.immunities?.map(({ kind, left }) => ({ kind, endsAt: endOf(left) })) ?? NONE,
    diminishing:
      wire.diminishing?.map(({ kind, count, left }) => ({ kind, count, resetsAt: roundToMs(now + left) })) ?? NONE,
    lockouts: wire.lockouts?.map(({ school, left }) => ({ school, endsAt: roundToMs(now + left) })) ?? NONE,
    threat: wire.threat && highestFirst(wire.threat.map(({ unit: unitId, amount }) => ({ unitId, amount }))),
    taunt: wire.taunt && { unitId: wire.taunt.unit, endsAt: roundToMs(now + wire.taunt.left) },
    evading: wire.evading,
    smoke: wire.smoke,
    lootable: wire.lootable,
    hasLoot: wire.lootable,
    loot: wire.opened ? (wire.loot ?? []).map(({ item, count }) => ({ itemId: item, count })) : null,
    offers: wire.vendor ? (wire.offers ?? []).map(({ item, price }) => ({ itemId: item, price })) : null,
    fields: wire.fields,
  };
  const mirrored = before ? Object.assign(before, unit) : unit;
  if (hasJustDied) countDeath(mirrored, now);
  return mirrored;
}

/** A frame and an event may both tell of one death, a little apart. */
const SAME_DEATH_SECONDS = 0.5;

export function countDeath(unit: Unit, now: number): void {
  const { deaths = 0, diedAt = Number.NEGATIVE_INFINITY } = unit;
  if (now - diedAt > SAME_DEATH_SECONDS) Object.assign(unit, { deaths: deaths + 1, diedAt: now });
}

/** The state of each spell or item of a hello, in its order. `before` is that of the last frame. */
export function mirrorStates(
  declared: Hello["spells" | "items"],
  given: WireFrame["spells"],
  now: number,
  before: readonly SpellState[] = [],
): SpellState[] {
  const byId = new Map(given.map((state) => [state.id, state]));
  return declared.map(({ id, charges: maxCharges, cooldown: rechargeTime, castTime }, index) => {
    const { known = true, cooldown = 0, charges, inFlight = 0, ...state } = byId.get(id) ?? { castTime };
    return {
      known,
      charges: charges ?? (cooldown > 0 ? 0 : maxCharges),
      maxCharges,
      rechargesAt: cooldown > 0 ? roundToMs(now + cooldown) : Math.min(now, before[index]?.rechargesAt ?? 0),
      rechargeTime: Math.max(rechargeTime, cooldown),
      castTime: state.castTime ?? castTime,
      inFlight,
    };
  });
}

export function mirrorBags({ bags }: WireFrame): Inventory {
  if (bags === undefined) return NO_INVENTORY;
  const stacksOf = (stacks: typeof bags.items) =>
    stacks.map(({ item, count, charges = 1 }) => ({ itemId: item, count, charges }));
  return { slots: bags.slots, money: bags.money, stacks: stacksOf(bags.items), worn: stacksOf(bags.worn) };
}
