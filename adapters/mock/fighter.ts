import type { Aura, Cast, Point, Power, Side, SpellState, Unit } from "../../runtime/game/frame.ts";
import type { Order } from "../../runtime/game/game.ts";
import type { Appointment } from "./agenda.ts";
import type { AuraType } from "./pack/aura.ts";
import type { SpellType } from "./pack/spell.ts";
import type { UnitType } from "./pack/unit.ts";

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
export type MockOrder = Mutable<Order>;

/** The caster's strength when a spell left its hands. It stays the same for all that the spell does later. */
export interface Potency {
  spellPower: number;
  damage: number;
  crit: number;
  haste: number;
}

export interface ActiveAura extends Aura {
  type: AuraType;
  source: Fighter;
  potency: Potency;
  /** Its next tick, or its end. */
  appointment: Appointment | null;
  lastTickAt: number;
  nextTickAt: number;
  /** For each of its procs. */
  procsReadyAt: number[];
}

export interface ActiveCast extends Cast {
  order: MockOrder;
  appointments: Appointment[];
  /** Where a channeled area spell falls. */
  area: { position: Point; radius: number } | null;
}

export interface KnownSpell extends Mutable<SpellState> {
  type: SpellType;
  recharge: Appointment | null;
}

/** A unit in the mock game: what a frame shows of it, and what the simulator needs besides. */
export class Fighter implements Unit {
  readonly class: string;
  readonly role: string;
  readonly reach: number;
  readonly powers: (Power & { spentAt: number })[];
  level: number;
  health: number;
  healthMax: number;
  position: Point = { x: 0, y: 0, z: 0 };
  heading = 0;
  combat = false;
  moving = false;
  passive = false;
  targetId: string | null = null;
  auras: ActiveAura[] = [];
  cast: ActiveCast | null = null;

  /** Its type's stats with its auras applied. Haste, damage, damage taken and speed are multipliers. */
  stats = { spellPower: 0, damage: 1, crit: 0, haste: 1, damageTaken: 1, critTaken: 0, speed: 1 };
  spells: KnownSpell[] = [];
  gcdEndsAt = 0;
  gcdMax = 0;
  nextSwingAt = 0;
  walk: { to: Point; within: number; order: MockOrder } | null = null;

  constructor(
    readonly id: string,
    readonly name: string,
    readonly side: Side,
    readonly type: UnitType,
  ) {
    this.class = type.class;
    this.role = type.role;
    this.reach = type.reach;
    this.level = type.level;
    this.health = type.health;
    this.healthMax = type.health;
    this.powers = Object.entries(type.powers).map(([kind, { max, start = max }]) => ({
      kind,
      value: Math.min(start, max),
      max,
      spentAt: Number.NEGATIVE_INFINITY,
    }));
  }

  get alive(): boolean {
    return this.health > 0;
  }

  aura(id: string | number): ActiveAura | undefined {
    return this.auras.find((aura) => aura.id === id);
  }

  power(kind: string | number) {
    return this.powers.find((power) => power.kind === kind);
  }

  gainPower(kind: string | number, amount: number): void {
    const power = this.power(kind);
    if (power) power.value = Math.min(power.max, Math.max(0, power.value + amount));
  }

  isFoeOf(other: Fighter): boolean {
    return this.side !== other.side && (this.side === "friend" || other.side === "friend");
  }

  potency(): Potency {
    const { spellPower, damage, crit, haste } = this.stats;
    return { spellPower, damage, crit, haste };
  }
}
