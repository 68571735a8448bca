/** Yards. `x` and `y` span the ground and `z` is up. */
export interface Point {
  x: number;
  y: number;
  z: number;
}

export type Side = "friend" | "enemy" | "neutral";

export interface Power {
  kind: string;
  value: number;
  max: number;
}

export interface Aura {
  id: string;
  sourceId: string;
  stacks: number;
  appliedAt: number;
  /** Null for an aura that lasts until it is removed. */
  endsAt: number | null;
}

export interface Cast {
  spellId: string;
  targetId: string | null;
  startedAt: number;
  endsAt: number;
  channel: boolean;
}

/** A game keeps one object for a unit and updates it in place, so variables can hold it. */
export interface Unit {
  readonly id: string;
  readonly name: string;
  readonly side: Side;
  readonly class: string;
  readonly role: string;
  readonly level: number;
  readonly health: number;
  readonly healthMax: number;
  readonly combat: boolean;
  readonly position: Point;
  /** Degrees from +x toward +y. */
  readonly heading: number;
  /** Combat reach in yards: distances are measured between the edges of two reaches. */
  readonly reach: number;
  readonly moving: boolean;
  readonly targetId: string | null;
  /** The first is the unit's main resource. */
  readonly powers: readonly Power[];
  readonly auras: readonly Aura[];
  readonly cast: Cast | null;
}

/** One of the player's spells as it stands now, with haste and auras applied. */
export interface SpellState {
  readonly known: boolean;
  readonly charges: number;
  readonly maxCharges: number;
  /** When the charge under way comes back. Meaningless at full charges. */
  readonly rechargesAt: number;
  readonly rechargeTime: number;
  readonly castTime: number;
  readonly inFlight: number;
}

export interface Projectile {
  spellId: string;
  from: Point;
  /** Where it was aimed when it left. It follows its target, if it has one. */
  to: Point;
  targetId: string | null;
  launchedAt: number;
  landsAt: number;
}

export interface GroundEffect {
  spellId: string;
  position: Point;
  radius: number;
}

/**
 * `name` is the spell, aura or attack concerned. A cast has the key of the node that asked for it,
 * and ends when its global cooldown does, if that is later.
 */
export type GameEvent = { time: number; sourceId: string; targetId: string | null; name: string } & (
  | { type: "cast"; node: string; endsAt: number }
  | { type: "interrupted" }
  | { type: "damage" | "heal"; amount: number; crit: boolean }
  | { type: "miss"; how: string }
  | { type: "auraGained" | "auraLost" }
  | { type: "death" }
);

/** The game at one moment, as the player's character knows it. All times are the game's, in seconds. */
export interface Frame {
  readonly time: number;
  /** When the fight is expected to end, if the game can tell. */
  readonly endsAt: number | null;
  readonly combatSince: number | null;
  readonly player: Unit;
  /** The player among them. */
  readonly units: readonly Unit[];
  readonly gcdEndsAt: number;
  readonly gcdMax: number;
  /** In the order of the catalog's spells. */
  readonly spells: readonly SpellState[];
  readonly projectiles: readonly Projectile[];
  readonly groundEffects: readonly GroundEffect[];
}
