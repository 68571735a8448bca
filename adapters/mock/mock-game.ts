import { type Catalog, nameIn } from "../../game/catalog.ts";
import { isDirected } from "../../game/directives.ts";
import type { GameEvent } from "../../game/events.ts";
import type { Point, Unit } from "../../game/frame.ts";
import type { Command, Order } from "../../game/game.ts";
import type { Metrics } from "../../game/host/result.ts";
import type { SteppedGame } from "../../game/host/stepped-game.ts";
import { defaultTarget } from "../../game/refusal.ts";
import { roundTime } from "../../runtime/time.ts";
import { reviewSquads } from "./army/review.ts";
import { attemptSwings } from "./combat/swing-timers.ts";
import { actCreatures } from "./creatures.ts";
import { Directing } from "./directing.ts";
import { EventPacing } from "./event-pacing.ts";
import type { Fighter, MockOrder } from "./fighter.ts";
import { isCarried, walk } from "./movement.ts";
import { conclude, newOrder } from "./orders.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import { PathService } from "./paths/path-service.ts";
import { Pilot } from "./pilot.ts";
import { Roles } from "./roles.ts";
import type { Scenario } from "./scenario.ts";
import { createWorld } from "./staging.ts";
import { areAllSettled, isInert, mindsGcdInCast, nextChange } from "./stillness.ts";
import type { Controls } from "./viewpoint.ts";
import type { World } from "./world.ts";

const FRAMES_PER_SECOND = 20;
/** Bounds the extra ticks at one instant, which a spell with no cooldown of any kind would make endless. */
const MOST_REPEATS = 4;
/** Frames between two reviews of the squads. */
const REVIEW_BEATS = 5;

/** The times at which a run must have a frame, each list in order. */
export interface Timetable {
  /** Those before 0 s. The run starts at the first. */
  prepull: readonly number[];
  /** Those of the scenario's inputs and expectations. */
  planned: readonly number[];
}

/**
 * The simulator behind the game contract. Besides 20 frames a second, it offers one at the exact
 * moment a cast frees the player, and repeats that instant once more, so that a tree whose root has
 * just finished loses no time before its next cast.
 */
export class MockGame implements SteppedGame, Controls {
  readonly catalog: Catalog;
  readonly frame: World;
  private readonly pilot: Pilot;
  private readonly pilots = new WeakMap<Fighter, Pilot>();
  private readonly paths: PathService;
  private readonly directing: Directing;
  private readonly cast = new Roles(this);
  private readonly mindsGcd: boolean;
  private beats = 0;
  private repeats = 0;
  private castsUnderWay = 0;
  /** Whether the last beat changed nothing, and nothing has happened since. Then neither would the next. */
  private isStill = false;

  /** Null unless the pack has the tree read at events. */
  private readonly pacing: EventPacing | null = null;
  private readonly prepull: readonly number[];

  /** With no timetable, whoever drives the game asks for every frame. */
  constructor(rulebook: Rulebook, scenario: Scenario, seed: number, timetable?: Timetable) {
    this.catalog = rulebook.catalog;
    this.prepull = timetable?.prepull ?? [];
    const startsAt = this.prepull[0] ?? 0;
    this.frame = createWorld(rulebook, scenario, seed, startsAt);
    this.beats = Math.floor(startsAt * FRAMES_PER_SECOND);
    this.pilot = new Pilot(this.frame, this.frame.player);
    if (timetable && rulebook.rules.decisions === "events")
      this.pacing = new EventPacing(this.frame, this.pilot, [...this.prepull, 0, ...timetable.planned]);
    this.mindsGcd = mindsGcdInCast(this.frame.player);
    this.pilots.set(this.frame.player, this.pilot);
    this.paths = new PathService(this.frame, scenario);
    this.directing = new Directing(this.frame, this.paths.findWay);
  }

  get onEvent() {
    return this.frame.onEvent;
  }

  set onEvent(listener: ((event: GameEvent) => void) | null) {
    this.frame.onEvent = listener;
  }

  unit(id: string | null): Unit | null {
    return this.frame.unit(id) ?? this.frame.field.feature(id);
  }

  actorSpecs() {
    return this.cast.now();
  }

  enterPhase(name: string): void {
    this.frame.field.enterPhase(name);
    this.isStill = false;
  }

  sees(from: Point, to: Point): boolean {
    return this.frame.terrain.isClear(from, to);
  }

  raycast(from: Point, to: Point): Point | null {
    return this.frame.terrain.raycast(from, to);
  }

  heightsAt(point: Point): number[] {
    return this.frame.terrain.heightsAt(point);
  }

  metrics(): Omit<Metrics, "stuck"> {
    const { damage, healing, damageTaken, casts, kills, looted, distance } = this.frame.totals;
    const { time } = this.frame;
    const dps = time > 0 ? damage / time : 0;
    return { damage, dps, healing, damageTaken, casts, kills, looted, distance: roundTime(distance) };
  }

  nextFrameAt(): number {
    if (this.pacing !== null) return this.pacing.nextFrameAt();
    const { time, player } = this.frame;
    if (this.pilot.owesTick && this.repeats < MOST_REPEATS) return time;
    let beat = (this.beats + 1) / FRAMES_PER_SECOND;
    if (time < 0) beat = Math.min(beat, this.prepull.find((at) => at > time) ?? 0);
    const free = Math.max(player.gcdEndsAt, player.cast?.endsAt ?? time);
    return free > time && free < beat ? free : beat;
  }

  advanceTo(time: number): void {
    const { pilot, pacing } = this;
    const wasBusy = pilot.busy;
    if (pacing === null) this.advanceToFrame(time);
    else this.advanceToPrompt(time, pacing);
    pilot.owesTick ||= wasBusy && !pilot.busy;
  }

