import type { Catalog } from "../../game/catalog.ts";
import type { GameEvent } from "../../game/events.ts";
import type { Frame, Point, Unit } from "../../game/frame.ts";
import type { Command, Order } from "../../game/game.ts";
import { groundDistance } from "../../game/geometry.ts";
import type { Metrics } from "../../game/host/result.ts";
import type { SteppedGame } from "../../game/host/stepped-game.ts";
import { reportedSight } from "../../game/sight.ts";
import { Terrain } from "../../game/terrain/terrain.ts";
import { polygonZones } from "../../game/zone.ts";
import { roundTime } from "../../runtime/time.ts";
import { count, eventOf, type Totals } from "./events.ts";
import type { Link } from "./link.ts";
import { countDeath, mirrorBags, mirrorStates, mirrorUnit } from "./mirror.ts";
import type { LiveOrder } from "./outbox.ts";
import type { WireFrame } from "./protocol/frame.ts";
import { toWireCommand } from "./protocol/replies.ts";

/** Seconds on the run's clock between the last frame of one link and the first of the next. */
const RECONNECT_GAP = 0.05;

const GONE = { health: 0, lootable: false, hasLoot: false };

const isThing = ({ kind }: Unit) => kind === "object" || kind === "trigger";

/** A connected game behind the game contract, for one run. Its clock starts at 0, and goes on through a restart. */
export class LiveGame implements SteppedGame {
  readonly catalog: Catalog;
  frame: Frame;
  onEvent: ((event: GameEvent) => void) | null = null;
  private units = new Map<string, Unit>();
  private readonly owners = new WeakMap<Point, Unit>();
  private readonly terrain: Terrain;
  private readonly zones: readonly Unit[];
  readonly totals: Totals = {
    damage: 0,
    healing: 0,
    damageTaken: 0,
    casts: 0,
    kills: 0,
    looted: 0,
    distance: 0,
  };
  /** The current frame, and the game's own time when the run's was 0. Null while a new link has sent none. */
  private currentWire: WireFrame | null;
  private epoch: number;
  private caster = "";

  /** The link must have had a frame. */
  constructor(private link: Link) {
    this.catalog = link.description.catalog;
    this.terrain = new Terrain(link.description.terrain);
    this.zones = polygonZones(link.description.zones);
    this.currentWire = link.latest as WireFrame;
    this.epoch = this.currentWire.time;
    this.frame = this.mirror(this.currentWire, 0, null);
  }

  /** The game has said hello again, and has had a frame. */
  relink(link: Link): void {
    this.link = link;
    this.currentWire = null;
    this.epoch = (link.latest as WireFrame).time - this.frame.time - RECONNECT_GAP;
  }

  unit(id: string | null): Unit | null {
    return this.units.get(id ?? "") ?? this.zones.find((zone) => zone.id === id) ?? null;
  }

  sees(from: Point, to: Point): boolean {
    return reportedSight(this.frame, from, to, (point) => this.owners.get(point)) ?? this.terrain.isClear(from, to);
  }

  raycast(from: Point, to: Point): Point | null {
    return this.terrain.raycast(from, to);
  }

  heightsAt(point: Point): number[] {
    return this.terrain.heightsAt(point);
  }

  metrics(): Omit<Metrics, "stuck" | "deaths"> {
    const { damage, distance, ...rest } = this.totals;
    const { time } = this.frame;
    return { damage, dps: time > 0 ? damage / time : 0, ...rest, distance: roundTime(distance) };
  }

  nextFrameAt(): number {
    return Math.max(this.frame.time, roundTime((this.link.latest as WireFrame).time - this.epoch));
  }

