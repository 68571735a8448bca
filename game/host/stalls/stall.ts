import { rounded } from "../../../runtime/wording.ts";

/** What a batch groups stalls by, each with its words for a heading or a cell of a table. */
export const STALL_KINDS = {
  /** It travels, and gets no further. */
  blocked: "no headway",
  /** Its journey fails before it starts, again and again. */
  noPath: "no path",
  /** The game keeps refusing what it asks, or would. */
  refused: "refused",
  /** Another row keeps taking back what it did. */
  undone: "undone",
  /** Its cast never gets to its end. */
  interrupted: "interrupted",
  /** What it does is accepted, and changes nothing. */
  noEffect: "no effect",
  /** Its journey keeps waiting for a pause or a cast. */
  held: "held up",
  /** It wins every time, so the rows below it never run. */
  starving: "starves other rows",
} as const;

export type StallKind = keyof typeof STALL_KINDS;

/** A stretch in which a node kept trying, and the run got nowhere. */
export interface Stall {
  nodeId: string;
  /** In seconds. */
  from: number;
  until: number;
  /** For the reader. */
  reason: string;
  kind: StallKind;
  /** Where the character was when the stall was found. */
  position: [x: number, y: number, z: number];
  /** The ids of the subtree calls above the node and then its own, joined by slashes. */
  key: string;
  /** The name of the unit whose tree it is, unless that is the player. */
  unit?: string;
}

/** When and where: "from 5 s to 60 s, near (15, 0)". */
export function describeExtent({ from, until, position: [x, y] }: Stall): string {
  return `from ${rounded(from, 1)} s to ${rounded(until, 1)} s, near (${rounded(x, 0)}, ${rounded(y, 0)})`;
}
