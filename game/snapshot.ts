import type { Frame, Power, SpellState, Swing, Unit } from "./frame.ts";

/** A frame as plain JSON data. It shares with the game only what a game never changes in place. */
export type Snapshot = Omit<Frame, "player"> & { playerId: string };

function copyPower({ kind, value, max, nextTickAt }: Power): Power {
  return nextTickAt === undefined ? { kind, value, max } : { kind, value, max, nextTickAt };
}

function copySwing({ hand, lastAt, nextAt, every }: Swing): Swing {
  return every === undefined ? { hand, lastAt, nextAt } : { hand, lastAt, nextAt, every };
}

function copyUnit(unit: Unit): Unit {
  const { cast } = unit;
  return {
    id: unit.id,
    name: unit.name,
    kind: unit.kind,
    side: unit.side,
    class: unit.class,
    role: unit.role,
    level: unit.level,
    tags: unit.tags,
    talents: unit.talents,
    ownerId: unit.ownerId,
    inGroup: unit.inGroup,
    seenAt: unit.seenAt,
    health: unit.health,
    healthMax: unit.healthMax,
    combat: unit.combat,
    position: { ...unit.position },
    heading: unit.heading,
    reach: unit.reach,
    moving: unit.moving,
    velocity: unit.velocity,
    airborne: unit.airborne,
    mounted: unit.mounted,
    targetId: unit.targetId,
    powers: unit.powers.map(copyPower),
    auras: unit.auras.map(({ id, sourceId, stacks, appliedAt, endsAt }) => ({
      id,
      sourceId,
      stacks,
      appliedAt,
      endsAt,
    })),
    cast: cast && {
      spellId: cast.spellId,
      name: cast.name,
      targetId: cast.targetId,
      startedAt: cast.startedAt,
      endsAt: cast.endsAt,
      channel: cast.channel,
      ticks: cast.ticks,
      interruptible: cast.interruptible,
    },
    autoAttack: unit.autoAttack,
    swings: unit.swings.map(copySwing),
    controls: unit.controls,
    immunities: unit.immunities,
    diminishing: unit.diminishing,
    lockouts: unit.lockouts,
    smoke: unit.smoke,
    lootable: unit.lootable,
    hasLoot: unit.hasLoot,
    loot: unit.loot,
    offers: unit.offers,
    ...(unit.diedAt !== undefined && { deaths: unit.deaths, diedAt: unit.diedAt }),
    ...(unit.ghost && { ghost: unit.ghost }),
    ...(unit.faction && { faction: unit.faction }),
    ...(unit.typeName !== undefined && { typeName: unit.typeName }),
    ...(unit.squadId !== undefined && { squadId: unit.squadId }),
    ...(unit.threat && { threat: unit.threat }),
    ...(unit.taunt && { taunt: unit.taunt }),
    ...(unit.evading && { evading: true }),
    ...(unit.fields && { fields: unit.fields }),
  };
}

/** A zone never changes. */
const copyFeature = (feature: Unit) => (feature.squad ? { ...copyUnit(feature), squad: feature.squad } : feature);

function copyState(state: SpellState): SpellState {
  const { known, charges, maxCharges, rechargesAt, rechargeTime, castTime, inFlight, cost, unmet, wanted } = state;
  return {
    known,
    charges,
    maxCharges,
    rechargesAt,
    rechargeTime,
    castTime,
    inFlight,
    ...(cost !== undefined && { cost }),
    ...(unmet !== undefined && { unmet }),
    ...(wanted !== undefined && { wanted }),
  };
}

export function takeSnapshot(frame: Frame): Snapshot {
  return {
    time: frame.time,
    endsAt: frame.endsAt,
    latency: frame.latency,
    place: frame.place,
    combatSince: frame.combatSince,
    playerId: frame.player.id,
    focusId: frame.focusId,
    units: frame.units.map(copyUnit),
    things: frame.things.map(copyUnit),
    ...(frame.features?.length && { features: frame.features.map(copyFeature) }),
    gcdEndsAt: frame.gcdEndsAt,
    gcdMax: frame.gcdMax,
    castPending: frame.castPending,
    spells: frame.spells.map(copyState),
    items: frame.items.map(copyState),
    inventory: frame.inventory,
    projectiles: frame.projectiles.map((projectile) => ({ ...projectile, from: { ...projectile.from } })),
    ...(frame.hidden && { hidden: frame.hidden, conditions: frame.conditions }),
  };
}

/** Objects, ground effects, squads and zones too. */
export function unitIn({ units, things, features }: Snapshot, id: string | null): Unit | undefined {
  const isIt = (unit: Unit) => unit.id === id;
  return units.find(isIt) ?? things.find(isIt) ?? features?.find(isIt);
}
