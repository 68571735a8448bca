import { type GameEvent, topicOf } from "../../../game/events.ts";
import { type SpellState, UNIT_KINDS, type Unit } from "../../../game/frame.ts";
import { type Command, type Game, LIVE_CAPABILITIES } from "../../../game/game.ts";
import { pointOf } from "../../../game/geometry.ts";
import type { Stack } from "../../../game/inventory.ts";
import { secondsUntil } from "../../../runtime/time.ts";
import type { EventContent, FrameContent, GameCommand, HelloContent } from "../../live/client.ts";
import { toWirePoint } from "../../live/protocol/replies.ts";
import type { Scenario } from "../scenario.ts";

// Converts between the mock game and the protocol's messages.

export function helloOf({ catalog, frame }: Game, { name, terrain, zones }: Scenario): HelloContent {
  const timing = ({ castTime = 0, rechargeTime: cooldown = 0, maxCharges: charges = 1 }: Partial<SpellState> = {}) => ({
    castTime,
    cooldown,
    charges,
  });
  const ids = (list: readonly { id: string }[]) => list.map(({ id }) => id);
  return {
    game: name ? `The mock: ${name}`.slice(0, 200) : "The mock",
    capabilities: [...LIVE_CAPABILITIES],
    spells: catalog.spells.map(({ index, leaves: _, cost, finisher, classes, ...spell }) => ({
      ...timing(frame.spells[index]),
      ...spell,
      cost: cost ? { power: cost.kind, amount: cost.amount } : undefined,
      finisher: finisher ?? undefined,
      classes: classes?.slice(),
    })),
    auras: catalog.auras.map((aura) => ({ ...aura, duration: aura.duration ?? undefined })),
    items: catalog.items.map(({ index, use, slot, ...item }) => ({
      ...item,
      ...use,
      ...timing(frame.items[index]),
      slot: slot ?? undefined,
      usable: use !== null,
    })),
    powers: ids(catalog.powers),
    talents: ids(catalog.talents),
    tags: ids(catalog.tags),
    unitTypes: ids(catalog.unitTypes),
    meleeRange: catalog.meleeRange,
    terrain,
    zones: zones.map(({ name: zone, corners }) => ({ name: zone, corners })),
  };
}

function unitOf(unit: Unit, game: Game): FrameContent["units"][number] {
  const { time, player } = game.frame;
  const until = (end: number) => secondsUntil(end, time);
  const leftOf = (end: number | null) => (end === null ? undefined : until(end));
  const kind = UNIT_KINDS.find((known) => known === unit.kind);
  const { id, name, side, heading, airborne, reach, health, healthMax, combat, level, role, cast } = unit;
  const { inGroup, mounted, smoke, autoAttack, ghost } = unit;
  return {
    ...{ id, name, kind, side, heading, airborne, reach, health, healthMax, combat, level, role },
    ...{ inGroup, mounted, smoke, autoAttack },
    class: unit.class,
    ghost: ghost && {
      corpse: toWirePoint(ghost.corpse),
      graveyard: ghost.graveyard ? toWirePoint(ghost.graveyard) : undefined,
      range: ghost.range,
      left: until(ghost.readyAt),
    },
    position: toWirePoint(unit.position),
    velocity: toWirePoint(unit.velocity),
    target: unit.targetId ?? undefined,
    owner: unit.ownerId ?? undefined,
    visible: game.sees(player.position, unit.position),
    tags: [...unit.tags],
    talents: [...unit.talents],
    powers: unit.powers.map(({ kind: power, value, max }) => ({ id: power, value, max })),
    auras: unit.auras.map((aura) => ({
      id: aura.id,
      source: aura.sourceId,
      stacks: aura.stacks,
      left: leftOf(aura.endsAt),
    })),
    cast: cast
      ? {
          spell: cast.spellId.replace(/^item:/, ""),
          target: cast.targetId ?? undefined,
          elapsed: time - cast.startedAt,
          left: until(cast.endsAt),
          channel: cast.channel,
          ticks: cast.ticks,
          interruptible: cast.interruptible,
        }
      : undefined,
    swings: unit.swings.map(({ hand, lastAt, nextAt }) => ({
      hand,
      elapsed: lastAt === null ? undefined : time - lastAt,
      left: until(nextAt),
    })),
    controls: unit.controls.map((one) => ({ kind: one.kind, breaks: one.breaks, left: leftOf(one.endsAt) })),
    immunities: unit.immunities.map((one) => ({ kind: one.kind, left: leftOf(one.endsAt) })),
    diminishing: unit.diminishing.map((one) => ({ kind: one.kind, count: one.count, left: until(one.resetsAt) })),
    lockouts: unit.lockouts.map(({ school, endsAt }) => ({ school, left: until(endsAt) })),
    // The protocol takes no more than this.
    threat: unit.threat?.slice(0, 200).map(({ unitId, amount }) => ({ unit: unitId, amount })),
    taunt: unit.taunt && { unit: unit.taunt.unitId, left: until(unit.taunt.endsAt) },
    evading: unit.evading || undefined,
    lootable: unit.lootable && unit.hasLoot,
    opened: unit.loot !== null,
    loot: unit.loot?.map(({ itemId, count }) => ({ item: itemId, count })),
    vendor: unit.offers !== null,
    offers: unit.offers?.map(({ itemId, price }) => ({ item: itemId, price })),
  };
}

