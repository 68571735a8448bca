import type { Catalog } from "./catalog.ts";
import type { Frame, Point, Unit } from "./frame.ts";

export type Capability = "units" | "spells" | "sight" | "movement" | "items" | "loot";

export type Command =
  | { type: "cast"; spellId: string; unitId: string | null; point: Point | null }
  | { type: "useItem"; itemId: string; unitId: string | null; point: Point | null }
  | { type: "stopCasting" }
  | { type: "cancelAura"; auraId: string }
  | { type: "autoAttack"; on: boolean }
  | { type: "setTarget"; unitId: string }
  | { type: "setFocus"; unitId: string }
  /** Opens a corpse or a chest, works an object, or greets a vendor. */
  | { type: "interact"; unitId: string }
  /** From a corpse that has been opened. What is discarded takes no slot. */
  | { type: "takeLoot"; unitId: string; itemId: string; discard: boolean }
  | { type: "sell"; unitId: string; itemId: string }
  | { type: "buy"; unitId: string; itemId: string; count: number }
  | { type: "jump" }
  | { type: "face"; heading: number }
  | { type: "move"; to: Point; within: number };

/** A command's fate. The game updates it in place, at once or some frames later. */
export interface Order {
  readonly state: "running" | "done" | "refused" | "cancelled";
  /** Why it was refused or cancelled. */
  readonly reason: string;
  /** When it should be done, if the game can tell. */
  readonly endsAt: number | null;
}

/** All that nodes and expressions know of a game. */
export interface Game {
  readonly catalog: Catalog;
  readonly frame: Frame;
  /** Objects and ground effects too. */
  unit(id: string | null): Unit | null;
  /** Whether no wall is on the straight line between two points. */
  sees(from: Point, to: Point): boolean;
  /** `node` is the key of the node that asks, for the record. */
  send(command: Command, node: string): Order;
  /** Does nothing to a cast or a movement that a later order has taken over. */
  cancel(order: Order): void;
}
