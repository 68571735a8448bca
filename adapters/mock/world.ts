import type { Frame, GameEvent, GroundEffect, Projectile } from "../../runtime/game/frame.ts";
import type { Terrain } from "../../runtime/game/terrain.ts";
import { type Random, randomStream } from "../../runtime/random.ts";
import { Agenda, type Appointment } from "./agenda.ts";
import type { Fighter } from "./fighter.ts";
import type { Roll } from "./pack/measures.ts";
import type { Rulebook } from "./pack/rulebook.ts";

/** The whole state of the mock game. It is also the frame that the graph reads, so nothing is copied. */
export class World implements Frame {
  time = 0;
  combatSince: number | null = null;
  readonly units: Fighter[] = [];
  readonly projectiles: Projectile[] = [];
  readonly agenda = new Agenda();
  readonly totals = { damage: 0, healing: 0, damageTaken: 0, casts: 0, kills: 0, distance: 0, stuck: 0 };
  onEvent: ((event: GameEvent) => void) | null = null;
  private readonly byId = new Map<string, Fighter>();
  private readonly streams = new Map<string, Random>();

  constructor(
    readonly rulebook: Rulebook,
    readonly terrain: Terrain,
    readonly player: Fighter,
    readonly endsAt: number,
    private readonly seed: number,
  ) {}

  get gcdEndsAt(): number {
    return this.player.gcdEndsAt;
  }

  get gcdMax(): number {
    return this.player.gcdMax;
  }

  get spells() {
    return this.player.spells;
  }

  get groundEffects(): GroundEffect[] {
    return this.units.flatMap(({ cast }) => (cast?.area ? [{ spellId: cast.spellId, ...cast.area }] : []));
  }

  add(unit: Fighter): void {
    this.units.push(unit);
    this.byId.set(unit.id, unit);
  }

  unit(id: string | null): Fighter | null {
    return id === null ? null : (this.byId.get(id) ?? null);
  }

  after(seconds: number, act: () => void): Appointment {
    return this.agenda.plan(this.time + seconds, act);
  }

  /** Each spell, aura and unit rolls from a stream of its own name. */
  random(stream: string): number {
    let draw = this.streams.get(stream);
    if (draw === undefined) {
      draw = randomStream(this.seed, `game:${stream}`);
      this.streams.set(stream, draw);
    }
    return draw();
  }

  chance(stream: string, percent: number): boolean {
    return percent >= 100 || (percent > 0 && this.random(stream) * 100 < percent);
  }

  roll(stream: string, roll: Roll): number {
    return typeof roll === "number" ? roll : roll[0] + (roll[1] - roll[0]) * this.random(stream);
  }

  /** What every event says: when, who, to whom, and with what. */
  about(source: Fighter, target: Fighter | null, name: string) {
    return { time: this.time, sourceId: source.id, targetId: target?.id ?? null, name };
  }
}
