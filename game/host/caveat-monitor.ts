import type { Engine } from "../../runtime/engine/engine.ts";
import type { Unit } from "../frame.ts";
import type { Game } from "../game.ts";
import { describeUnbound } from "../graph/foreign.ts";
import type { GameRun } from "../run.ts";
import { stanceOf } from "../sides.ts";
import { type Caveat, caveatOf } from "./caveats.ts";

/** The figures of a run that tell what it was about. */
type Totals = Record<"damage" | "healing" | "casts" | "looted" | "distance" | "deaths", number>;

/** A last stretch with no target is part of the routine unless it is this many times as long as any before it. */
const UNUSUAL_GAP = 2;

/** The types of node that show a tree to be meant to cast. */
const CASTERS = ["cast", "castTagged", "useCooldowns", "actionList"];

/** Follows a run for whatever would make its figures mislead. */
export class CaveatMonitor {
  private playerDiedAt: number | null = null;
  private sawCombat = false;
  /** The enemy that the player had last, and since when it has been dead with no other in its place. */
  private enemy: Unit | null = null;
  private enemyDiedAt: number | null = null;
  private longestGap = 0;

  constructor(private readonly game: Game) {}

  onFrame(): void {
    const { time, player } = this.game.frame;
    if (player.deaths) this.playerDiedAt ??= time;
    this.sawCombat ||= player.combat;
    const isAlive = this.enemy !== null && this.enemy.health > 0;
    if (isAlive && this.enemyDiedAt === null && (player.targetId ?? this.enemy?.id) === this.enemy?.id) return;
    const next = this.livingEnemy();
    if (next !== null) {
      this.longestGap = Math.max(this.longestGap, time - (this.enemyDiedAt ?? time));
      this.enemy = next;
      this.enemyDiedAt = null;
    } else if (this.enemy !== null && !isAlive) {
      this.enemyDiedAt ??= time;
    }
  }

  /** The target, or with none any enemy: a graph may name the unit of each cast. */
  private livingEnemy(): Unit | null {
    const { player, units } = this.game.frame;
    const target = this.game.unit(player.targetId);
    if (target !== null) return target.health > 0 && stanceOf(player, target) !== "friend" ? target : null;
    return units.find((unit) => unit.health > 0 && unit.combat && stanceOf(player, unit) === "enemy") ?? null;
  }

  /** `ranOut` is false if the run had an ending of its own before its time was up. */
  caveats(
    { nodes, run }: Engine<GameRun>,
    { damage, healing, casts, looted, distance, deaths }: Totals,
    ranOut: boolean,
  ): Caveat[] {
    const { enemyDiedAt, playerDiedAt } = this;
    const found: Omit<Caveat, "text">[] = [];
    const wentOn = enemyDiedAt !== null && this.game.frame.time - enemyDiedAt > UNUSUAL_GAP * this.longestGap;
    if (wentOn && ranOut && damage + healing > 0) found.push({ kind: "targetDied", at: enemyDiedAt });
    if (playerDiedAt !== null)
      found.push({ kind: "playerDied", at: playerDiedAt, ...(deaths > 1 && { times: deaths }) });
    const wasPeacefulErrand = !this.sawCombat && looted + distance > 0;
    if (
      casts === 0 &&
      !wasPeacefulErrand &&
      [...nodes.values()].some(({ compiled }) => CASTERS.includes(compiled.source.type))
    )
      found.push({ kind: "nothingCast" });
    if (run.unbound.size > 0)
      found.push({ kind: "unbound", names: [...new Set(Array.from(run.unbound, describeUnbound))].sort() });
    const { notModelled = [] } = this.game.catalog;
    if (notModelled.length > 0) found.push({ kind: "notModelled", names: [...notModelled] });
    return found.map((facts) => caveatOf(facts));
  }
}
