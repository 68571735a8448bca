import type { GameEvent, PLAIN_EVENTS } from "../../game/events.ts";
import type { Faction, Frame, MapLocation, Projectile } from "../../game/frame.ts";
import type { SightSource } from "../../game/sight.ts";
import type { SpatialIndex } from "../../game/spatial-index.ts";
import { Terrain } from "../../game/terrain/terrain.ts";
import { type Zone, zoneAt } from "../../game/terrain/zones.ts";
import { limits } from "../../runtime/limits.ts";
import { errorAt, InputError } from "../../runtime/problem.ts";
import { grouped, rounded } from "../../runtime/wording.ts";
import type { Battlefield } from "./army/battlefield.ts";
import type { Hit } from "./combat/health.ts";
import type { Impact } from "./combat/impact.ts";
import { EventQueue, type Timer } from "./event-queue.ts";
import type { Fighter } from "./fighter.ts";
import type { Effect } from "./pack/effect.ts";
import type { Roll } from "./pack/measures.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import { Navigator } from "./paths/navigator.ts";
import { PlayerFrame, UnitView } from "./player-frame.ts";
import { NamedRandom } from "./random.ts";
import type { Scenario } from "./scenario.ts";

/** The effects that bring about whole spells, units or areas, which have effects of their own. */
export type NestedEffect = Extract<Effect, { type: "cast" | "summon" | "resurrect" | "area" }>;
export type ApplyNestedEffect = (effect: NestedEffect, impact: Impact, recipient: Fighter) => void;

/** Counts what happens in a fight. It is told directly, which saves making an event of each hit. */
export interface Meter {
  /** For each hit that counts toward the player's totals, with the amount that counts. */
  onCredit(kind: "damage" | "healing", hit: Hit, amount: number): void;
  onEvent(type: GameEvent["type"], source: Fighter, target: Fighter | null, name: string): void;
}

/** The whole state of the mock game. It is also the frame that the graph reads, so nothing is copied. */
export class World extends PlayerFrame implements Frame {
  time = 0;
  combatSince: number | null = null;
  castPending = false;
  /** A removal replaces the list, so a loop over it survives one. */
  units: Fighter[] = [];
  things: Fighter[] = [];
  readonly endsAt: number;
  readonly latency: number;
  place: MapLocation;
  readonly terrain: Terrain;
  /** Null on open ground. */
  readonly navigator: Navigator | null;
  readonly projectiles: Projectile[] = [];
  readonly sights: SightSource = { frame: this, sees: (from, to) => this.terrain.isClear(from, to) };
  readonly queue = new EventQueue();
  readonly totals = { damage: 0, healing: 0, damageTaken: 0, casts: 0, kills: 0, looted: 0, distance: 0 };
  /** Whether the player's tree is read at events, not 20 times a second, and whether one has come. */
  readsAtEvents = false;
  isWoken = false;
  /** Until then the global cooldown stands for an idle player's pause, not for a cast. */
  idleHoldEndsAt = Number.NEGATIVE_INFINITY;
  onEvent: ((event: GameEvent) => void) | null = null;
  meter: Meter | null = null;
  /** Those that are free to be used again. */
  readonly impacts: Impact[] = [];
  /** Counts triggered effects, for `runChained`. */
  readonly chain = { depth: 0, count: 0, second: 0 };
  /** Built on demand by proximity.ts. */
  readonly spatialIndexes = new Map<number, SpatialIndex<Fighter>>();
  /** Values that the trees of one side's units have computed, and share. */
  readonly sideCaches = new Map<Faction, Map<object, unknown>>();
  private readonly streams: NamedRandom;
  private readonly view: UnitView;
  private readonly zones: readonly Zone[];
  private readonly byId = new Map<string, Fighter>();
  private lastFound: Fighter | null = null;
  private readonly serials: Record<"unit" | "trigger" | "squad", number>;

  constructor(
    readonly rulebook: Rulebook,
    scenario: Scenario,
    readonly field: Battlefield,
    readonly player: Fighter,
    seed: number,
    readonly applyNestedEffect: ApplyNestedEffect,
  ) {
    super();
    const { map, instance, difficulty = "normal" } = scenario;
    this.endsAt = scenario.duration;
    this.latency = scenario.latency;
    this.place = { map, zone: "", instance, difficulty: String(difficulty) };
    this.zones = scenario.zones;
    this.streams = new NamedRandom(seed);
    this.view = new UnitView(this, player);
    this.terrain = new Terrain(scenario.terrain);
    const isOpen = this.terrain.solids.length + this.terrain.grid.width === 0;
    this.navigator = scenario.terrain && !isOpen ? new Navigator(this, scenario.terrain) : null;
    this.serials = { unit: scenario.units.length, trigger: 0, squad: 0 };
  }

