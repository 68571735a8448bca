import type { Unbound } from "../../runtime/expression/environment.ts";

/** The lists of a graph's `foreign`, and what one name of each is called. */
export const FOREIGN_LISTS = {
  spells: "spell",
  buffs: "buff",
  debuffs: "debuff",
  items: "item",
  powers: "resource",
  talents: "talent",
  units: "unit",
  actions: "action",
  conditions: "condition",
} as const;

export type ForeignList = keyof typeof FOREIGN_LISTS;
export const FOREIGN_KEYS = Object.keys(FOREIGN_LISTS) as ForeignList[];

/** Names from another tool's file. One that the game lacks has a stand-in, and is a warning, not an error. */
export type ForeignNames = Partial<Record<ForeignList, string[]>>;

/** Such as: spell "glacial_spike". */
export function describeUnbound({ kind, name }: Pick<Unbound, "kind" | "name">): string {
  return `${kind === "operands" ? "operand" : kind === "nodes" ? "node" : FOREIGN_LISTS[kind]} "${name}"`;
}
