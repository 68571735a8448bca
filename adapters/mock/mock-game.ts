import { type Catalog, nameIn } from "../../game/catalog.ts";
import { isDirected } from "../../game/directives.ts";
import type { GameEvent } from "../../game/events.ts";
import type { Point, Unit } from "../../game/frame.ts";
import type { Command, Order } from "../../game/game.ts";
import type { Metrics } from "../../game/host/result.ts";
import type { SteppedGame } from "../../game/host/stepped-game.ts";
import { defaultTarget } from "../../game/refusal.ts";
import { roundTime } from "../../runtime/time.ts";
import { ActorList } from "./actor-list.ts";
import { updateSquads } from "./army/update-squads.ts";
import { attemptSwings } from "./combat/swing-timers.ts";
import { CommandExecutor } from "./command-executor.ts";
import { createWorld } from "./create-world.ts";
import { updateCreatures } from "./creatures.ts";
import { DirectorExecutor } from "./director-executor.ts";
import { EventPacing } from "./event-pacing.ts";
import type { Fighter, MockOrder } from "./fighter.ts";
import { areAllSettled, gcdMattersInCast, isInert, nextChange } from "./idle.ts";
import { applyForcedMovement, walk } from "./movement.ts";
import { finishOrder, newOrder } from "./orders.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import { PathService } from "./paths/path-service.ts";
import type { Scenario } from "./scenario.ts";
import type { UnitCommands } from "./unit-game.ts";
import type { World } from "./world.ts";

const FRAMES_PER_SECOND = 20;
/** Bounds the extra ticks at one instant, which a spell with no cooldown of any kind would make endless. */
const MAX_REPEATS = 4;
/** Steps between two updates of the squads. */
const SQUAD_UPDATE_STEPS = 5;

/** The times at which a run must have a frame, each list in order. */
export interface FrameSchedule {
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
export class MockGame implements SteppedGame, UnitCommands {
  readonly catalog: Catalog;
  readonly frame: World;
  private readonly executor: CommandExecutor;
  private readonly paths: PathService;
  private readonly director: DirectorExecutor;
  private readonly actorList = new ActorList(this);
  private readonly gcdMatters: boolean;
  private stepCount = 0;
  private repeats = 0;
  private pendingCasts = 0;
  /** Whether the last step changed nothing, and nothing has happened since. Then neither would the next. */
  private isIdle = false;

  /** Null unless the pack has the tree read at events. */
  private readonly pacing: EventPacing | null = null;
  private readonly prepull: readonly number[];

  /** With no schedule, whoever drives the game asks for every frame. */
  constructor(rulebook: Rulebook, scenario: Scenario, seed: number, schedule?: FrameSchedule) {
    this.catalog = rulebook.catalog;
    this.prepull = schedule?.prepull ?? [];
    const startsAt = this.prepull[0] ?? 0;
    this.frame = createWorld(rulebook, scenario, seed, startsAt);
    this.stepCount = Math.floor(startsAt * FRAMES_PER_SECOND);
    this.executor = new CommandExecutor(this.frame, this.frame.player);
    if (schedule && rulebook.rules.decisions === "events")
      this.pacing = new EventPacing(this.frame, this.executor, [...this.prepull, 0, ...schedule.planned]);
    this.gcdMatters = gcdMattersInCast(this.frame.player);
    this.paths = new PathService(this.frame, scenario);
    this.director = new DirectorExecutor(this.frame, (from, to) => this.paths.findPath(from, to));
  }

  get totals() {
    return this.frame.totals;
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
    return this.actorList.current();
  }

