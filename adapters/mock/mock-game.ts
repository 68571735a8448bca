import type { Catalog, SpellInfo } from "../../runtime/game/catalog.ts";
import type { GameEvent, Point } from "../../runtime/game/frame.ts";
import type { Capability, Command, Order } from "../../runtime/game/game.ts";
import { type Place, positionOf } from "../../runtime/game/geometry.ts";
import { castRefusal, cooldownOf } from "../../runtime/game/refusal.ts";
import type { Metrics, SteppedGame } from "../../runtime/host/host.ts";
import { exactly } from "../../runtime/time.ts";
import { beginCast, type CastRequest } from "./casting.ts";
import { actCreatures } from "./creatures.ts";
import type { KnownSpell, MockOrder } from "./fighter.ts";
import { hasArrived, walk } from "./movement.ts";
import { conclude, interruptCast, newOrder, stopWalking } from "./orders.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import type { Scenario } from "./scenario.ts";
import { createWorld } from "./spawning.ts";
import type { World } from "./world.ts";

export const MOCK_CAPABILITIES: readonly Capability[] = ["units", "spells", "sight", "movement"];

const FRAMES_PER_SECOND = 20;
/** Bounds the extra ticks at one instant, which a spell with no cooldown of any kind would make endless. */
const MOST_REPEATS = 4;

/**
 * The simulator behind the game contract. Besides 20 frames a second, it offers one at the exact
 * moment a cast frees the player, and repeats that instant once more, so that a tree whose root has
 * just finished loses no time before its next cast.
 */
export class MockGame implements SteppedGame {
  readonly catalog: Catalog;
  readonly frame: World;
  private beats = 0;
  private repeats = 0;
  /** Whether something ended at this instant that the tree has had no fresh start since. */
  private owesTick = false;
  /** The cast accepted last. Only it can be cancelled. */
  private latest: MockOrder | null = null;
  private queued: CastRequest | null = null;

  constructor(rulebook: Rulebook, scenario: Scenario, seed: number) {
    this.catalog = rulebook.catalog;
    this.frame = createWorld(rulebook, scenario, seed);
  }

  get onEvent() {
    return this.frame.onEvent;
  }

  set onEvent(listener: ((event: GameEvent) => void) | null) {
    this.frame.onEvent = listener;
  }

  unit(id: string | null) {
    return this.frame.unit(id);
  }

  sees(from: Point, to: Point): boolean {
    return this.frame.terrain.isClear(from, to);
  }

  metrics(): Metrics {
    const { damage, healing, damageTaken, casts, kills, distance, stuck } = this.frame.totals;
    const { time } = this.frame;
    const dps = time > 0 ? damage / time : 0;
    // Nothing in the mock game drops loot.
    return { damage, dps, healing, damageTaken, casts, kills, looted: 0, distance: exactly(distance), stuck };
  }

  nextFrameAt(): number {
    const { time, player } = this.frame;
    if (this.owesTick && this.repeats < MOST_REPEATS) return time;
    const beat = (this.beats + 1) / FRAMES_PER_SECOND;
    const free = Math.max(player.gcdEndsAt, player.cast?.endsAt ?? 0);
    return free > time && free < beat ? free : beat;
  }

  advanceTo(time: number): void {
    const world = this.frame;
    const { player } = world;
    this.repeats = time === world.time ? this.repeats + 1 : 0;
    const wasBusy = this.latest?.state === "running";
    for (let due = world.agenda.takeDue(time); due !== undefined; due = world.agenda.takeDue(time)) {
      world.time = due.at;
      due.act?.();
    }
    world.time = time;
    if (time >= (this.beats + 1) / FRAMES_PER_SECOND) {
      this.beats++;
      walk(world, player, 1 / FRAMES_PER_SECOND);
      actCreatures(world, 1 / FRAMES_PER_SECOND);
    }
    this.owesTick = wasBusy && this.latest?.state !== "running";
  }

  send(command: Command, node: string): Order {
    const { player } = this.frame;
    if (!player.alive) return newOrder("refused", "the player is dead");
    if (command.type === "cast") return this.cast(command, node);
    if (command.type === "move") return this.move(command.to, command.within);
    if (command.type === "face") {
      this.owesTick ||= player.heading !== command.heading;
      player.heading = command.heading;
    } else {
      if (this.unit(command.unitId) === null) return newOrder("refused", "there is no such unit");
      this.owesTick = true;
      player.targetId = command.unitId;
    }
    return newOrder("done");
  }

  cancel(order: Order): void {
    const { player } = this.frame;
    if (order === this.queued?.order) this.dropQueued("it was halted");
    else if (order === player.cast?.order && order === this.latest) interruptCast(this.frame, player, "it was halted");
    else if (order === player.walk?.order) stopWalking(player, "cancelled", "it was halted");
  }

  private move(to: Point, within: number): Order {
    const { player } = this.frame;
    stopWalking(player, "cancelled", "another move took over");
    if (hasArrived(player, to, within)) return newOrder("done");
    const casting = this.frame.rulebook.spells.get(player.cast?.spellId ?? "");
    if (casting && !casting.whileMoving) interruptCast(this.frame, player, "the caster moved");
    player.walk = { to, within, order: newOrder("running") };
    player.moving = true;
    return player.walk.order;
  }

  private cast(command: Extract<Command, { type: "cast" }>, node: string): Order {
    const world = this.frame;
    const { player } = world;
    const type = world.rulebook.spells.get(command.spellId);
    if (type === undefined) return newOrder("refused", "unknown spell");
    const info = this.catalog.spells[type.index] as SpellInfo;
    const given: Place | null = type.target === "self" ? player : (command.point ?? this.unit(command.unitId));
    const refusal = castRefusal(this, info, given, this.catalog.queueWindow);
    if (refusal !== null || given === null) return newOrder("refused", refusal ?? "no target");

    const aim = type.target === "ground" ? { ...positionOf(given) } : given;
    const request = {
      spell: player.spells[type.index] as KnownSpell,
      caster: player,
      aim,
      order: newOrder("running"),
      node,
    };
    this.latest = request.order;
    if (castRefusal(this, info, aim) === null) this.begin(request);
    else this.enqueue(request, info);
    return request.order;
  }

  private begin(request: CastRequest): void {
    beginCast(this.frame, request);
    this.owesTick = request.order.state !== "running";
  }

  private enqueue(request: CastRequest, info: SpellInfo): void {
    const world = this.frame;
    const { player } = world;
    this.dropQueued("another cast took its place in the queue");
    this.queued = request;
    const castEnds = info.whileCasting ? 0 : (player.cast?.endsAt ?? 0);
    const startsAt = Math.max(info.gcd ? player.gcdEndsAt : 0, castEnds, world.time + cooldownOf(world, info));
    world.agenda.plan(startsAt, () => {
      if (this.queued !== request) return;
      this.queued = null;
      const refusal = castRefusal(this, info, request.aim);
      if (refusal === null) this.begin(request);
      else conclude(request.order, "refused", refusal);
    });
  }

  private dropQueued(reason: string): void {
    if (this.queued !== null) conclude(this.queued.order, "cancelled", reason);
    this.queued = null;
  }
}