export function frameOf(game: Game): FrameContent {
  const { frame, catalog } = game;
  const { slots, money, stacks, worn } = frame.inventory;
  const statesOf = (list: readonly { id: string }[], states: readonly (SpellState | undefined)[]) =>
    list.flatMap(({ id }, index) => {
      const state = states[index];
      if (state === undefined) return [];
      const { known, charges, castTime, inFlight } = state;
      return {
        id,
        known,
        charges,
        castTime,
        inFlight,
        cooldown: charges < state.maxCharges ? secondsUntil(state.rechargesAt, frame.time) : 0,
      };
    });
  const stacksOf = (list: readonly Stack[]) =>
    list.map(({ itemId, count, charges }) => ({ item: itemId, count, charges: charges ?? 9999 }));
  return {
    player: frame.player.id,
    focus: frame.focusId ?? undefined,
    units: [...frame.units, ...frame.things].map((unit) => unitOf(unit, game)),
    spells: statesOf(catalog.spells, frame.spells),
    items: statesOf(catalog.items, frame.items),
    gcd: secondsUntil(frame.gcdEndsAt, frame.time),
    gcdMax: frame.gcdMax,
    bags: { slots, money, items: stacksOf(stacks), worn: stacksOf(worn) },
    ...frame.place,
  };
}

/** Null for one that the host sees for itself. */
export function eventOf(event: GameEvent): EventContent | null {
  if (event.type === "appeared" || event.type === "gone" || event.type === "signal") return null;
  return {
    type: topicOf(event) as EventContent["type"],
    source: event.sourceId,
    target: event.targetId ?? undefined,
    name: event.name,
    amount: "amount" in event ? event.amount : "count" in event ? event.count : undefined,
    crit: "crit" in event ? event.crit : undefined,
    reason: "how" in event ? event.how : undefined,
  };
}

export function commandOf(given: GameCommand): Command {
  switch (given.type) {
    case "cast":
    case "useItem": {
      const aim = { unitId: given.unit ?? null, point: given.point ? pointOf(given.point) : null };
      return given.type === "cast"
        ? { type: "cast", spellId: given.spell, ...aim }
        : { type: "useItem", itemId: given.item, ...aim };
    }
    case "cancelAura":
      return { type: given.type, auraId: given.aura };
    case "setTarget":
    case "setFocus":
    case "interact":
    case "remove":
      return { type: given.type, unitId: given.unit };
    case "takeLoot":
    case "sell":
    case "buy":
      return { ...given, unitId: given.unit, itemId: given.item };
    case "spawn":
      return { ...given, at: pointOf(given.at) };
    case "teleport":
      return { type: given.type, unitId: given.unit, to: pointOf(given.to) };
    case "damage":
    case "heal":
      return { ...given, unitId: given.unit };
    case "applyAura":
      return { type: given.type, unitId: given.unit, auraId: given.aura };
    case "move":
    case "strafe":
      return { ...given, to: pointOf(given.to) };
    case "raycast":
      return { type: given.type, from: pointOf(given.from), to: pointOf(given.to) };
    case "findPath": {
      const avoid = given.avoid.map(({ at, ...zone }) => ({ ...pointOf(at), ...zone }));
      return { type: given.type, from: pointOf(given.from), to: pointOf(given.to), avoid };
    }
    default:
      return given;
  }
}
