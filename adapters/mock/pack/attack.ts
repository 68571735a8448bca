import type { Hand } from "../../../game/frame.ts";
import type { AttackTable } from "./table.ts";

/** A spell, or the ticks of an aura, as modifiers, procs and attack tables know it. */
export interface Attack {
  /** Its place among the attacks of the pack, or -1 for one that no modifier is for. */
  index: number;
  /** The id of the highest rank of its spell. */
  family: string;
  /** Its own, with its name, school, table and hand. */
  tags: ReadonlySet<string>;
  table: AttackTable | null;
  hand: Hand | null;
  cost: number;
}

/** For a plain swing, a ground effect or the use of an object. */
export const PLAIN_ATTACK: Attack = { index: -1, family: "", tags: new Set(), table: null, hand: null, cost: 0 };