  get features() {
    return this.field.features;
  }

  /** What a unit would know if it were the player, with no command under way. It holds until the next call. */
  viewOf(unit: Fighter): UnitView {
    this.view.player = unit;
    return this.view;
  }

  setTime(time: number): void {
    this.time = time;
    this.terrain.time = time;
  }

  /** To be called when the player may have moved. */
  updateZone(): void {
    this.place = this.placeOf(this.player);
  }

  placeOf({ position }: Fighter): MapLocation {
    const zone = this.zones.length > 0 ? zoneAt(this.zones, position) : "";
    return zone === this.place.zone ? this.place : { ...this.place, zone };
  }

  newId(kind: "unit" | "trigger" | "squad"): string {
    return `${kind}-${++this.serials[kind]}`;
  }

  add(unit: Fighter): void {
    const list = unit.isThing ? this.things : this.units;
    if (list.length > limits.units)
      this.failOverLimit(`${unit.name} would be past the limit of ${grouped(limits.units)} units.`);
    unit.seenAt = this.time;
    list.push(unit);
    this.byId.set(unit.id, unit);
    this.invalidatePositions();
    this.emit("appeared", unit, unit, unit.name);
  }

  remove(unit: Fighter): void {
    if (!this.byId.delete(unit.id)) return;
    this.lastFound = null;
    this.streams.forget(unit.id);
    this.streams.forget(`${unit.id}:loot`);
    // Whatever still holds it, such as a spell in flight, then leaves it alone.
    unit.health = 0;
    unit.lootState = null;
    if (unit.isThing) this.things = this.things.filter((other) => other !== unit);
    else this.units = this.units.filter((other) => other !== unit);
    this.invalidatePositions();
    this.emit("gone", unit, unit, unit.name);
  }

  /** Something has happened for which the unit's tree should be read. */
  wake(unit: Fighter): void {
    if (unit === this.player) this.isWoken = true;
  }

  gainPower(unit: Fighter, kind: string | number, amount: number): void {
    const power = unit.gainPower(kind, amount);
    if (amount > 0 && power?.type.prompts) this.wake(unit);
  }

  /** Stops a run whose pack makes more and more of something. */
  failOverLimit(message: string): never {
    throw new InputError([errorAt(["pack"], `At ${rounded(this.time)} s, ${message}`)]);
  }

  unit(id: string | null): Fighter | null {
    if (id === null) return null;
    if (id === this.player.id && this.player.alive) return this.player;
    // A tree asks for its target again and again.
    if (this.lastFound?.id !== id) this.lastFound = this.byId.get(id) ?? null;
    return this.lastFound;
  }

  /** To be called when a unit has died, or has entered or left combat. */
  invalidateSideCaches(): void {
    if (this.sideCaches.size > 0) this.sideCaches.clear();
  }

  /** To be called when units have moved, or changed sides. */
  invalidatePositions(): void {
    if (this.spatialIndexes.size > 0) this.spatialIndexes.clear();
    this.invalidateSideCaches();
  }

  after(seconds: number, act: () => void): Timer {
    return this.queue.schedule(this.time + seconds, act);
  }

  random(stream: string, purpose = ""): number {
    return this.streams.stream(stream, purpose).next();
  }

  chance(stream: string, percent: number, purpose = ""): boolean {
    return percent >= 100 || (percent > 0 && this.random(stream, purpose) * 100 < percent);
  }

  roll(stream: string, roll: Roll, purpose = ""): number {
    return typeof roll === "number" ? roll : roll[0] + (roll[1] - roll[0]) * this.random(stream, purpose);
  }

  /** Reports an event that says no more than `eventFields`. It is spelled out, since a spread is slow and these are many. */
  emit(type: (typeof PLAIN_EVENTS)[number], source: Fighter, target: Fighter | null, name: string): void {
    this.meter?.onEvent(type, source, target, name);
    this.onEvent?.({ type, time: this.time, sourceId: source.id, targetId: target?.id ?? null, name });
  }

  emitMiss(how: string, source: Fighter, target: Fighter, name: string): void {
    this.meter?.onEvent("miss", source, target, name);
    this.onEvent?.({ type: "miss", how, ...this.eventFields(source, target, name) });
  }

  /** What every event says: when, who, to whom, and with what. */
  eventFields(source: Fighter, target: Fighter | null, name: string) {
    return { time: this.time, sourceId: source.id, targetId: target?.id ?? null, name };
  }
}
