import type { Catalog } from "./catalog.ts";
import type { Frame, Point, Unit } from "./frame.ts";

export type Capability = "units" | "spells" | "sight" | "movement";

export type Command =
  | { type: "cast"; spellId: string; unitId: string | null; point: Point | null }
  | { type: "setTarget"; unitId: string }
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
  unit(id: string | null): Unit | null;
  /** Whether nothing blocks the straight line between two points. */
  sees(from: Point, to: Point): boolean;
  /** `node` is the key of the node that asks, for the record. */
  send(command: Command, node: string): Order;
  /** Does nothing to a cast or a movement that a later order has taken over. */
  cancel(order: Order): void;
}
