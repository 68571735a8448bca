import type { Frame, Point } from "../../game/frame.ts";
import type { Command, Game, Order } from "../../game/game.ts";
import type { Fighter } from "./fighter.ts";
import { PlayerFrame } from "./player-frame.ts";
import type { World } from "./world.ts";

/** The game as a unit with a tree of its own knows it. */
class UnitFrame extends PlayerFrame implements Frame {
  readonly latency = 0;
  readonly castPending = false;

  constructor(
    private readonly world: World,
    public player: Fighter,
  ) {
    super();
  }

  get time() {
    return this.world.time;
  }

  get endsAt() {
    return this.world.endsAt;
  }

  get place() {
    return this.world.placeOf(this.player);
  }

  get combatSince() {
    return this.player.combatSince;
  }

  get units() {
    return this.world.units;
  }

  get things() {
    return this.world.things;
  }

  get features() {
    return this.world.features;
  }

  get projectiles() {
    return this.world.projectiles;
  }
}

/** The mock game, which takes commands for any unit. */
export interface UnitCommands extends Game {
  readonly frame: World;
  sendFor(unit: Fighter, command: Command, node: string): Order;
  cancelFor(unit: Fighter, order: Order): void;
}

/** The mock game behind the contract, with another unit as its player. Its commands have no latency. */
export class UnitGame implements Game {
  readonly catalog: Game["catalog"];
  readonly frame: UnitFrame;

  constructor(
    private readonly game: UnitCommands,
    player: Fighter,
  ) {
    this.catalog = game.catalog;
    this.frame = new UnitFrame(game.frame, player);
  }

  unit(id: string | null) {
    const { ownSquad } = this.frame.player;
    return ownSquad !== null && id === ownSquad.unit.id ? ownSquad.unit : this.game.unit(id);
  }

  sees(from: Point, to: Point) {
    return this.game.sees(from, to);
  }

  raycast(from: Point, to: Point) {
    return this.game.raycast(from, to);
  }

  heightsAt(point: Point) {
    return this.game.heightsAt(point);
  }

  send(command: Command, node: string): Order {
    return this.game.sendFor(this.frame.player, command, node);
  }

  cancel(order: Order): void {
    this.game.cancelFor(this.frame.player, order);
  }

  forSide<T, Given>(key: object, build: (given: Given) => T, given: Given): T {
    const { sideCaches } = this.game.frame;
    const { faction } = this.frame.player;
    const cache = sideCaches.get(faction) ?? new Map<object, unknown>();
    sideCaches.set(faction, cache);
    if (!cache.has(key)) cache.set(key, build(given));
    return cache.get(key) as T;
  }

  enterPhase(name: string): void {
    this.game.enterPhase?.(name);
  }
}