  advanceTo(time: number): void {
    const wire = this.link.latest as WireFrame;
    if (wire === this.currentWire) return;
    const [before, from] = [this.units, { ...this.frame.player.position }];
    const { health, ghost, deaths, diedAt } = this.frame.player;
    const isReconnect = this.currentWire === null;
    this.currentWire = wire;
    for (const answer of wire.answers) this.link.outbox.applyAnswer(answer, time);
    // After a restart, an id may be another unit's.
    if (isReconnect) this.units = new Map();
    this.frame = this.mirror(wire, time, this.frame);
    const { player } = this.frame;
    if (isReconnect) {
      Object.assign(player, { deaths, diedAt });
      if (health > 0 && player.health <= 0) countDeath(player, time);
    }
    // The way to the graveyard is not walked.
    const wasCarried = isReconnect || (ghost === undefined && player.ghost !== undefined);
    if (!wasCarried) this.totals.distance += groundDistance(from, player.position);

    const emit = (type: "appeared" | "gone", { id, name }: Unit) =>
      this.onEvent?.({ type, time, sourceId: id, targetId: id, name });
    if (isReconnect) for (const unit of before.values()) emit("gone", unit);
    for (const [id, unit] of this.units) if (before.get(id) !== unit) emit("appeared", unit);
    for (const given of wire.events) {
      const event = eventOf(given, this, this.caster);
      if (event === null) continue;
      count(this.totals, event, this);
      // No frame shows the death of a unit that came back to life, or was removed, at once.
      const victim = event.type === "death" ? this.unit(event.targetId) : null;
      if (victim !== null && (victim.health > 0 || victim.diedAt === undefined)) countDeath(victim, time);
      this.onEvent?.(event);
    }
    for (const [id, unit] of before) {
      if (this.units.get(id) === unit) continue;
      // A variable may still hold it.
      Object.assign(unit, GONE);
      if (!isReconnect) emit("gone", unit);
    }
  }

  send(command: Command, node: string): Order {
    const casts = command.type === "cast" || command.type === "useItem";
    if (casts) {
      this.caster = node;
      Object.assign(this.frame, { castPending: true });
    }
    return this.link.outbox.add(toWireCommand(command));
  }

  cancel(order: Order): void {
    this.link.outbox.cancel(order as LiveOrder);
  }

  sendManual(command: Command): void {
    this.send(command, "");
  }

  private mirror(wire: WireFrame, now: number, before: Frame | null): Frame {
    const { hello, outbox, latency } = this.link;
    const context = { now, playerId: wire.player, catalog: this.catalog };
    const all = wire.units.map((given) => mirrorUnit(given, this.units.get(given.id), context));
    for (const unit of all) if (!this.units.has(unit.id)) this.owners.set(unit.position, unit);
    const known = this.units;
    this.units = new Map(all.map((unit) => [unit.id, unit]));
    // One that an engine removes as it dies stays for the frame that tells of it, or its events would be about nobody.
    for (const id of wire.events.flatMap(({ source = "", target = "" }) => [source, target])) {
      const unit = this.units.has(id) ? undefined : known.get(id);
      if (unit === undefined) continue;
      all.push(Object.assign(unit, GONE));
      this.units.set(id, unit);
    }
    this.terrain.time = now;
    const player = this.units.get(wire.player) as Unit;
    const { map, zone, instance, difficulty, gcd, gcdMax, fightLeft } = wire;
    // Nodes may hold on to the frame from tick to tick, as they do with the mock's.
    return Object.assign(before ?? {}, {
      time: now,
      endsAt: fightLeft === undefined ? null : roundTime(now + fightLeft),
      latency: Math.round(1000 * latency) / 1000,
      place: { map, zone, instance, difficulty },
      combatSince: player.combat ? (before?.combatSince ?? now) : null,
      player,
      focusId: wire.focus ?? null,
      units: all.filter((unit) => !isThing(unit)),
      things: all.filter(isThing),
      features: this.zones,
      gcdEndsAt: gcd > 0 ? roundTime(now + gcd) : 0,
      gcdMax: gcdMax || gcd,
      castPending: outbox.awaits("cast", "useItem"),
      spells: mirrorStates(hello.spells, wire.spells, now, before?.spells),
      items: mirrorStates(hello.items, wire.items, now, before?.items),
      inventory: mirrorBags(wire),
      projectiles: [],
      hidden: wire.units.flatMap(({ id, visible }) => (visible ? [] : id)),
      conditions: wire.conditions,
    } satisfies Frame);
  }
}
