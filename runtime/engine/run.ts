import type { GameEvent } from "../../game/events.ts";
import type { Unit } from "../../game/frame.ts";
import type { Command, Game, Order, Question } from "../../game/game.ts";
import type { Tracking } from "../compile/tracking.ts";
import type { Entry } from "../expression/entry.ts";
import type { Reading } from "../expression/probe.ts";
import type { Value } from "../expression/value.ts";
import type { Unbound } from "../graph/foreign.ts";
import { limits } from "../limits.ts";
import { type Random, randomStream } from "../random.ts";
import { grouped } from "../wording.ts";
import type { ActiveNode, Unsettled } from "./active-node.ts";
import { Memory } from "./memory.ts";

export type Status = "success" | "failure" | "running";
export type LogLevel = "info" | "warning" | "error";

export interface LogLine {
  time: number;
  level: LogLevel;
  nodeId: string;
  message: string;
}

/** What the embedding program is told when one of its actions or conditions is called. */
export interface Call {
  readonly time: number;
  readonly nodeId: string;
  /** The node's `params` as the graph has them. */
  readonly params: Readonly<Record<string, unknown>>;
  /** False while an action that gave "running" is ticked again. */
  readonly starting: boolean;
}

export interface Action {
  tick(call: Call): Status;
  halt?(call: Call): void;
}

export interface Embedding {
  actions?: Readonly<Record<string, Action>>;
  conditions?: Readonly<Record<string, (call: Call) => boolean>>;
}

/** Sees every step of a tick. Nodes are named by key: the ids of the calls above a node, then its own. */
export interface Tracer {
  /** Stands between each node and its parent. */
  tick(node: ActiveNode): Status;
  read(field: string, readings: Reading[]): void;
  explain(why: string, detail: string): void;
  /** The next visit is a try on the unit of this name. */
  tryOn(name: string): void;
  halt(key: string): void;
  /** The halt just noted cut nothing short. */
  spare(): void;
  /** This node, halted in this tick, counts the action below it if that goes through. */
  credit(key: string): void;
  accepted(command: Command, key: string): void;
}

/** A name of the vocabulary, or a node type. */
export type Dependency = Entry | { category: string; onEvent?: unknown };

/** Keeps a ledger from what the game shows, whichever nodes run. */
export interface Observer {
  /** Whether a name or a node type depends on it. A run that nobody watches does without one that serves none in use. */
  isNeededBy(used: Dependency): boolean;
  /** Its ledger is common, so the main tree keeps it for all. */
  common?: boolean;
  /** The topics that it raises, if it does nothing else. */
  emits?: readonly string[];
  /** Called for each frame, before the tree, but for those in which only the time has changed. */
  onFrame?(run: Run): void;
  onEvent?(run: Run, event: GameEvent): void;
}

/** The variables of one subtree call. */
export interface Scope {
  readonly run: Run;
  locals: Value[];
}

/** What an Action List shares with the rows below it. */
export interface ActionListScope {
  /** The channel under way, if its row lets another cut it. `ticks` counts those that have been looked at. */
  channel: { spellId: string; ticks: number; clipIf(): boolean } | null;
  /** Whether a row may cut that channel in this tick. */
  mayClip: boolean;
  /** Set by a row that has changed what the rows above it would do. */
  startsOver: boolean;
}

export class WorkLimitError extends Error {
  constructor() {
    super(`One tick took more than the limit of ${grouped(limits.workPerTick)} node visits and list steps.`);
  }
}

export interface RunOptions {
  seed?: number;
  game?: Game;
  tracer?: Tracer;
  memory?: Memory;
  onLog?: (line: LogLine) => void;
  /** For a tree that runs besides the main one, whose run is the `lead`. */
  part?: { key: string; tree: string; main: Run };
}

interface SignalOptions {
  targetId?: string | null;
  quiet?: boolean;
  everywhere?: boolean;
}

