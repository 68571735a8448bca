import { describeType } from "../runtime/expression/value.ts";
import { type Named, namedAs } from "../runtime/named.ts";
import { didYouMean, own } from "../runtime/names.ts";
import type { Quality } from "./inventory.ts";

type MaybeStandIn = Pick<Named, "unbound">;

/** What a spell and the use of an item have in common. */
export interface Castable {
  school: string;
  target: "enemy" | "friend" | "self" | "ground";
  range: number;
  /** Whether it waits for, and starts, the global cooldown. */
  gcd: boolean;
  channel: boolean;
  whileCasting: boolean;
  whileMoving: boolean;
  whileControlled: boolean;
  outOfCombat: boolean;
  /** It is aimed at the dead: at a friend's corpse, or by a dead caster at itself. */
  resurrects?: boolean;
}

export interface SpellInfo extends Castable, MaybeStandIn {
  /** Its place in the catalog, and in a frame's `spells`. */
  index: number;
  id: string;
  name: string;
  help: string;
  cost: { kind: string; amount: number } | null;
  /** The resource of which it needs a point, and spends all. */
  finisher: string | null;
  /** In seconds, as the game lists it. */
  cooldown: number;
  /** The classes that can have it. Null if the game does not say. */
  classes: readonly string[] | null;
  /** The names of the auras that it puts on only when its cast time is over. */
  leaves: readonly string[];
  interrupt: boolean;
  defensive: boolean;
  /** Words that the game groups spells by, such as "potion". */
  tags?: readonly string[];
  /** Yards a second, for one that flies. */
  speed?: number;
  /** It is queued, and takes the place of the next main-hand swing. */
  nextSwing?: boolean;
  /** Set for a major cooldown. Of those that are ready, the highest is used first. */
  autocastPriority?: number;
  /** False if the character, with its talents and options, does not know it. */
  available?: boolean;
}

export interface ItemInfo extends MaybeStandIn {
  /** Its place in the catalog, and in a frame's `items`. */
  index: number;
  id: string;
  name: string;
  help: string;
  quality: Quality;
  value: number;
  stack: number;
  quest: boolean;
  /** Where it is worn. Null unless it is gear. */
  slot: string | null;
  use: Castable | null;
}

/** An addition to what is assumed of a spell in other units' hands. */
export interface TrackedSpell {
  spell: string | number;
  as?: "interrupt" | "defensive";
  class?: string;
  cooldown?: number;
  charges?: number;
  range?: number;
}

export interface AuraInfo extends MaybeStandIn {
  id: string;
  name: string;
  help: string;
  kind: "buff" | "debuff";
  /** Null for an aura that lasts until it is removed. */
  duration: number | null;
  /** Words that the game groups auras by, such as "fireTotem". */
  tags?: readonly string[];
  /** It ticks, as damage over time does. */
  periodic?: boolean;
  /** Whether it counts stacks or charges, if the game tells. */
  stacks?: boolean;
  /** False if nothing that the character has can put it on. */
  available?: boolean;
}

/** Something of a live game's own. */
export interface Declared extends MaybeStandIn {
  name: string;
  help: string;
}

export type DeclaredValue = Declared & { type: "number" | "boolean" | "text"; default?: number | boolean | string };
export type DeclaredAction = Declared & { params: readonly DeclaredValue[] };

/** The names that a game knows. */
export interface Catalog {
  spells: readonly SpellInfo[];
  auras: readonly AuraInfo[];
  items: readonly ItemInfo[];
  powers: readonly Named[];
  talents: readonly Named[];
  tags: readonly Named[];
  /** Empty if the game cannot tell which units there will be. */
  unitNames: readonly Named[];
  /** What can be spawned. Empty if the game cannot tell. */
  unitTypes: readonly Named[];
  sides: readonly Named[];
  squads: readonly Named[];
  /** Named points too. */
  zones: readonly Named[];
  /** The compiler adds those that a graph's nodes name. */
  triggers: readonly Named[];
  objectives: readonly Named[];
  phases: readonly Named[];
  /** Empty if the game cannot tell. */
  classes: readonly string[];
  /** Names for the living units that have a tag. */
  lists: readonly { name: string; tag: string }[];
  tracked: readonly TrackedSpell[];
  actions: readonly DeclaredAction[];
  conditions: readonly Declared[];
  unitFields: readonly DeclaredValue[];
  /** Yards between two combat reaches. */
  meleeRange: number;
  /** How many seconds early a cast may be sent. */
  queueWindow: number;
  /** What the character has that the game leaves out, in words. */
  notModelled?: readonly string[];
}

const CATALOG_KINDS = [
  "spell",
  "aura",
  "item",
  "power",
  "talent",
  "tag",
  "unitName",
  "unitType",
  "side",
  "squad",
  "zone",
  "trigger",
  "objective",
  "phase",
] as const;
export type CatalogKind = (typeof CATALOG_KINDS)[number];
type Listed<Kind extends CatalogKind> = Catalog[`${Kind}s`][number];
export const EMPTY_CATALOG: Catalog = {
  spells: [],
  auras: [],
  items: [],
  powers: [],
  talents: [],
  tags: [],
  unitNames: [],
  unitTypes: [],
  sides: namedAs(["friend", "enemy", "neutral"]),
  squads: [],
  zones: [],
  triggers: [],
  objectives: [],
  phases: namedAs(["deployment", "conflict", "victory"]),
  classes: [],
  lists: [],
  tracked: [],
  actions: [],
  conditions: [],
  unitFields: [],
  meleeRange: 2,
  queueWindow: 0,
};

const KIND_WORDS: Partial<Record<string, string>> = {
  power: "a resource's name",
  unitName: "a unit's name",
  unitType: "the name of a type of unit",
};

/** As `describeType`, for the kinds of name too. */
export function describeKind(type: string): string {
  const isName = isCatalogKind(type) && !["spell", "aura", "item", "tag"].includes(type);
  return KIND_WORDS[type] ?? `${describeType(type)}${isName ? "'s name" : ""}`;
}

export function isCatalogKind(type: unknown): type is CatalogKind {
  return (CATALOG_KINDS as readonly unknown[]).includes(type);
}

export function listOf<Kind extends CatalogKind>(catalog: Catalog, kind: Kind): readonly Listed<Kind>[] {
  return catalog[`${kind}s`];
}

/** Whether any name will do, since the game cannot tell which there are. */
export function isOpen(catalog: Catalog, kind: CatalogKind): boolean {
  return (kind === "unitName" || kind === "unitType") && listOf(catalog, kind).length === 0;
}

/** The name of the thing with this id, or the id itself if there is none. */
export function nameIn(list: readonly Named[], id: string): string {
  return list.find((item) => item.id === id)?.name ?? id;
}

export function unknownName(kind: string, reference: string | number, list: readonly Named[]): string {
  const names = list.map((item) => item.name);
  return `There is no ${own({ unitName: "unit named", unitType: "type of unit" }, kind) ?? kind} "${reference}".${didYouMean(String(reference), names)}`;
}
