import type { Frame, Point } from "../../game/frame.ts";
import type { Command, Game, Order } from "../../game/game.ts";
import type { Fighter } from "./fighter.ts";
import type { World } from "./world.ts";

/** The game as a unit with a tree of its own knows it. */
class FrameOfUnit implements Frame {
  readonly latency = 0;
  readonly castPending = false;

  constructor(
    private readonly world: World,
    public player: Fighter,
  ) {}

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

  get focusId() {
    return this.player.focusId;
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

  get gcdEndsAt() {
    return this.player.gcdEndsAt;
  }

  get gcdMax() {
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

  get projectiles() {
    return this.world.projectiles;
  }
}

/** The mock game, which takes commands for any unit. */
export interface Controls extends Game {
  readonly frame: World;
  sendFor(unit: Fighter, command: Command, node: string): Order;
  cancelFor(unit: Fighter, order: Order): void;
}

/** The mock game behind the contract, with another unit as its player. Its commands have no latency. */
export class Viewpoint implements Game {
  readonly catalog: Game["catalog"];
  readonly frame: FrameOfUnit;

  constructor(
    private readonly game: Controls,
    player: Fighter,
  ) {
    this.catalog = game.catalog;
    this.frame = new FrameOfUnit(game.frame, player);
  }

  unit(id: string | null) {
    const { troop } = this.frame.player;
    return troop !== null && id === troop.unit.id ? troop.unit : this.game.unit(id);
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
    const lists = this.game.frame.listsOf(this.frame.player.faction);
    if (!lists.has(key)) lists.set(key, build(given));
    return lists.get(key) as T;
  }

  enterPhase(name: string): void {
    this.game.enterPhase?.(name);
  }
}
