import type { Environment, Unbound } from "../expression/environment.ts";
import type { Value } from "../expression/value.ts";
import { limits } from "../limits.ts";
import { type Random, randomStream } from "../random.ts";
import type { Unsettled } from "./active-node.ts";
import { WorkLimitError } from "./errors.ts";
import type { RunEvent, Signal } from "./events.ts";
import type { Ending } from "./halt-outcome.ts";
import type { Inspector } from "./inspection.ts";
import { Memory } from "./memory.ts";

export type Status = "success" | "failure" | "running";

export interface LogLine {
  time: number;
  level: "info" | "warning" | "error";
  nodeId: string;
  message: string;
}

/** The variables of one subtree call. */
export interface Scope<R extends Run = Run> {
  readonly run: R;
  locals: Value[];
}

export type EventOf<R extends Run> = NonNullable<R["event"]>;

export interface RunOptions {
  seed?: number;
  inspect?: Inspector;
  memory?: Memory;
  onLog?: (line: LogLine) => void;
  /** For an agent that shares its memory and variables with a main run. Its nodes' keys start with `key`. */
  agent?: { key: string; main: Run };
}

interface Dispatcher {
  dispatch(event: RunEvent): void;
}

interface SignalOptions {
  targetId?: string | null;
  quiet?: boolean;
  everywhere?: boolean;
}

/** The state that all the nodes of one agent share. The core never looks into `game`: a game's own nodes do. */
export class Run<Game = unknown> {
  time = 0;
  /** Goes up with each tick, even at one instant. */
  ticks = 0;
  /** What is left of this tick's budget. */
  work: number = limits.workPerTick;
  /** Children come before their parents. */
  unsettled: Unsettled[] = [];
  variables: Value[] = [];
  /** Null in a main run. They have the same indexes as `variables`. */
  agentVariables: Value[] | null = null;
  groupVariables: Value[] | null = null;
  /** The event whose branch is being ticked. */
  event: RunEvent | null = null;
  /** What the program was compiled for. The engine sets it. */
  environment!: Environment;
  inspect: Inspector | null;
  /** By node id: the status that a debugger imposes. A main run's holds for all its inspected agents. */
  forces: ReadonlyMap<string, Ending> | null = null;
  /** Its own engine, and whatever tells all agents of an event, if there are several. */
  engine: Dispatcher | null = null;
  agents: Dispatcher | null = null;
  /** It may be this one. */
  readonly main: this;
  /** What the keys of its nodes start with. */
  readonly key: string;
  /** The unbound names whose stand-ins have been used. */
  readonly unbound: Set<Unbound>;
  readonly memory: Memory;
  private readonly onLog: RunOptions["onLog"];
  private readonly seed: number;
  private draw: Random | null = null;
  private peeking = false;

  constructor(
    readonly game: Game,
    { seed = 1, inspect, memory, onLog, agent }: RunOptions = {},
  ) {
    this.main = (agent?.main ?? this) as this;
    this.key = agent?.key ?? "";
    this.unbound = agent?.main.unbound ?? new Set();
    this.memory = memory ?? new Memory({}, agent?.main.memory);
    this.inspect = inspect ?? null;
    this.onLog = onLog;
    this.seed = seed;
  }

  // A game's subclass overrides these five.

  get agentId(): string {
    return "";
  }

  /** Whether an event is about this agent. */
  isConcernedBy(_event: RunEvent): boolean {
    return true;
  }

  /** Whether a value that was read earlier still stands for something in the game. */
  isPresent(_value: Value): boolean {
    return true;
  }

  /** What a unit, or a list of units, that was stored earlier stands for now. */
  refresh(stored: Value): Value {
    return stored;
  }

  topicOf(event: RunEvent): string {
    return event.topic ?? event.type;
  }

  beginTick(time: number): void {
    this.time = time;
    this.ticks++;
    this.work = limits.workPerTick;
  }

  spend(steps: number): void {
    this.work -= steps;
    if (this.work < 0) throw new WorkLimitError();
  }

  log(line: LogLine): void {
    if (this.main === this) this.inspect?.({ type: "log", line });
    this.onLog?.(line);
  }

  noteUnbound(names: readonly Unbound[]): void {
    if (!this.peeking) for (const name of names) this.unbound.add(name);
  }

  random(): number {
    this.draw ??= randomStream(this.seed, `tree${this.key}`);
    return this.peeking ? 0 : this.draw();
  }

  /** Evaluates without affecting the run: no chance is drawn, no work is charged, and an error gives undefined. */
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
  withEvent<T>(event: RunEvent | null, act: () => T): T {
    const outer = this.event;
    this.event = event ?? outer;
    try {
      return act();
    } finally {
      this.event = outer;
    }
  }

  /** Emits an event of the run's own, in this agent or `everywhere`. */
  signal(topic: string, name = "", { everywhere, ...more }: SignalOptions = {}): void {
    const { time, agentId } = this;
    const event: Signal = { type: "signal", topic, time, sourceId: agentId, targetId: null, name, ...more };
    ((everywhere && this.agents) || this.engine)?.dispatch(event);
  }
}
