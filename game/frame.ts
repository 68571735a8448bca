import type { Point } from "../runtime/expression/value.ts";
import type { Control, Diminishing, Immunity, Timed } from "./control.ts";
import type { Inventory, ItemCount } from "./inventory.ts";
import type { SquadState } from "./squad.ts";
import type { Taunt, Threat } from "./threat.ts";

export type { Point };

export const SIDES = ["friend", "enemy", "neutral"] as const;
export type Side = (typeof SIDES)[number];

/** A trigger is a ground effect. Its reach is its radius. */
export const UNIT_KINDS = ["creature", "player", "pet", "totem", "object", "trigger"] as const;
/** They are not units, but a frame lists them as units, so that lists, variables and events can hold them. */
export const FEATURE_KINDS = ["squad", "zone"] as const;
export type UnitKind = (typeof UNIT_KINDS | typeof FEATURE_KINDS)[number];

/** One side of a game that has more than the player's friends, its enemies and neutrals. */
export interface Faction {
  readonly name: string;
  readonly index: number;
  /** What each side is to it, by index. The player's is the first. */
  readonly stances: readonly Side[];
}

export const HANDS = ["mainHand", "offHand", "ranged", "wand"] as const;
export type Hand = (typeof HANDS)[number];

/** What an auto attack can be limited to. */
export const WEAPONS = ["melee", "ranged", "wand"] as const;
export type WeaponChoice = (typeof WEAPONS)[number];

export const weaponOf = (hand: Hand): WeaponChoice => (hand === "mainHand" || hand === "offHand" ? "melee" : hand);

export const INSTANCES = ["none", "dungeon", "raid", "arena", "battleground"] as const;

export interface Power {
  kind: string;
  value: number;
  max: number;
  /** When it next regenerates, if it comes in ticks and the game tells. */
  nextTickAt?: number;
}

export interface Aura {
  id: string;
  sourceId: string;
  stacks: number;
  appliedAt: number;
  /** Null for an aura that lasts until it is removed. */
  endsAt: number | null;
}

/** A spell, or the use of an item, that takes time. */
export interface Cast {
  spellId: string;
  name: string;
  targetId: string | null;
  startedAt: number;
  endsAt: number;
  channel: boolean;
  /** How many times a channel has ticked so far. */
  ticks: number;
  interruptible: boolean;
}

export interface Swing {
  hand: Hand;
  lastAt: number | null;
  /** The weapon is ready from then on. */
  nextAt: number;
  /** Seconds between two swings now, if the game tells. */
  every?: number;
}

/** The spirit of a dead unit. The unit's position is then the spirit's. */
export interface Ghost {
  readonly corpse: Point;
  /** Where it appeared, if the game tells. */
  readonly graveyard: Point | null;
  /** It can resurrect within this many yards of either, from `readyAt` on. */
  readonly range: number;
  readonly readyAt: number;
}

/**
 * A game keeps one object for a unit and updates it in place, so variables can hold it. Its position,
 * powers, auras, cast and swings may change in place too; any other list or object is replaced whole.
 */
export interface Unit {
  readonly id: string;
  readonly name: string;
  readonly kind: UnitKind;
  /** What it is to the player. */
  readonly side: Side;
  readonly faction?: Faction;
  /** The name of its type, where that is not its own. */
  readonly typeName?: string;
  readonly squadId?: string;
  readonly class: string;
  readonly role: string;
  readonly level: number;
  readonly tags: readonly string[];
  readonly talents: readonly string[];
  /** Of a pet, a totem or a ground effect. */
  readonly ownerId: string | null;
  readonly inGroup: boolean;
  /** When it came into view. */
  readonly seenAt: number;
  readonly health: number;
  readonly healthMax: number;
  /** How many times it has died, and when it last did. */
  readonly deaths?: number;
  readonly diedAt?: number;
  /** Set from its release until it lives again. Its health stays 0. */
  readonly ghost?: Ghost;
  readonly combat: boolean;
  readonly position: Point;
  /** Degrees from +x toward +y. */
  readonly heading: number;
  /** Combat reach in yards: distances are measured between the edges of two reaches. */
  readonly reach: number;
  readonly moving: boolean;
  /** Yards a second. */
  readonly velocity: Point;
  readonly airborne: boolean;
  readonly mounted: boolean;
  readonly targetId: string | null;
  /** The first is the unit's main resource. */
  readonly powers: readonly Power[];
  readonly auras: readonly Aura[];
  readonly cast: Cast | null;
  readonly autoAttack: boolean;
  readonly swings: readonly Swing[];
  readonly controls: readonly Control[];
  readonly immunities: readonly Timed<Immunity>[];
  readonly diminishing: readonly Diminishing[];
  /** The schools that an interrupt has locked. */
  readonly lockouts: readonly { school: string; endsAt: number }[];
  /** It blocks any line of sight that crosses its edge. */
  readonly smoke: boolean;
  /** The player has the right to loot it. */
  readonly lootable: boolean;
  readonly hasLoot: boolean;
  /** What it holds. Null until the player has opened it. */
  readonly loot: readonly ItemCount[] | null;
  /** What it sells. Null unless it is a vendor. */
  readonly offers: readonly { itemId: string; price: number }[] | null;
  /** The threat that its foes have on it, the highest first. Left out if none has any. */
  readonly threat?: readonly Threat[];
  readonly taunt?: Taunt;
  /** It has given up a fight, and cannot be harmed until it is back where that began. */
  readonly evading?: boolean;
  /** Of a squad. Its position is its centre, and its health is that of all its men. */
  readonly squad?: SquadState;
  /** Of a zone that is no circle. */
  readonly corners?: readonly (readonly [x: number, y: number])[];
  readonly noGo?: boolean;
  /** Of a zone at whose centre ghosts appear. */
  readonly graveyard?: boolean;
  /** What a live game says of it besides. */
  readonly fields?: Readonly<Record<string, number | boolean | string>>;
}

