import type { Catalog } from "./catalog.ts";
import type { ResurrectionSite } from "./death.ts";
import { type ArmyCommand, DIRECTIVES, type Directive } from "./directives.ts";
import type { Frame, Point, Unit, WeaponChoice } from "./frame.ts";
import type { Circle } from "./geometry.ts";

/** Those that a live game can declare. */
export const LIVE_CAPABILITIES = [
  "units",
  "spells",
  "sight",
  "movement",
  "terrain",
  "paths",
  "items",
  "loot",
  "resurrection",
  ...DIRECTIVES,
] as const;
export const CAPABILITIES = [...LIVE_CAPABILITIES, "armies"] as const;
export type Capability = (typeof CAPABILITIES)[number];

/** To follow "a game that has". */
export function describeCapability(name: string): string {
  if (name === "armies") return "sides and squads, as only the mock does";
  return DIRECTIVES.some((directive) => directive === name) ? `the capability "${name}"` : name;
}

export type Command =
  | { type: "cast"; spellId: string; unitId: string | null; point: Point | null }
  | { type: "useItem"; itemId: string; unitId: string | null; point: Point | null }
  | { type: "stopCasting" }
  | { type: "cancelAura"; auraId: string }
  /** With no weapon, the game uses the one that fits the distance. */
  | { type: "autoAttack"; on: boolean; weapon?: WeaponChoice }
  | { type: "setTarget"; unitId: string }
  | { type: "setFocus"; unitId: string }
  /** Opens a corpse or a chest, works an object, or greets a vendor. */
  | { type: "interact"; unitId: string }
  /** From a corpse that has been opened. What is discarded takes no slot. */
  | { type: "takeLoot"; unitId: string; itemId: string; discard: boolean }
  | { type: "sell"; unitId: string; itemId: string }
  | { type: "buy"; unitId: string; itemId: string; count: number }
  /** Makes the dead player a ghost. */
  | { type: "release" }
  | { type: "resurrect"; site: ResurrectionSite }
  | { type: "jump" }
  | { type: "face"; heading: number }
  /** In a straight line, for as long as it takes: a wall does not end it. A strafe keeps the heading. */
  | { type: "move" | "strafe"; to: Point; within: number }
  /** One that the game has declared. */
  | { type: "action"; name: string; params: Readonly<Record<string, unknown>> }
  | Question
  | Directive
  | ArmyCommand;

/** A command that changes nothing. Its answer is in its order's `points`. */
export type Question =
  /**
   * The points after the start, or none if there is no way. A refusal is an error of the path service.
   * A `guessed` circle stands for an obstacle that the map lacks. A game that has no obstacles may ignore it.
   */
  | { type: "findPath"; from: Point; to: Point; avoid: readonly (Circle & { guessed: boolean })[] }
  /** The first point at which the line meets something, or none. */
  | { type: "raycast"; from: Point; to: Point };

/** A command's status. The game updates it in place, at once or some frames later. */
export interface Order {
  readonly state: "running" | "done" | "refused" | "cancelled";
  /** Why it was refused or cancelled. */
  readonly reason: string;
  /** When it should be done, if the game can tell. */
  readonly endsAt: number | null;
  /** The answer to a question. */
  readonly points?: readonly Point[];
}

/** All that nodes and expressions know of a game. */
export interface Game {
  readonly catalog: Catalog;
  readonly frame: Frame;
  /** Objects, ground effects, squads and zones too. */
  unit(id: string | null): Unit | null;
  /** Whether no wall is on the straight line between two points. */
  sees(from: Point, to: Point): boolean;
  /** For expressions, which cannot wait for an answer. The same as the question of this name. */
  raycast(from: Point, to: Point): Point | null;
  /** The heights at which a unit can stand at a spot, the lowest first. */
  heightsAt(point: Point): readonly number[];
  /** `node` is the key of the node that asks, for the record. */
  send(command: Command, node: string): Order;
  /** Does nothing to a cast or a movement that a later order has taken over. */
  cancel(order: Order): void;
  /** Keeps what `build` gives for the units of the player's side, until any unit moves or changes. */
  forSide?<T, Given>(key: object, build: (given: Given) => T, given: Given): T;
  /** For a game whose units keep the peace before and after the conflict. */
  enterPhase?(name: string): void;
}
