import type { ActiveNode } from "../../../runtime/engine/active-node.ts";
import type { StallKind } from "./stall.ts";

/** Seconds from the first try to the last before it is a stall. */
export const PATIENCE = 15;
/** In that time it must have tried at this many checks, or have started again this many times. */
const ENOUGH_CHECKS = 10;
const ENOUGH_BOUTS = 4;
/** Seconds without a try after which a node has given up. */
const FORGOTTEN_AFTER = 90;

/** Why a node got nowhere since the last check. */
export interface Setback {
  kind: StallKind;
  /** To follow "It", or the node's name. */
  cause: string;
  /** A sentence, or empty. */
  advice: string;
}

/** The tries of one node since it last got anywhere. */
export interface Effort extends Setback {
  node: ActiveNode;
  from: number;
  until: number;
  /** The longest time between two tries. */
  longestGap: number;
  checks: number;
  /** Runs of checks with a try at each. */
  bouts: number;
}

/** The time between two checks. */
export interface Period {
  from: number;
  until: number;
}

export const isInVain = ({ from, until, checks, bouts }: Effort) =>
  until - from >= PATIENCE && (checks >= ENOUGH_CHECKS || bouts >= ENOUGH_BOUTS);

/** The efforts that one rule follows, one for a node. */
export class Efforts {
  readonly byNode = new Map<ActiveNode, Effort>();

  note(node: ActiveNode, { from, until }: Period, setback: Setback): void {
    // A first check that comes late stands for several.
    const checks = Math.min(ENOUGH_CHECKS / 2, Math.floor(until - from)) - 1;
    const effort = this.byNode.get(node) ?? { node, from, until: from, longestGap: 0, checks, bouts: 1, ...setback };
    if (effort.until < from) effort.bouts++;
    if (effort.until < until) effort.checks++;
    effort.longestGap = Math.max(effort.longestGap, from - effort.until);
    this.byNode.set(node, Object.assign(effort, setback, { until }));
  }

  /** For tries that were seen to be in vain only after many of them. */
  backdate(node: ActiveNode, from: number): void {
    const effort = this.byNode.get(node);
    if (effort !== undefined && from < effort.from) Object.assign(effort, { from, checks: ENOUGH_CHECKS });
  }

  clear(node: ActiveNode): void {
    this.byNode.delete(node);
  }

  clearAll(): void {
    this.byNode.clear();
  }

  forgetOld(time: number): void {
    for (const { node, until } of this.byNode.values()) if (time - until > FORGOTTEN_AFTER) this.clear(node);
  }
}
