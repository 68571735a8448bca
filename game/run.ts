import type { ActiveNode } from "../runtime/engine/active-node.ts";
import { actorKey } from "../runtime/engine/keys.ts";
import type { Observer } from "../runtime/engine/observer.ts";
import { Run, type Scope } from "../runtime/engine/run.ts";
import type { Value } from "../runtime/expression/value.ts";
import type { GameEnvironment } from "./compile/environment.ts";
import { type GameEvent, topicOf } from "./events.ts";
import type { Unit } from "./frame.ts";
import type { Command, Game, Order, Question } from "./game.ts";

export type GameScope = Scope<GameRun>;
export type GameNode<Params = unknown, State = unknown> = ActiveNode<Params, State, GameRun>;
export type GameObserver = Observer<GameRun>;

/** What an Action List shares with the rows below it. */
export interface ActionListScope {
  /** The channel under way, if its row lets another cut it. `ticks` counts those that have been seen. */
  channel: { spellId: string; ticks: number; clipIf(): boolean } | null;
  /** Whether a row may cut that channel in this tick. */
  mayClip: boolean;
  /** Set by a row that has changed what the rows above it would do. */
  startsOver: boolean;
}

/** A run in a world with units. Its agent is the frame's player. */
export class GameRun extends Run<Game> {
  declare event: GameEvent | null;
  declare environment: GameEnvironment;
  /** Whether a cast was refused in this tick for its cost. */
  isStarved = false;
  /** In an idle tree: for how many seconds that is sure not to change. */
  starvationSteadyFor = Number.POSITIVE_INFINITY;
  /** How many times travel has been stuck. */
  stuck = 0;
  /** How many commands have been sent or taken back. */
  commands = 0;
  /** Whether a halt takes back what its node has asked of the game. */
  cancels = true;
  /** When a director has said that the run is to end. Only the main run's counts. */
  endsAt = Number.POSITIVE_INFINITY;
  /** The unit that the button whose branch is being ticked was pressed on. */
  chosen: Unit | null = null;
  /** The Action List whose rows are being ticked. */
  actionList: ActionListScope | undefined = undefined;
  /** The latest change of target. */
  retargeting: { order: Order; unit: Unit } | null = null;
  /** Told of each command, even one that is refused. */
  onSend: ((command: Command, key: string, order: Order) => void) | null = null;
  /** Emptying a map on every tick is slow, so a list is kept with the version that it is good for. */
  private readonly lists = new WeakMap<object, { version: number; list: unknown }>();
  private listVersion = 0;

  override get agentId(): string {
    return this.game.frame.player.id;
  }

  override isConcernedBy({ sourceId, targetId }: GameEvent): boolean {
    const { id, squadId } = this.game.frame.player;
    // To a squad's tree, each of its men is its own.
    const isSquad = squadId !== undefined && this.key === actorKey(squadId);
    return [sourceId, targetId].some(
      (other) => other === id || other === squadId || (isSquad && this.game.unit(other)?.squadId === squadId),
    );
  }

  override isPresent(value: Value): boolean {
    const isUnit = typeof value === "object" && value !== null && "position" in value;
    return !isUnit || this.current(value as Unit) !== null;
  }

  /** A unit that has gone is missing, and leaves a list. */
  override refresh(stored: Value): Value {
    if (!Array.isArray(stored)) return this.current(stored as Unit | null);
    return this.sideList(() => stored.flatMap((unit: Unit) => this.current(unit) ?? []), stored);
  }

  /** A live game makes a new object for a unit that comes back into view, and after a restart may reuse an id. */
  current(held: Unit | null): Unit | null {
    const unit = held && this.game.unit(held.id);
    return unit === held || unit?.name === held?.name ? unit : null;
  }

  override topicOf(event: GameEvent): string {
    return topicOf(event);
  }

  override beginTick(time: number): void {
    super.beginTick(time);
    this.isStarved = false;
    this.starvationSteadyFor = Number.POSITIVE_INFINITY;
    this.forgetLists();
  }

  /** A list is built on first use, and kept until the tick ends or a command changes the game. */
  list<T>(build: (run: GameRun) => T, key: object = build): T {
    let kept = this.lists.get(key);
    if (kept === undefined) {
      kept = { version: -1, list: null };
      this.lists.set(key, kept);
    }
    if (kept.version !== this.listVersion) {
      kept.list = build(this);
      kept.version = this.listVersion;
    }
    return kept.list as T;
  }

  /** The same for a list that is alike for all units of a side, so that many agents build it once. */
  sideList<T>(build: (run: GameRun) => T, key: object = build): T {
    return this.game.forSide === undefined ? this.list(build, key) : this.game.forSide(key, build, this);
  }

  forgetLists(): void {
    this.listVersion++;
  }

  /** `key` is that of the node which sends it. */
  send(command: Command, key: string): Order {
    this.commands++;
    this.forgetLists();
    const order = this.game.send(command, key);
    const unit = command.type === "setTarget" ? this.game.unit(command.unitId) : null;
    if (unit !== null) this.retargeting = { order, unit };
    this.onSend?.(command, key, order);
    if (order.state !== "refused") this.inspect?.({ type: "command", key, command });
    return order;
  }

  ask(question: Question): Order {
    return this.game.send(question, "");
  }

  cancel(order: Order): void {
    this.commands++;
    this.forgetLists();
    if (this.cancels) this.game.cancel(order);
  }
}
