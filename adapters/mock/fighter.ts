import type { Control, Diminishing, Immunity, Timed } from "../../game/control.ts";
import {
  type Aura,
  type Cast,
  type Faction,
  type Ghost,
  type Hand,
  type Point,
  type Power,
  type Side,
  type Swing,
  type Unit,
  type UnitKind,
  type WeaponChoice,
  ZERO_VELOCITY,
} from "../../game/frame.ts";
import type { Order } from "../../game/game.ts";
import { type ItemCount, NO_INVENTORY } from "../../game/inventory.ts";
import { mayFight, stanceOf } from "../../game/sides.ts";
import type { StandingRules } from "../../game/squad.ts";
import type { Squad } from "./army/squad.ts";
import type { AuraHandlers } from "./combat/auras.ts";
import type { CastRequest } from "./combat/casting.ts";
import type { KnownSpell } from "./combat/known-spell.ts";
import type { Matchup } from "./combat/matchup.ts";
import type { StatEntry } from "./combat/stat-cache.ts";
import type { CommandExecutor } from "./command-executor.ts";
import type { Respawn } from "./death/respawn.ts";
import type { Timer } from "./event-queue.ts";
import type { Leash } from "./leash.ts";
import type { AuraType, Proc, ProcEvent } from "./pack/aura.ts";
import type { Trait } from "./pack/rulebook.ts";
import type { SpellType } from "./pack/spell.ts";
import type { UnitType, Weapon } from "./pack/unit.ts";
import type { UnitPath } from "./paths/navigator.ts";

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
export type MockOrder = Mutable<Order>;

type Haste = "haste" | "castHaste" | "meleeHaste" | "rangedHaste";
type Stat = Haste | "spellPower" | "damage" | "crit" | "damageTaken" | "critTaken" | "speed" | "threat";

/** It has held an object, so a JavaScript engine takes it for the same kind of array as the lists that replace it. */
export const NONE: readonly never[] = [null as never].slice(1);

/** The caster's stats when a spell was released, for all that the spell does later. It never changes, so it is shared. */
export interface CastStats {
  readonly stats: Fighter["stats"];
  /** The values of the pack's own stats. */
  readonly values: readonly number[];
  /** What a finisher spent. */
  readonly points: number;
  readonly paid: number;
  readonly castTime: number;
  /** What an effect has handed on to an aura or a spell. */
  readonly value: number;
  /** The key of the node that asked for the spell. Empty for a swing, a proc or another unit. */
  readonly node: string;
}

export function withValue(from: CastStats, value: number): CastStats {
  const { stats, values, points, paid, castTime, node } = from;
  return value === from.value ? from : { stats, values, points, paid, castTime, value, node };
}

export interface ActiveAura extends Aura {
  type: AuraType;
  source: Fighter;
  castStats: CastStats;
  /** Of its ticks, as it was when it was put on. */
  matchup: Matchup;
  handlers: AuraHandlers;
  isGone: boolean;
  ticks: number;
  /** Its next tick, or its end. */
  timer: Timer | null;
  lastTickAt: number;
  nextTickAt: number;
}

export interface ActiveProc {
  aura: ActiveAura;
  type: Proc;
  /** The purpose of its random stream. */
  stream: string;
  readyAt: number;
}

const noProcs = () => ({
  cast: NONE,
  hit: NONE,
  crit: NONE,
  struck: NONE,
  roll: NONE,
  attack: NONE,
  attacked: NONE,
  finisher: NONE,
  tick: NONE,
  swing: NONE,
  pull: NONE,
});

export interface ActivePower extends Power {
  type: UnitType["powers"][string];
  spentAt: number;
  /** In all, and the part of that which went over its maximum. */
  gained: number;
  wasted: number;
}

export interface ActiveCast extends Cast {
  type: SpellType;
  order: MockOrder;
  timers: readonly Timer[];
  /** The ground effect of a channeled area spell. */
  area: Fighter | null;
  /** The aura that is being channeled. */
  aura: ActiveAura | null;
  onInterrupt: (() => void) | null;
}

export interface ActiveSwing extends Swing {
  weapon: Weapon;
  /** What it casts, in place of a plain swing. */
  spell: KnownSpell | null;
  extraAttacks: number;
  /** When the tree was last read just ahead of it. Null if it never is. */
  offeredAt: number | null;
  /** It swings if it can. */
  timer: Timer;
}

export const NEUTRAL_STATS: Readonly<Record<Stat, number>> = {
  spellPower: 0,
  damage: 1,
  crit: 0,
  haste: 1,
  castHaste: 1,
  meleeHaste: 1,
  rangedHaste: 1,
  damageTaken: 1,
  critTaken: 0,
  speed: 1,
  threat: 1,
};