  private advanceToFrame(time: number): void {
    this.repeats = time === this.frame.time ? this.repeats + 1 : 0;
    this.pilot.owesTick = false;
    this.runAgenda(time);
    if (time >= (this.beats + 1) / FRAMES_PER_SECOND) this.beat();
  }

  private runAgenda(time: number): void {
    const { frame: world } = this;
    for (let due = world.agenda.takeDue(time); due !== undefined; due = world.agenda.takeDue(time)) {
      world.setTime(due.at);
      due.act?.();
      this.isStill = false;
    }
    world.setTime(time);
  }

  /** Goes from event to event, and stops short of `until` if one prompts the player. Beats are only for what moves. */
  private advanceToPrompt(until: number, pacing: EventPacing): void {
    const { frame: world } = this;
    if (!pacing.leaveInstant(until)) return;
    do {
      const beat = (this.beats + 1) / FRAMES_PER_SECOND;
      const needsBeat = !this.isStill && !isInert(world);
      const next = Math.min(until, world.agenda.nextAt(), needsBeat ? beat : until);
      // The beats that were passed over would have changed nothing.
      if (next > beat) this.beats = Math.ceil(roundTime(next * FRAMES_PER_SECOND)) - 1;
      this.runAgenda(next);
      if (next < (this.beats + 1) / FRAMES_PER_SECOND) continue;
      if (this.isStill || isInert(world)) this.beats++;
      else this.beat();
    } while (world.time < until && !world.isPrompted);
    world.isPrompted = false;
  }

  skipStillFrames(time: number): void {
    const { frame: world, pacing } = this;
    if (this.pilot.owesTick || world.time < 0 || !(this.isStill || (pacing !== null && isInert(world)))) return;
    const change = Math.min(time, nextChange(world, this.mindsGcd));
    if (pacing !== null) {
      pacing.skipIdleFrames(change);
      return;
    }
    let last = Math.ceil(change * FRAMES_PER_SECOND);
    while (last / FRAMES_PER_SECOND >= change || (last + 1) / FRAMES_PER_SECOND > time) last--;
    if (last <= this.beats) return;
    this.beats = last;
    this.repeats = 0;
    world.setTime(last / FRAMES_PER_SECOND);
  }

  private beat(): void {
    const { frame: world } = this;
    const { planned } = world.agenda;
    const wereSettled = areAllSettled(world);
    this.beats++;
    if (!isCarried(world, world.player, 1 / FRAMES_PER_SECOND)) walk(world, world.player, 1 / FRAMES_PER_SECOND);
    const haveTurned = world.time < 0 || actCreatures(world, 1 / FRAMES_PER_SECOND);
    if (!world.readsAtEvents || !world.isPrompted) attemptSwings(world.player);
    world.findZone();
    if (world.field.squads.length > 0 && this.beats % REVIEW_BEATS === 0)
      reviewSquads(world, REVIEW_BEATS / FRAMES_PER_SECOND);
    // Each swing plans the next.
    this.isStill = wereSettled && !haveTurned && world.agenda.planned === planned && areAllSettled(world);
  }

  send(command: Command, node: string): Order {
    if (isDirected(command)) return this.sendFor(this.frame.player, command, node);
    const order = newOrder();
    const casts = Number(command.type === "cast" || command.type === "useItem");
    this.countCasts(casts);
    this.onArrival(() => {
      this.countCasts(-casts);
      this.sendFor(this.frame.player, command, node, order);
    });
    return order;
  }

  cancel(order: Order): void {
    if (!this.directing.cancel(order)) this.onArrival(() => this.pilot.cancel(order));
  }

  /** With no latency. */
  sendFor(unit: Fighter, command: Command, node: string, order = newOrder()): Order {
    this.isStill = false;
    if (isDirected(command)) this.directing.carryOut(command, order);
    else if (command.type === "findPath") this.paths.request(command, order);
    else if (command.type === "raycast") this.answerRay(command.from, command.to, order);
    else this.pilotOf(unit).carryOut(command, order, node);
    return order;
  }

  cancelFor(unit: Fighter, order: Order): void {
    if (!this.directing.cancel(order)) this.pilotOf(unit).cancel(order);
  }

  private pilotOf(unit: Fighter): Pilot {
    const pilot = this.pilots.get(unit) ?? new Pilot(this.frame, unit);
    this.pilots.set(unit, pilot);
    return pilot;
  }

  /** The press of a spell's key is an event, whether or not the cast then works. */
  sendManual(command: Command): void {
    const { frame: world, catalog } = this;
    if (command.type !== "cast") {
      this.send(command, "");
      return;
    }
    const spell = catalog.spells.find(({ id }) => id === command.spellId);
    const aim = world.unit(command.unitId ?? (spell && defaultTarget(this, spell)?.id) ?? null);
    world.tell("manualCast", world.player, aim, nameIn(catalog.spells, command.spellId));
    this.send({ ...command, unitId: aim?.id ?? null }, "");
  }

  private answerRay(from: Point, to: Point, order: MockOrder): void {
    const hit = this.raycast(from, to);
    order.points = hit ? [hit] : [];
    conclude(order, "done");
  }

  private countCasts(change: number): void {
    this.castsUnderWay += change;
    this.frame.castPending = this.castsUnderWay > 0;
  }

  /** The whole round trip is spent on the way out, so frames are never old. */
  private onArrival(act: () => void): void {
    this.isStill = false;
    if (this.frame.latency === 0) act();
    else
      this.frame.after(this.frame.latency, () => {
        act();
        this.frame.prompt(this.frame.player);
      });
  }
}