export const ZERO_VELOCITY: Point = { x: 0, y: 0, z: 0 };

/** What holds of a unit when its game says nothing else. */
export const UNIT_DEFAULTS = {
  kind: "creature",
  side: "enemy",
  class: "",
  role: "damage",
  level: 1,
  tags: [],
  talents: [],
  ownerId: null,
  inGroup: false,
  seenAt: 0,
  health: 1,
  healthMax: 1,
  combat: false,
  heading: 0,
  reach: 0,
  moving: false,
  velocity: ZERO_VELOCITY,
  airborne: false,
  mounted: false,
  targetId: null,
  powers: [],
  auras: [],
  cast: null,
  autoAttack: false,
  swings: [],
  controls: [],
  immunities: [],
  diminishing: [],
  lockouts: [],
  smoke: false,
  lootable: false,
  hasLoot: false,
  loot: null,
  offers: null,
} satisfies Omit<Unit, "id" | "name" | "position">;

/** One of the player's spells, or the use of an item, as it stands now, with haste and auras applied. */
export interface SpellState {
  readonly known: boolean;
  readonly charges: number;
  readonly maxCharges: number;
  /** When the charge under way comes back. At full charges, when the last one did, or 0. */
  readonly rechargesAt: number;
  readonly rechargeTime: number;
  readonly castTime: number;
  readonly inFlight: number;
  /** What it costs now. The catalog's amount if left out. */
  readonly cost?: number;
  /** The condition for its use that is not met, in words. */
  readonly unmet?: string;
  /** For a major cooldown: whether the game's own test says that now is a good time. */
  readonly wanted?: boolean;
  /** Whether `unmet` or `wanted` may change while nothing happens but the passing of time. */
  readonly changesWithTime?: boolean;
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

export interface MapLocation {
  readonly map: string;
  /** The part of the map that the player is in. */
  readonly zone: string;
  readonly instance: (typeof INSTANCES)[number];
  readonly difficulty: string;
}

export const NO_LOCATION: MapLocation = { map: "", zone: "", instance: "none", difficulty: "normal" };

/** The game at one moment, as the player's character knows it. All times are the game's, in seconds. */
export interface Frame {
  readonly time: number;
  /** When the fight is expected to end, if the game can tell. */
  readonly endsAt: number | null;
  /** From a command to its answer. */
  readonly latency: number;
  readonly place: MapLocation;
  readonly combatSince: number | null;
  readonly player: Unit;
  readonly focusId: string | null;
  /** The player among them. */
  readonly units: readonly Unit[];
  /** Objects and ground effects. */
  readonly things: readonly Unit[];
  /** Squads and zones. */
  readonly features?: readonly Unit[];
  readonly gcdEndsAt: number;
  readonly gcdMax: number;
  /** A cast or the use of an item has been sent, and the game has not answered yet. */
  readonly castPending: boolean;
  /** In the order of the catalog's spells. */
  readonly spells: readonly SpellState[];
  /** In the order of the catalog's items. */
  readonly items: readonly SpellState[];
  readonly inventory: Inventory;
  readonly projectiles: readonly Projectile[];
  /** From a live game: the ids of the units that the player cannot see, and those of its own conditions that hold. */
  readonly hidden?: readonly string[];
  readonly conditions?: readonly string[];
}

/** Whether it can fight, be hurt and be aimed at, once it is alive. */
export const isCreature = ({ kind }: Unit) =>
  kind === "creature" || kind === "player" || kind === "pet" || kind === "totem";
