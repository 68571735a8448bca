import type { Point, Unit } from "./frame.ts";

export const MORALES = ["steady", "wavering", "routing", "shattered"] as const;
export type Morale = (typeof MORALES)[number];

export const FLANKS = ["left", "right", "rear"] as const;
export type Flank = (typeof FLANKS)[number];

export const SQUAD_TOPICS = [
  "squad.wavering",
  "squad.routed",
  "squad.shattered",
  "squad.rallied",
  "squad.destroyed",
] as const;

export const SQUAD_ORDERS = ["hold", "move", "attack", "patrol", "withdraw"] as const;

export const PACES = ["run", "walk"] as const;
export type Pace = (typeof PACES)[number];

/** With no `pace`, the squad runs. */
export type SquadOrder = { pace?: Pace } & (
  | { kind: "hold" }
  /** It ends up facing `bearing`, with a front of `width` yards. */
  | { kind: "move"; to: Point; bearing: number | null; width: number | null }
  | { kind: "attack"; targetId: string }
  | { kind: "patrol"; zoneId: string }
  /** With no point, to where it came onto the field. */
  | { kind: "withdraw"; to: Point | null }
);

/** One that is left out is inherited: by a unit from its squad, and by a squad from its side. */
export interface StandingRules {
  holdFire?: boolean;
  /** In percent of its strength. */
  withdrawAt?: number;
}

/** Strength, spirit, fatigue and ammunition are in percent. */
export interface SquadState {
  readonly kind: string;
  /** Those who live. The first leads. */
  readonly memberIds: readonly string[];
  readonly strength: number;
  readonly morale: Morale;
  readonly spirit: number;
  readonly fatigue: number;
  readonly ammo: number;
  readonly missileRange: number;
  readonly inMelee: boolean;
  readonly underFire: boolean;
  readonly threats: readonly Flank[];
  /** The names of the sides that know where it is. */
  readonly seenBy: readonly string[];
  /** No hostile side does. */
  readonly hidden: boolean;
  readonly order: SquadOrder["kind"];
  readonly idle: boolean;
  readonly holdsFire: boolean;
  /** Older recordings have neither of these. */
  readonly pace?: Pace;
  readonly kills?: number;
}

interface UnitLookup {
  unit(id: string | null): Unit | null;
}

/** A squad itself, or the squad of one of its men. */
export function squadOf(game: UnitLookup, unit: Unit): Unit | null {
  return unit.squad ? unit : game.unit(unit.squadId ?? null);
}

/** Replaces each squad with its members. */
export function membersOf(game: UnitLookup, units: readonly Unit[]): readonly Unit[] {
  if (!units.some(({ squad }) => squad)) return units;
  return [...new Set(units.flatMap((unit) => unit.squad?.memberIds.flatMap((id) => game.unit(id) ?? []) ?? unit))];
}
