import type { AuraInfo } from "../../../game/catalog.ts";
import { nodeIdOf } from "../../../runtime/engine/keys.ts";
import type { GraphNode } from "../../../runtime/graph/graph.ts";
import { findNamed } from "../../../runtime/named.ts";
import type { Variant } from "../job.ts";
import type { Report } from "../report.ts";
import { type Row, rowsOf } from "../rows.ts";
import type { Spellbook } from "./spellbook.ts";

const MAX_AURAS = 8;
/** An aura that is up for more of the fight than this is no use in a condition. */
const MAX_UPTIME = 0.97;

/** What a few detailed fights show of a graph. It tells which mutations are worth trying. */
export class Profile {
  readonly rows: Row[];
  /** Those that come and go in a fight. */
  readonly auras: AuraInfo[];
  readonly seconds: number;
  /** The player spends time on nothing, so a row at the bottom can fire. */
  readonly isIdle: boolean;
  /** The player spends time waiting for a resource. */
  readonly isStarved: boolean;
  private readonly firings = new Map<string, number>();

  constructor(
    readonly variant: Variant,
    readonly book: Spellbook,
    { nodes, auras, metrics }: Report,
  ) {
    for (const { key, fired } of nodes) this.firings.set(nodeIdOf(key), fired + (this.firings.get(nodeIdOf(key)) ?? 0));
    this.rows = rowsOf(variant.graph).filter(({ node }) => node.type !== "prepull");
    this.auras = auras
      .flatMap(({ name, uptime }) => (uptime > 0 && uptime < MAX_UPTIME && findNamed(book.catalog.auras, name)) || [])
      .slice(0, MAX_AURAS);
    this.seconds = metrics.seconds.mean;
    this.isIdle = metrics.idleSeconds.mean > 0.01 * this.seconds;
    this.isStarved = metrics.shortSeconds.mean > 0.01 * this.seconds;
  }

  /** In one fight, on average. */
  firingsOf({ id }: GraphNode): number {
    return this.firings.get(id) ?? 0;
  }

  fires(node: GraphNode): boolean {
    return this.firingsOf(node) > 0;
  }

  /** No change to its place or its condition could make it fire. */
  castsUnknownSpell(node: GraphNode): boolean {
    const spell = this.book.spellOf(node);
    return spell !== undefined && !this.book.knows(spell);
  }
}