/** What all the nodes of one tree share, and of the trees that it calls. */
export class Run {
  /** Whether a cast was refused in this tick for its cost. */
  isShort = false;
  time = 0;
  /** Goes up with each tick, even at one instant. */
  ticks = 0;
  work: number = limits.workPerTick;
  /** How many times travel has been stuck. */
  stuck = 0;
  /** Whether a halt takes back what its node has asked of the game. */
  cancels = true;
  /** Children come before their parents. */
  unsettled: Unsettled[] = [];
  variables: Value[] = [];
  /** Null in the main tree. They have the same places as `variables`. */
  unitVariables: Value[] | null = null;
  squadVariables: Value[] | null = null;
  /** When a director has said that the run is to end. Only the lead's counts. */
  endsAt = Number.POSITIVE_INFINITY;
  tracked: readonly Tracking[] = [];
  /** The event whose branch is being ticked. */
  event: GameEvent | null = null;
  /** The unit that the button whose branch is being ticked was pressed on. */
  chosen: Unit | null = null;
  /** The Action List whose rows are being ticked. */
  actionList: ActionListScope | undefined;
  /** The latest change of target. */
  retargeting: { order: Order; unit: Unit } | null = null;
  /** Tells everything in this tree that listens. The engine sets it. */
  dispatch: (event: GameEvent) => void = () => {};
  /** Tells every tree of the run. */
  broadcast: (event: GameEvent) => void = (event) => this.dispatch(event);
  /** The run of the main tree, which may be this one. */
  readonly main: Run;
  /** What the keys of its nodes start with. */
  readonly key: string;
  /** The unbound names whose stand-ins have been asked. */
  readonly unbound: Set<Unbound>;
  readonly memory: Memory;
  tracer: Tracer | null;
  readonly log: (line: LogLine) => void;
  /** The compiler refuses whatever needs a game when there is none, so nothing reads a null here. */
  readonly game: Game;
  private readonly seed: number;
  private draw: Random | null = null;
  private peeking = false;
  /** Emptying a map on every tick is slow, so a list is kept with the edition that it is good for. */
  private readonly lists = new WeakMap<object, { edition: number; list: unknown }>();
  /** Goes up with each tick, and with each command that is sent or taken back. */
  edition = 0;

  constructor({ seed = 1, game, tracer, memory, onLog, part }: RunOptions) {
    this.main = part?.main ?? this;
    this.key = part?.key ?? "";
    this.unbound = part?.main.unbound ?? new Set();
    this.memory = memory ?? new Memory({}, part?.main.memory);
    this.game = game as Game;
    this.tracer = tracer ?? null;
    this.log = onLog ?? (() => {});
    this.seed = seed;
  }

  beginTick(time: number): void {
    this.time = time;
    this.isShort = false;
    this.ticks++;
    this.work = limits.workPerTick;
    this.forgetLists();
  }

  spend(steps: number): void {
    this.work -= steps;
    if (this.work < 0) throw new WorkLimitError();
  }

  noteUnbound(on: readonly Unbound[]): void {
    if (!this.peeking) for (const one of on) this.unbound.add(one);
  }

  random(): number {
    this.draw ??= randomStream(this.seed, `tree${this.key}`);
    return this.peeking ? 0 : this.draw();
  }

  /** Evaluates for an observer: no chance is drawn, no work is charged, and a fault gives nothing. */
  peek(evaluate: (scope: Scope) => Value, scope: Scope): Value | undefined {
    const { work, peeking } = this;
    this.peeking = true;
    try {
      return evaluate(scope);
    } catch {
      return undefined;
    } finally {
      this.work = work;
      this.peeking = peeking;
    }
  }

  /** Does something with an event for `event.…` to read. With none, that of any trigger above stays. */
  withEvent<T>(event: GameEvent | null, act: () => T): T {
    const outer = this.event;
    this.event = event ?? outer;
    try {
      return act();
    } finally {
      this.event = outer;
    }
  }

  /** A list is built on first use, and kept until the tick ends or a command changes the game. */
  list<T>(build: (run: Run) => T, key: object = build): T {
    let kept = this.lists.get(key);
    if (kept === undefined) {
      kept = { edition: -1, list: null };
      this.lists.set(key, kept);
    }
    if (kept.edition !== this.edition) {
      kept.list = build(this);
      kept.edition = this.edition;
    }
    return kept.list as T;
  }

  /** The same for a list that is alike for all units of a side, so that a crowd of trees builds it once. */
  sideList<T>(build: (run: Run) => T, key: object = build): T {
    return this.game.forSide === undefined ? this.list(build, key) : this.game.forSide(key, build, this);
  }

  /** Raises an event of the run's own, in this tree or `everywhere`. */
  signal(topic: string, name = "", { everywhere, ...more }: SignalOptions = {}): void {
    const sourceId = (this.game as Game | undefined)?.frame.player.id ?? "";
    const event: GameEvent = { type: "signal", topic, time: this.time, sourceId, targetId: null, name, ...more };
    if (everywhere) this.broadcast(event);
    else this.dispatch(event);
  }

  send(command: Command, node: string): Order {
    this.forgetLists();
    const order = this.game.send(command, node);
    const unit = command.type === "setTarget" ? this.game.unit(command.unitId) : null;
    if (unit !== null) this.retargeting = { order, unit };
    if (order.state !== "refused") this.tracer?.accepted(command, node);
    return order;
  }

  ask(question: Question): Order {
    return this.game.send(question, "");
  }

  cancel(order: Order): void {
    this.forgetLists();
    if (this.cancels) this.game.cancel(order);
  }

  forgetLists(): void {
    this.edition++;
  }
}
