import { type Point, UNIT_DEFAULTS, type Unit } from "../../../game/frame.ts";
import type { Flank, Morale, SquadOrder, StandingRules } from "../../../game/squad.ts";
import type { Fighter, MockOrder, Mutable } from "../fighter.ts";
import type { SquadPlacement } from "./army-schema.ts";

const NEVER = Number.NEGATIVE_INFINITY;

/** The waypoints between two points, or null if there is no path. */
export type FindPath = (from: Point, to: Point) => readonly Point[] | null;

/** Men who march, fight and run together. */
export class Squad {
  /** What a frame shows of it. It is brought up to date four times a second, and at each order. */
  readonly unit: Mutable<Unit>;
  /** Some may have died since it was last looked at. */
  men: Fighter[] = [];
  /** Of all its men at the start. */
  readonly full = { health: 0, ammo: 0 };
  rules: StandingRules | undefined;
  width: number | null;
  order: SquadOrder = { kind: "hold" };
  /** Reports that order's result, while it is running. */
  orderHandle: MockOrder | null = null;
  strength = 100;
  spirit = 100;
  fatigue = 0;
  morale: Morale = "steady";
  routs = 0;
  kills = 0;
  /** The heading in which it flees. */
  routHeading = 0;
  threats: readonly Flank[] = [];
  seenBy: readonly string[] = [];
  /** When it was last in melee, shot at, shooting, and on the move. */
  meleeAt = NEVER;
  shotAt = NEVER;
  firedAt = NEVER;
  movedAt = NEVER;

  constructor(
    id: string,
    readonly placement: SquadPlacement,
    readonly kind: string,
    /** Where it came onto the field. */
    readonly home: Point,
  ) {
    const { name, heading, rules, width = null } = placement;
    this.unit = { ...UNIT_DEFAULTS, id, name, kind: "squad", position: home, heading };
    this.rules = rules;
    this.width = width;
  }

  get isRouting(): boolean {
    return this.morale === "routing" || this.morale === "shattered";
  }

  /** With none left alive, the last who led. */
  get leader(): Fighter | undefined {
    return this.men.find(({ alive }) => alive) ?? this.men[0];
  }
}
