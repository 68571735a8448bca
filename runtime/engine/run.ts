import type { Reading } from "../expression/probe.ts";
import type { Value } from "../expression/value.ts";
import type { Command, Game, Order } from "../game/game.ts";
import { limits } from "../limits.ts";
import { type Random, randomStream } from "../random.ts";
import { grouped } from "../wording.ts";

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
  /** Gives a status to impose on the node, or null to let it run. */
  enter(key: string, starting: boolean): Status | null;
  read(field: string, readings: Reading[]): void;
  explain(why: string, detail: string): void;
  exit(status: Status | "error"): void;
  halt(key: string): void;
  /** The halt just noted cut nothing short. */
  spare(): void;
  accepted(command: Command, key: string): void;
}

/** The variables of one subtree call. */
export interface Scope {
  readonly run: Run;
  locals: Value[];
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
  onLog?: (line: LogLine) => void;
}

/** What all the nodes of one run share. */
export class Run {
  time = 0;
  work: number = limits.workPerTick;
  variables: Value[] = [];
  readonly tracer: Tracer | null;
  readonly log: (line: LogLine) => void;
  /** The compiler refuses whatever needs a game when there is none, so nothing reads a null here. */
  readonly game: Game;
  private readonly draw: Random;
  private peeking = false;
  private readonly lists = new Map<unknown, readonly Value[]>();

  constructor({ seed = 1, game, tracer, onLog }: RunOptions) {
    this.game = game as Game;
    this.tracer = tracer ?? null;
    this.log = onLog ?? (() => {});
    this.draw = randomStream(seed, "tree");
  }

  beginTick(time: number): void {
    this.time = time;
    this.work = limits.workPerTick;
    this.forgetLists();
  }

  spend(steps: number): void {
    this.work -= steps;
    if (this.work < 0) throw new WorkLimitError();
  }

  random(): number {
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

  /** A list is built on first use, and kept until the tick ends or a command changes the game. */
  list<T extends Value>(build: (game: Game) => readonly T[]): readonly T[] {
    const list = this.lists.get(build) ?? build(this.game);
    this.lists.set(build, list);
    return list as readonly T[];
  }

  send(command: Command, node: string): Order {
    this.forgetLists();
    const order = this.game.send(command, node);
    if (order.state !== "refused") this.tracer?.accepted(command, node);
    return order;
  }

  cancel(order: Order): void {
    this.forgetLists();
    this.game.cancel(order);
  }

  forgetLists(): void {
    if (this.lists.size > 0) this.lists.clear();
  }
}
