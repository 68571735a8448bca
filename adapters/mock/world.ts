import { Crowd } from "../../runtime/game/crowd.ts";
import type { GameEvent, PLAIN_EVENTS } from "../../runtime/game/events.ts";
import type { Frame, Point, Projectile, Whereabouts } from "../../runtime/game/frame.ts";
import { limits } from "../../runtime/limits.ts";
import { errorAt, InputError } from "../../runtime/problem.ts";
import { type Random, randomStream } from "../../runtime/random.ts";
import { Terrain } from "../../runtime/terrain/terrain.ts";
import { type Zone, zoneAt } from "../../runtime/terrain/zones.ts";
import { grouped, rounded } from "../../runtime/wording.ts";
import { Agenda, type Appointment } from "./agenda.ts";
import type { Fighter } from "./fighter.ts";
import type { Effect } from "./pack/effect.ts";
import type { Roll } from "./pack/measures.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import type { Scenario } from "./scenario.ts";

/** The effects that bring in whole spells, units or areas, which have effects of their own. */
export type Conjuring = Extract<Effect, { type: "cast" | "summon" | "area" }>;
export type Conjure = (
  world: World,
  effect: Conjuring,
  caster: Fighter,
  target: Fighter,
  at: Point,
  node: string,
) => void;

export interface Blow {
  name: string;
  amount: number;
  crit: boolean;
  node?: string;
}

/** The whole state of the mock game. It is also the frame that the graph reads, so nothing is copied. */
export class World implements Frame {
  time = 0;
  combatSince: number | null = null;
  focusId: string | null = null;
  castPending = false;
  /** A removal replaces the list, so a loop over it survives one. */
  units: Fighter[] = [];
  things: Fighter[] = [];
  readonly endsAt: number;
  readonly latency: number;
  place: Whereabouts;
  readonly terrain: Terrain;
  readonly projectiles: Projectile[] = [];
  readonly agenda = new Agenda();
  readonly totals = { damage: 0, healing: 0, damageTaken: 0, casts: 0, kills: 0, looted: 0, distance: 0 };
  /** The spells that effects have cast: how many are landing inside one another, and how many in this second. */
  readonly chain = { depth: 0, count: 0, second: 0 };
  onEvent: ((event: GameEvent) => void) | null = null;
  /** Told of each blow that counts toward the player's totals, with the amount that counts. */
  onCredit: ((kind: "damage" | "healing", blow: Blow, amount: number) => void) | null = null;
  private readonly zones: readonly Zone[];
  private readonly byId = new Map<string, Fighter>();
  private readonly streams = new Map<string, Map<string, Random>>();
  private readonly crowds = new Map<boolean, Crowd<Fighter>>();
  private readonly serials: Record<"unit" | "trigger", number>;

  constructor(
    readonly rulebook: Rulebook,
    scenario: Scenario,
    readonly player: Fighter,
    private readonly seed: number,
    readonly conjure: Conjure,
  ) {
    const { map, instance, difficulty = "normal" } = scenario;
    this.endsAt = scenario.duration;
    this.latency = scenario.latency;
    this.place = { map, zone: "", instance, difficulty: String(difficulty) };
    this.zones = scenario.zones;
    this.terrain = new Terrain(scenario.terrain);
    this.serials = { unit: scenario.units.length, trigger: 0 };
  }

  get gcdEndsAt(): number {
    return this.player.gcdEndsAt;
  }

  get gcdMax(): number {
    return this.player.gcdMax;
  }

  get spells() {
    return this.player.spells;
  }

  get items() {
    return this.player.items;
  }

  get inventory() {
    return this.player.inventory;
  }

  /** What a unit would know if it were the player, with no command under way. */
  vantageOf(player: Fighter) {
    const { time, things, terrain } = this;
    const { gcdEndsAt, spells, items, inventory } = player;
    return {
      frame: { time, things, player, gcdEndsAt, spells, items, inventory, castPending: false },
      sees: (from: Point, to: Point) => terrain.isClear(from, to),
    };
  }

  setTime(time: number): void {
    this.time = time;
    this.terrain.time = time;
  }

  /** To be called when the player may have moved. */
  findZone(): void {
    const zone = this.zones.length > 0 ? zoneAt(this.zones, this.player.position) : "";
    if (zone !== this.place.zone) this.place = { ...this.place, zone };
  }

  newId(kind: "unit" | "trigger"): string {
    return `${kind}-${++this.serials[kind]}`;
  }

  add(unit: Fighter): void {
    const list = unit.isThing ? this.things : this.units;
    if (list.length > limits.units)
      this.overrun(`${unit.name} would be past the limit of ${grouped(limits.units)} units.`);
    unit.seenAt = this.time;
    list.push(unit);
    this.byId.set(unit.id, unit);
    this.stir();
    this.tell("appeared", unit, unit, unit.name);
  }

  remove(unit: Fighter): void {
    if (!this.byId.delete(unit.id)) return;
    // Whatever still holds it, such as a spell in flight, then leaves it alone.
    unit.health = 0;
    unit.spoils = null;
    if (unit.isThing) this.things = this.things.filter((other) => other !== unit);
    else this.units = this.units.filter((other) => other !== unit);
    this.stir();
    this.tell("gone", unit, unit, unit.name);
  }

  /** Stops a run whose pack makes more and more of something. */
  overrun(message: string): never {
    throw new InputError([errorAt(["pack"], `At ${rounded(this.time)} s, ${message}`)]);
  }

  unit(id: string | null): Fighter | null {
    return id === null ? null : (this.byId.get(id) ?? null);
  }

  /** The units near a point, and perhaps others: those of the player's side, or those that are not. */
  near(friendly: boolean, point: Point, yards: number): readonly Fighter[] {
    const crowd =
      this.crowds.get(friendly) ?? new Crowd(this.units.filter(({ side }) => (side === "friend") === friendly));
    this.crowds.set(friendly, crowd);
    return crowd.near(point, yards);
  }

  /** To be called when units have moved. */
  stir(): void {
    if (this.crowds.size > 0) this.crowds.clear();
  }

  after(seconds: number, act: () => void): Appointment {
    return this.agenda.plan(this.time + seconds, act);
  }

  /** Each spell, aura and unit rolls from a stream of its own name, and from another for each `purpose`. */
  random(stream: string, purpose = ""): number {
    // In two steps, since joining two names costs more than all the rest of a roll.
    let ofName = this.streams.get(stream);
    if (ofName === undefined) {
      ofName = new Map();
      this.streams.set(stream, ofName);
    }
    let draw = ofName.get(purpose);
    if (draw === undefined) {
      draw = randomStream(this.seed, `game:${stream}${purpose && `:${purpose}`}`);
      ofName.set(purpose, draw);
    }
    return draw();
  }

  chance(stream: string, percent: number, purpose = ""): boolean {
    return percent >= 100 || (percent > 0 && this.random(stream, purpose) * 100 < percent);
  }

  roll(stream: string, roll: Roll, purpose = ""): number {
    return typeof roll === "number" ? roll : roll[0] + (roll[1] - roll[0]) * this.random(stream, purpose);
  }

  /** Reports an event that says no more than `about`. It is spelled out, since a spread is slow and these are many. */
  tell(type: (typeof PLAIN_EVENTS)[number], source: Fighter, target: Fighter | null, name: string): void {
    this.onEvent?.({ type, time: this.time, sourceId: source.id, targetId: target?.id ?? null, name });
  }

  /** What every event says: when, who, to whom, and with what. */
  about(source: Fighter, target: Fighter | null, name: string) {
    return { time: this.time, sourceId: source.id, targetId: target?.id ?? null, name };
  }
}
