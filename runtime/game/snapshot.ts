import type { Frame, Unit } from "./frame.ts";

/** A frame as plain JSON data that shares nothing with the game. */
export type Snapshot = Omit<Frame, "player"> & { playerId: string };

function copyUnit(unit: Unit): Unit {
  const { id, name, side, role, level, health, healthMax, combat, heading, reach, moving, targetId, cast } = unit;
  return {
    id,
    name,
    side,
    class: unit.class,
    role,
    level,
    health,
    healthMax,
    combat,
    position: { ...unit.position },
    heading,
    reach,
    moving,
    targetId,
    powers: unit.powers.map(({ kind, value, max }) => ({ kind, value, max })),
    auras: unit.auras.map(({ id, sourceId, stacks, appliedAt, endsAt }) => ({
      id,
      sourceId,
      stacks,
      appliedAt,
      endsAt,
    })),
    cast: cast && {
      spellId: cast.spellId,
      targetId: cast.targetId,
      startedAt: cast.startedAt,
      endsAt: cast.endsAt,
      channel: cast.channel,
    },
  };
}

export function takeSnapshot(frame: Frame): Snapshot {
  return {
    time: frame.time,
    endsAt: frame.endsAt,
    combatSince: frame.combatSince,
    playerId: frame.player.id,
    units: frame.units.map(copyUnit),
    gcdEndsAt: frame.gcdEndsAt,
    gcdMax: frame.gcdMax,
    spells: frame.spells.map(({ known, charges, maxCharges, rechargesAt, rechargeTime, castTime, inFlight }) => ({
      known,
      charges,
      maxCharges,
      rechargesAt,
      rechargeTime,
      castTime,
      inFlight,
    })),
    projectiles: frame.projectiles.map((projectile) => ({ ...projectile, from: { ...projectile.from } })),
    groundEffects: frame.groundEffects.map((effect) => ({ ...effect, position: { ...effect.position } })),
  };
}