  enterPhase(name: string): void {
    this.frame.field.enterPhase(name);
    this.isIdle = false;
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

  metrics(): Omit<Metrics, "stuck" | "deaths"> {
    const { damage, healing, damageTaken, casts, kills, looted, distance } = this.frame.totals;
    const { time } = this.frame;
    const dps = time > 0 ? damage / time : 0;
    return { damage, dps, healing, damageTaken, casts, kills, looted, distance: roundTime(distance) };
  }

  nextFrameAt(): number {
    if (this.pacing !== null) return this.pacing.nextFrameAt();
    const { time, player } = this.frame;
    if (this.executor.needsTick && this.repeats < MAX_REPEATS) return time;
    let step = (this.stepCount + 1) / FRAMES_PER_SECOND;
    if (time < 0) step = Math.min(step, this.prepull.find((at) => at > time) ?? 0);
    const free = Math.max(player.gcdEndsAt, player.cast?.endsAt ?? time);
    return free > time && free < step ? free : step;
  }

  advanceTo(time: number): void {
    const { executor, pacing } = this;
    const wasBusy = executor.busy;
    if (pacing === null) this.advanceToFrame(time);
    else this.advanceToWake(time, pacing);
    executor.needsTick ||= wasBusy && !executor.busy;
  }

  private advanceToFrame(time: number): void {
    this.repeats = time === this.frame.time ? this.repeats + 1 : 0;
    this.executor.needsTick = false;
    this.runQueue(time);
    if (time >= (this.stepCount + 1) / FRAMES_PER_SECOND) this.step();
  }

  private runQueue(time: number): void {
    const { frame: world } = this;
    for (let due = world.queue.popDue(time); due !== undefined; due = world.queue.popDue(time)) {
      world.setTime(due.at);
      due.act();
      this.isIdle = false;
    }
    world.setTime(time);
  }

  /** Goes from event to event, and stops short of `until` if one wakes the player. Steps are only for what moves. */
  private advanceToWake(until: number, pacing: EventPacing): void {
    const { frame: world } = this;
    if (!pacing.leaveInstant(until)) return;
    let needsStep = !this.isIdle && !isInert(world);
    do {
      const step = (this.stepCount + 1) / FRAMES_PER_SECOND;
      const next = Math.min(until, world.queue.nextAt(), needsStep ? step : until);
      // The steps that were passed over would have changed nothing.
      if (next > step) this.stepCount = Math.ceil(roundTime(next * FRAMES_PER_SECOND)) - 1;
      this.runQueue(next);
      needsStep = !this.isIdle && !isInert(world);
      if (next < (this.stepCount + 1) / FRAMES_PER_SECOND) continue;
      if (needsStep) this.step();
      else this.stepCount++;
      needsStep &&= !this.isIdle && !isInert(world);
    } while (world.time < until && !world.isWoken);
    world.isWoken = false;
  }

  skipStillFrames(time: number): void {
    const { frame: world, pacing } = this;
    if (pacing !== null) {
      if (pacing.passTurn() && (this.isIdle || isInert(world)))
        pacing.skipIdleFrames(Math.min(time, nextChange(world, this.gcdMatters)));
      return;
    }
    if (this.executor.needsTick || world.time < 0 || !this.isIdle) return;
    const change = Math.min(time, nextChange(world, this.gcdMatters));
    let last = Math.ceil(change * FRAMES_PER_SECOND);
    while (last / FRAMES_PER_SECOND >= change || (last + 1) / FRAMES_PER_SECOND > time) last--;
    if (last <= this.stepCount) return;
    this.stepCount = last;
    this.repeats = 0;
    world.setTime(last / FRAMES_PER_SECOND);
  }

  private step(): void {
    const { frame: world } = this;
    const { scheduledCount } = world.queue;
    const wereSettled = areAllSettled(world);
    this.stepCount++;
    if (!applyForcedMovement(world, world.player, 1 / FRAMES_PER_SECOND))
      walk(world, world.player, 1 / FRAMES_PER_SECOND);
    const targetsChanged = world.time < 0 || updateCreatures(world, 1 / FRAMES_PER_SECOND);
    if (!world.readsAtEvents || !world.isWoken) attemptSwings(world, world.player);
    world.updateZone();
    if (world.field.squads.length > 0 && this.stepCount % SQUAD_UPDATE_STEPS === 0)
      updateSquads(world, SQUAD_UPDATE_STEPS / FRAMES_PER_SECOND);
    // Each swing schedules the next.
    this.isIdle =
      wereSettled && !targetsChanged && world.queue.scheduledCount === scheduledCount && areAllSettled(world);
  }

  send(command: Command, node: string): Order {
    const isAtOnce = this.frame.latency === 0 || isDirected(command);
    return isAtOnce ? this.sendFor(this.frame.player, command, node) : this.sendLater(command, node);
  }

  private sendLater(command: Command, node: string): Order {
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
    if (!this.director.cancel(order)) this.onArrival(() => this.executor.cancel(order));
  }

  /** With no latency. */
  sendFor(unit: Fighter, command: Command, node: string, order = newOrder()): Order {
    this.isIdle = false;
    if (isDirected(command)) this.director.execute(command, order);
    else if (command.type === "findPath") this.paths.request(command, order);
    else if (command.type === "raycast") this.answerRay(command.from, command.to, order);
    else this.executorOf(unit).execute(command, order, node);
    return order;
  }

  cancelFor(unit: Fighter, order: Order): void {
    if (!this.director.cancel(order)) this.executorOf(unit).cancel(order);
  }

  private executorOf(unit: Fighter): CommandExecutor {
    if (unit === this.frame.player) return this.executor;
    unit.executor ??= new CommandExecutor(this.frame, unit);
    return unit.executor;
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
    world.emit("manualCast", world.player, aim, nameIn(catalog.spells, command.spellId));
    this.send({ ...command, unitId: aim?.id ?? null }, "");
  }

  private answerRay(from: Point, to: Point, order: MockOrder): void {
    const hit = this.raycast(from, to);
    order.points = hit ? [hit] : [];
    finishOrder(order, "done");
  }

  private countCasts(change: number): void {
    this.pendingCasts += change;
    this.frame.castPending = this.pendingCasts > 0;
  }

  /** The whole round trip is spent on the way out, so frames are never old. */
  private onArrival(act: () => void): void {
    this.isIdle = false;
    if (this.frame.latency === 0) act();
    else
      this.frame.after(this.frame.latency, () => {
        act();
        this.frame.wake(this.frame.player);
      });
  }
}