/** A unit, an object or a ground effect in the mock game: what a frame shows of it, and what the simulator needs besides. */
export class Fighter implements Unit {
  kind: UnitKind;
  side: Side;
  readonly typeName: string | undefined;
  squadId: string | undefined = undefined;
  readonly class: string;
  readonly role: string;
  tags: readonly string[];
  readonly powers: ActivePower[];
  reach: number;
  level: number;
  health: number;
  healthMax: number;
  deaths = 0;
  diedAt: number | undefined = undefined;
  ghost: Ghost | undefined = undefined;
  talents: readonly string[] = NONE;
  ownerId: string | null = null;
  inGroup = false;
  seenAt = 0;
  position: Point = { x: 0, y: 0, z: 0 };
  heading = 0;
  combat = false;
  moving = false;
  velocity = ZERO_VELOCITY;
  mounted = false;
  targetId: string | null = null;
  auras: ActiveAura[] = [];
  cast: ActiveCast | null = null;
  autoAttack = false;
  swings: readonly ActiveSwing[] = NONE;
  controls: readonly Control[] = NONE;
  immunities: readonly Timed<Immunity>[] = NONE;
  diminishing: readonly Diminishing[] = NONE;
  lockouts: Unit["lockouts"] = NONE;
  threat: Unit["threat"] = undefined;
  taunt: Unit["taunt"] = undefined;
  evading = false;
  smoke = false;
  lootable = false;
  offers: Unit["offers"] = null;

  /** Its type's stats with its auras applied. Haste, damage, damage taken, speed and threat are multipliers. */
  stats = NEUTRAL_STATS;
  /** The pack's own stats: without auras by name, and with them in the pack's order. */
  baseStats: Readonly<Record<string, number>>;
  statValues: readonly number[] = NONE;
  /** Where the stat cache has it: now, and with none, one, two… of its `statAuras`. */
  statEntry: StatEntry | null = null;
  readonly statPath: StatEntry[] = [];
  hiddenAuras: readonly ActiveAura[] = NONE;
  /** Its auras that stats or spells can depend on, and the procs of its auras. */
  statAuras: readonly ActiveAura[] = NONE;
  readonly procs: Record<ProcEvent, readonly ActiveProc[]> = noProcs();
  /** Its talents, its race and its options. */
  traits: readonly Trait[] = NONE;
  pet: Fighter | null = null;
  /** The attack that waits for its next main-hand swing. */
  queued: CastRequest | null = null;
  /** Damage does not lower its health. */
  lastsTheFight = false;
  /** What the difficulty multiplies its damage by. */
  damageScale = 1;
  passive = false;
  /** Its corpse is someone else's. */
  claimed = false;
  /** By their places in the catalog. Only the player and a unit with a tree have no gaps. */
  spells: KnownSpell[] = [];
  items: KnownSpell[] = [];
  /** Its spells and the uses of its items. */
  abilities: readonly KnownSpell[] = NONE;
  /** Those that it casts by itself, in order of priority. */
  autocasts: readonly KnownSpell[] = NONE;
  focusId: string | null = null;
  combatSince: number | null = null;
  /** The name of the tree that it runs. */
  tree: string | null = null;
  executor: CommandExecutor | null = null;
  ownSquad: Squad | null = null;
  rules: StandingRules | undefined = undefined;
  /** Its spawn point, and its slot in its squad's formation. */
  home: Point = ZERO_VELOCITY;
  slot: Point | null = null;
  path: UnitPath | null = null;
  leash: Leash | null = null;
  /** What its speed is multiplied by in this step, such as for a squad that walks. */
  pace = 1;
  ammo: number;
  /** What fatigue multiplies its speed and its weapon damage by. */
  fatigueScale = 1;
  /** What being a ghost multiplies its speed by. */
  ghostScale = 1;
  /** While its auras are being taken off at its death. */
  isDying = false;
  respawn: Respawn | null = null;
  /** The only one that its auto attack uses. */
  chosenWeapon: WeaponChoice | undefined = undefined;
  gcdEndsAt = 0;
  gcdMax = 0;
  inventory = NO_INVENTORY;
  /** What there is to loot from it. */
  lootState: { items: readonly ItemCount[]; money: number; opened: boolean } | null = null;
  walk: { to: Point; within: number; sideways: boolean; order: MockOrder } | null = null;
  /** When it last came to a stop. */
  stoppedAt = Number.NEGATIVE_INFINITY;
  /** While it is in the air: how it left the ground, and the velocity of a knockback. */
  flight: { startedAt: number; from: number; speed: number; push: Point | null } | null = null;
  /** The point that it is heading for comes first. */
  patrol: readonly Point[] = NONE;
  private plainCastStats: CastStats | null = null;
  private lastCastStats: CastStats | null = null;
  private lastPosition = ZERO_VELOCITY;

