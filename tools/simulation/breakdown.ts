import type { Hit } from "../../adapters/mock/combat/health.ts";
import type { Fighter } from "../../adapters/mock/fighter.ts";
import type { Meter, World } from "../../adapters/mock/world.ts";
import type { GameEvent } from "../../game/events.ts";
import type { Host } from "../../game/host/host.ts";
import { withoutActor } from "../../runtime/engine/keys.ts";
import { roundTime } from "../../runtime/time.ts";

const EMPTY_ROWS = {
  /** Swings, ticking auras and procs count under their own names. */
  spells: { damage: 0, healing: 0, casts: 0, hits: 0, crits: 0, misses: 0 },
  auras: { seconds: 0 },
  resources: { gained: 0, wasted: 0 },
  /** By key. What a spell does counts for the node that cast it, its ticks and ground effects too. */
  nodes: { fired: 0, damage: 0, healing: 0 },
};

type Table = keyof typeof EMPTY_ROWS;
export type Totals<Name extends Table> = (typeof EMPTY_ROWS)[Name];

/** Where the figures of one fight, or of many added up, came from. */
export type Breakdown = { [Name in Table]: Map<string, Totals<Name>> };

export const newBreakdown = (): Breakdown => ({
  spells: new Map(),
  auras: new Map(),
  resources: new Map(),
  nodes: new Map(),
});

function rowOf<Name extends Table>(detail: Breakdown, table: Name, name: string): Totals<Name> {
  let row = detail[table].get(name);
  if (row === undefined) {
    row = { ...EMPTY_ROWS[table] };
    detail[table].set(name, row);
  }
  return row;
}

export function addBreakdown(sum: Breakdown, more: Breakdown): void {
  for (const table of Object.keys(EMPTY_ROWS) as Table[]) {
    for (const [name, row] of more[table]) {
      const totals: Record<string, number> = rowOf(sum, table, name);
      for (const key in row) totals[key] = (totals[key] as number) + ((row as typeof totals)[key] as number);
    }
  }
}

/** Gathers the detail of one fight. */
export class BreakdownMeter implements Meter {
  private readonly detail = newBreakdown();
  /** The auras that are on the player or from it, with how many units have each, and since when any has had it. */
  private readonly activeAuras = new Map<string, { holders: number; since: number }>();

  constructor(
    private readonly world: World,
    private readonly onPlayerDeath: (killer: Fighter) => void,
  ) {
    const { player } = world;
    world.meter = this;
    for (const unit of world.units)
      for (const { type, source } of unit.auras) if (unit === player || source === player) this.count(type.name, 1);
  }

  onCredit(kind: "damage" | "healing", { name, crit, node }: Hit, amount: number): void {
    const spell = this.spellRow(name);
    spell.hits++;
    if (crit) spell.crits++;
    const row = node ? this.nodeRow(node) : null;
    if (kind === "damage") {
      spell.damage += amount;
      if (row) row.damage += amount;
    } else {
      spell.healing += amount;
      if (row) row.healing += amount;
    }
  }

  onEvent(type: GameEvent["type"], source: Fighter, target: Fighter | null, name: string): void {
    const { player } = this.world;
    if (type === "auraGained" || type === "auraLost") {
      if (source === player || target === player) this.count(name, type === "auraGained" ? 1 : -1);
    } else if (source === player && type === "released") this.spellRow(name).casts++;
    else if (source === player && type === "miss") this.spellRow(name).misses++;
    else if (target === player && type === "death") this.onPlayerDeath(source);
  }

  private spellRow(name: string): Totals<"spells"> {
    return this.detail.spells.get(name) ?? rowOf(this.detail, "spells", name);
  }

  private nodeRow(key: string): Totals<"nodes"> {
    return this.detail.nodes.get(key) ?? rowOf(this.detail, "nodes", withoutActor(key));
  }

  close({ engine, actorSystem }: Host): Breakdown {
    const { detail } = this;
    const permanent = new Set<string>();
    for (const unit of this.world.units)
      for (const { type, endsAt } of unit.auras) if (endsAt === null) permanent.add(type.name);
    for (const [name, { holders, since }] of this.activeAuras) {
      // One that is there from start to end with no end of its own is a talent or a raid's buff, so it is not listed.
      const isPassive = since === 0 && permanent.has(name);
      if (holders > 0 && !isPassive) this.count(name, -holders);
    }
    for (const { kind, gained, wasted } of this.world.player.powers) detail.resources.set(kind, { gained, wasted });
    for (const { key, firings } of engine.nodes.values()) if (firings > 0) rowOf(detail, "nodes", key).fired = firings;
    for (const [key, firings] of actorSystem.firings()) rowOf(detail, "nodes", key).fired += firings;
    return detail;
  }

  private count(name: string, change: number): void {
    // The prepull is no part of the fight.
    const time = Math.max(0, this.world.time);
    let aura = this.activeAuras.get(name);
    if (aura === undefined) {
      aura = { holders: 0, since: time };
      this.activeAuras.set(name, aura);
    }
    if (aura.holders === 0) aura.since = time;
    aura.holders += change;
    if (aura.holders === 0) rowOf(this.detail, "auras", name).seconds += roundTime(time - aura.since);
  }
}
