import type { GameEvent, PLAIN_EVENTS } from "../../game/events.ts";
import type { Faction, Frame, MapLocation, Point, Projectile } from "../../game/frame.ts";
import { stanceOf } from "../../game/sides.ts";
import type { SightSource } from "../../game/sight.ts";
import { SpatialIndex } from "../../game/spatial-index.ts";
import { Terrain } from "../../game/terrain/terrain.ts";
import { type Zone, zoneAt } from "../../game/terrain/zones.ts";
import { limits } from "../../runtime/limits.ts";
import { errorAt, InputError } from "../../runtime/problem.ts";
import { type Random, randomStream } from "../../runtime/random.ts";
import { grouped, rounded } from "../../runtime/wording.ts";
import { Agenda, type Appointment } from "./agenda.ts";
import type { Field } from "./army/field.ts";
import type { Impact } from "./combat/impact.ts";
import type { Fighter } from "./fighter.ts";
import type { Effect } from "./pack/effect.ts";
import type { Roll } from "./pack/measures.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import type { Scenario } from "./scenario.ts";

/** The effects that bring in whole spells, units or areas, which have effects of their own. */
export type Conjuring = Extract<Effect, { type: "cast" | "summon" | "area" }>;
export type Conjure = (effect: Conjuring, impact: Impact, recipient: Fighter) => void;

/** Effects that set off others: inside one another, and in one second. */
const DEEPEST_CHAIN = 100;
const MOST_CHAINED = 20_000;

const RELATIONS = { foes: 0, friends: 1, members: 2 };

export interface Blow {
  name: string;
  amount: number;
  crit: boolean;
  node?: string;
  /** Its attack table has seen to armour. */
  isMitigated?: boolean;
}

/** The whole state of the mock game. It is also the frame that the graph reads, so nothing is copied. */
export class World implements Frame {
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
  readonly projectiles: Projectile[] = [];
  readonly sights: SightSource = { frame: this, sees: (from, to) => this.terrain.isClear(from, to) };
  readonly agenda = new Agenda();
  readonly totals = { damage: 0, healing: 0, damageTaken: 0, casts: 0, kills: 0, looted: 0, distance: 0 };
  /** Whether the player's tree is read at events, not 20 times a second, and whether one has come. */
  readsAtEvents = false;
  isPrompted = false;
  /** Until then the global cooldown stands for an idle player's pause, not for a cast. */
  idleHoldEndsAt = Number.NEGATIVE_INFINITY;
  onEvent: ((event: GameEvent) => void) | null = null;
  /** Told of each blow that counts toward the player's totals, with the amount that counts. */
  onCredit: ((kind: "damage" | "healing", blow: Blow, amount: number) => void) | null = null;
  private readonly chain = { depth: 0, count: 0, second: 0 };
  private readonly zones: readonly Zone[];
  private readonly byId = new Map<string, Fighter>();
  private lastFound: Fighter | null = null;
  private readonly streams = new Map<string, Map<string, Random>>();
  /** By the index of a side, and which of `RELATIONS` they are to it. */
  private readonly crowds = new Map<number, SpatialIndex<Fighter>>();
  private readonly lists = new Map<Faction, Map<object, unknown>>();
  private readonly serials: Record<"unit" | "trigger" | "squad", number>;

  constructor(
    readonly rulebook: Rulebook,
    scenario: Scenario,
    readonly field: Field,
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
    this.serials = { unit: scenario.units.length, trigger: 0, squad: 0 };
  }

  get features() {
    return this.field.features;
  }

  get focusId(): string | null {
    return this.player.focusId;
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
    const { time, things, sights } = this;
    const { gcdEndsAt, spells, items, inventory } = player;
    return {
      frame: { time, things, player, gcdEndsAt, spells, items, inventory, castPending: false },
      sees: sights.sees,
    };
  }

  setTime(time: number): void {
    this.time = time;
    this.terrain.time = time;
  }

  /** To be called when the player may have moved. */
  findZone(): void {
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
      this.overrun(`${unit.name} would be past the limit of ${grouped(limits.units)} units.`);
    unit.seenAt = this.time;
    list.push(unit);
    this.byId.set(unit.id, unit);
    this.stir();
    this.tell("appeared", unit, unit, unit.name);
  }

  remove(unit: Fighter): void {
    if (!this.byId.delete(unit.id)) return;
    this.lastFound = null;
    // Whatever still holds it, such as a spell in flight, then leaves it alone.
    unit.health = 0;
    unit.spoils = null;
    if (unit.isThing) this.things = this.things.filter((other) => other !== unit);
    else this.units = this.units.filter((other) => other !== unit);
    this.stir();
    this.tell("gone", unit, unit, unit.name);
  }

  /** Something has happened for which the unit's tree should be read. */
  prompt(unit: Fighter): void {
    if (unit === this.player) this.isPrompted = true;
  }

  gainPower(unit: Fighter, kind: string | number, amount: number): void {
    unit.gainPower(kind, amount);
    if (amount > 0 && unit.power(kind)?.type.prompts) this.prompt(unit);
  }

  /** Does what an effect has set off, unless such things have gone on for too long. */
  chained(name: string, act: () => void, cure = () => ""): void {
    const { chain } = this;
    const second = Math.floor(this.time);
    chain.count = second === chain.second ? chain.count + 1 : 1;
    chain.second = second;
    if (++chain.depth > DEEPEST_CHAIN || chain.count > MOST_CHAINED) {
      const limit = `${DEEPEST_CHAIN} in a row or ${grouped(MOST_CHAINED)} a second`;
      this.overrun(`${name} keeps setting itself off, past the limit of ${limit}.${cure()}`);
    }
    act();
    chain.depth--;
  }

  /** Stops a run whose pack makes more and more of something. */
  overrun(message: string): never {
    throw new InputError([errorAt(["pack"], `At ${rounded(this.time)} s, ${message}`)]);
  }

  unit(id: string | null): Fighter | null {
    if (id === null) return null;
    // A tree asks for its target again and again.
    if (this.lastFound?.id !== id) this.lastFound = this.byId.get(id) ?? null;
    return this.lastFound;
  }

  /** The foes or the friends of a unit that are near a point, and perhaps others of them. */
  near(unit: Fighter, who: "foes" | "friends", point: Point, yards: number): readonly Fighter[] {
    const key = 3 * unit.faction.index + RELATIONS[who];
    const crowd =
      this.crowds.get(key) ??
      this.gather(key, (other) => (who === "foes" ? unit.isFoeOf(other) : stanceOf(unit, other) === "friend"));
    return crowd.near(point, yards);
  }

  nearOfSide({ index }: Faction, point: Point, yards: number): readonly Fighter[] {
    const key = 3 * index + RELATIONS.members;
    return (this.crowds.get(key) ?? this.gather(key, ({ faction }) => faction.index === index)).near(point, yards);
  }

  private gather(key: number, belongs: (unit: Fighter) => boolean): SpatialIndex<Fighter> {
    const crowd = new SpatialIndex(this.units.filter(belongs));
    this.crowds.set(key, crowd);
    return crowd;
  }

  /** What the trees of one side's units have worked out about the world as it is. */
  listsOf(faction: Faction): Map<object, unknown> {
    const lists = this.lists.get(faction) ?? new Map<object, unknown>();
    this.lists.set(faction, lists);
    return lists;
  }

  /** To be called when a unit has died, or has entered or left combat. */
  forgetLists(): void {
    if (this.lists.size > 0) this.lists.clear();
  }

  /** To be called when units have moved, or changed sides. */
  stir(): void {
    if (this.crowds.size > 0) this.crowds.clear();
    this.forgetLists();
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