  constructor(
    readonly id: string,
    readonly name: string,
    public faction: Faction,
    readonly type: UnitType,
  ) {
    this.kind = type.kind;
    this.side = faction.stances[0] as Side;
    this.typeName = type.name === name ? undefined : type.name;
    this.ammo = type.ammo ?? Number.POSITIVE_INFINITY;
    this.class = type.class;
    this.role = type.role;
    this.tags = type.tags;
    this.baseStats = type.baseStats;
    this.reach = type.reach;
    this.level = type.level;
    this.health = type.health;
    this.healthMax = type.health;
    // They are filled once its auras have settled how much it can hold.
    this.powers = Object.entries(type.powers).map(([kind, power]) => ({
      kind,
      type: power,
      value: 0,
      max: 0,
      nextTickAt: undefined,
      spentAt: Number.NEGATIVE_INFINITY,
      gained: 0,
      wasted: 0,
    }));
  }

  get alive(): boolean {
    return this.health > 0;
  }

  get isThing(): boolean {
    return this.kind === "object" || this.kind === "trigger";
  }

  /** Yards a second, before fatigue. */
  get runSpeed(): number {
    return this.type.speed * this.stats.speed * this.ghostScale;
  }

  get airborne(): boolean {
    return this.flight !== null;
  }

  get hasLoot(): boolean {
    return this.lootState !== null && (this.lootState.items.length > 0 || this.lootState.money > 0);
  }

  get loot(): readonly ItemCount[] | null {
    return this.lootState?.opened ? this.lootState.items : null;
  }

  get allAuras(): readonly ActiveAura[] {
    return this.hiddenAuras.length === 0 ? this.auras : [...this.auras, ...this.hiddenAuras];
  }

  weapon(hand: Hand): Weapon | undefined {
    const { type } = this;
    return hand === "mainHand" ? type.melee : hand === "offHand" ? type.offHand : type[hand];
  }

  /** Of any rank, and hidden or not. */
  auraOfFamily(family: string): ActiveAura | undefined {
    for (const aura of this.auras) if (aura.type.family === family) return aura;
    for (const aura of this.hiddenAuras) if (aura.type.family === family) return aura;
    return undefined;
  }

  aura(id: string | number): ActiveAura | undefined {
    for (const aura of this.auras) if (aura.id === id) return aura;
    return undefined;
  }

  power(kind: string | number): ActivePower | undefined {
    for (const power of this.powers) if (power.kind === kind) return power;
    return undefined;
  }

  gainPower(kind: string | number, amount: number): ActivePower | undefined {
    const power = this.power(kind);
    if (power === undefined) return undefined;
    power.gained += Math.max(0, amount);
    power.wasted += Math.max(0, power.value + amount - power.max);
    power.value = Math.min(power.max, Math.max(0, power.value + amount));
    return power;
  }

  isFoeOf(other: Fighter): boolean {
    return mayFight(this, other);
  }

  takeSide(faction: Faction): void {
    this.faction = faction;
    this.side = faction.stances[0] as Side;
  }

  castStats(node = "", points = 0, paid = 0, castTime = 0): CastStats {
    const { stats, statValues: values } = this;
    const isPlain = node === "" && points === 0 && paid === 0 && castTime === 0;
    const last = isPlain ? this.plainCastStats : this.lastCastStats;
    if (last?.stats === stats && last.values === values)
      if (last.node === node && last.points === points && last.paid === paid && last.castTime === castTime) return last;
    const fresh = { stats, values, points, paid, castTime, value: 0, node };
    if (isPlain) this.plainCastStats = fresh;
    else this.lastCastStats = fresh;
    return fresh;
  }

  /** Where it is now, as a point that will not change. */
  fixedPosition(): Point {
    const { x, y, z } = this.position;
    const last = this.lastPosition;
    if (last.x !== x || last.y !== y || last.z !== z) this.lastPosition = { x, y, z };
    return this.lastPosition;
  }
}

/** What strikes an area leaves a neutral unit alone until it is fighting. A neutral's own strikes the player's side. */
export const isBystander = (caster: Fighter, unit: Fighter) =>
  !unit.combat && unit.side === "neutral" && stanceOf(caster, unit) !== "enemy";
