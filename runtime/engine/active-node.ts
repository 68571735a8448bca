import type { Evaluate } from "../expression/term.ts";
import type { GameEvent } from "../game/events.ts";
import type { GraphNode } from "../graph/graph.ts";
import { messageOf } from "../problem.ts";
import { type Run, type Scope, type Status, WorkLimitError } from "./run.ts";

/** An error inside a node. It stops the run there. */
export class NodeError extends Error {
  override readonly name = "NodeError";
  /** The message without the node's name. */
  readonly reason: string;

  constructor(
    readonly nodeId: string,
    readonly key: string,
    readonly time: number,
    cause: unknown,
  ) {
    super(`node "${nodeId}" at ${time} s: ${messageOf(cause)}`, { cause });
    this.reason = messageOf(cause);
  }
}

/**
 * A short cut through a row that starts with a question, which is most of the work in a long list. It asks, and gives
 * false if the row fails there. If it gives true, the row must be ticked next, and does not ask again.
 */
export type Screen = () => boolean;

/** What a node type does. It keeps nothing itself: all state is on the node that it is handed. */
export interface Behaviour<Params = unknown, State = unknown> {
  state?(source: GraphNode): State;
  /**
   * Its tick does nothing but read the game, tick children, set variables and send commands. So after a tick in which
   * nothing came of that, another with the game unchanged would go the same way, and a `Lull` may leave it out.
   */
  restful?: boolean;
  /** Why it would fail at once, whatever its expressions give, for as long as the game stands still. */
  holdUp?(node: ActiveNode<Params, State>): "wait" | "cost" | null;
  /** Called once its children are in place, unless the run is traced. */
  screen?(node: ActiveNode<Params, State>): Screen | null;
  /** Whether it would fail if it started now, told from what all units share. It changes nothing. */
  isHopeless?(compiled: CompiledNode & { params: Params }, scope: Scope): boolean;
  tick(node: ActiveNode<Params, State>): Status;
  /** Called only while running. The children are halted afterwards. */
  halt?(node: ActiveNode<Params, State>): void;
  /** Called for every frame, whether or not the node is ticked. Only a node that hears can look. */
  look?(node: ActiveNode<Params, State>): void;
  /** Called for every event, whether or not the node is ticked. */
  hear?(node: ActiveNode<Params, State>, event: GameEvent): void;
  /** Whose events of a topic it wants. In the tree of a unit or a squad, it is told of no more than that. */
  interest?(node: ActiveNode<Params, State>, topic: string): "anyone's" | "its own" | null;
  /** What it is waiting for, if it is a trigger. Only a node that hears is asked. */
  pending?(node: ActiveNode<Params, State>): Waiting | null;
}

/** `dueAt` is null while no time is running. */
export interface Waiting {
  dueAt: number | null;
  note: string;
}

/** A node with its names resolved. It has no state, so every call of a subtree and every run shares it. */
export interface CompiledNode {
  source: GraphNode;
  behaviour: Behaviour;
  params: unknown;
  when: Evaluate<boolean> | null;
  /** The `case` or `weight` that its parent reads. */
  mark: Evaluate | null;
  /** One of its expressions may draw chance or throw, so to pass over it could change the run. */
  eventful: boolean;
  /** Its behaviour's, copied out since behaviours have too many shapes for V8 to look into them quickly. */
  isHopeless: Behaviour["isHopeless"];
  children: CompiledNode[];
}

const CHILDLESS: readonly ActiveNode[] = [];

/** A node in one run, under one chain of subtree calls. */
export class ActiveNode<Params = unknown, State = unknown> {
  // What every tick touches comes first, to share cache lines. With many units that counts.
  running = false;
  /** Its behaviour's, if its expressions can be passed over. */
  holdUp: Behaviour["holdUp"];
  private when: Evaluate<boolean> | null;
  readonly run: Run;
  readonly scope: Scope;
  // These two are copied out, since behaviours have too many shapes for V8 to look into them quickly.
  private readonly act: Behaviour<Params, State>["tick"];
  private readonly isRestless: boolean;
  compiled: CompiledNode;
  screen: Screen | null = null;
  children: readonly ActiveNode[] = CHILDLESS;
  /** The child that a parent is at. It stays with that child when an edit moves it. */
  cursor = 0;
  /** The scope that a subtree call gives to the tree it calls. */
  inner: Scope | null = null;
  /** Counted only by a `Lull`. */
  firings = 0;
  params: Params;
  state: State;
  readonly key: string;
  private readonly behaviour: Behaviour<Params, State>;

  constructor(key: string, compiled: CompiledNode, scope: Scope) {
    this.key = key;
    this.compiled = compiled;
    this.scope = scope;
    this.run = scope.run;
    this.behaviour = compiled.behaviour as Behaviour<Params, State>;
    this.params = compiled.params as Params;
    this.when = compiled.when;
    this.act = this.behaviour.tick;
    this.isRestless = !this.behaviour.restful;
    this.state = this.behaviour.state?.(compiled.source) as State;
  }

  /** A decorator's only child. The compiler has checked that it is there. */
  get child(): ActiveNode {
    return this.children[0] as ActiveNode;
  }

  tick(): Status {
    const { overseer } = this.run;
    return overseer === null ? this.perform() : overseer.tick(this);
  }

  /** The tick itself, for an overseer to call. */
  perform(): Status {
    try {
      if (--this.run.work < 0) throw new WorkLimitError();
      if (this.when !== null && !this.running && !this.when(this.scope)) return this.fail("condition false");
      if (this.isRestless) this.run.isStirred = true;
      const status = this.act(this);
      this.running = status === "running";
      return status;
    } catch (thrown) {
      throw this.blame(thrown);
    }
  }

  halt(): void {
    if (!this.running) return;
    this.running = false;
    this.run.isStirred = true;
    this.run.tracer?.halt(this.key);
    try {
      this.behaviour.halt?.(this);
    } catch (thrown) {
      throw this.blame(thrown);
    } finally {
      this.haltChildren();
    }
  }

  haltChildren(): void {
    for (const child of this.children) child.halt();
  }

  /** Fails with a cause for the debugger: a few constant words, and the figures of this time. */
  fail(why: string, detail = ""): "failure" {
    this.run.tracer?.explain(why, detail);
    return "failure";
  }

  /** Goes on running, with what it is waiting for. */
  wait(why: string, detail = ""): "running" {
    this.run.tracer?.explain(why, detail);
    return "running";
  }

  /** Whether anyone would read a cause's detail, which costs time to word. */
  get traced(): boolean {
    return this.run.tracer !== null;
  }

  /** Takes on a new compilation of the same node, keeping its state. */
  adopt(compiled: CompiledNode): void {
    this.compiled = compiled;
    this.params = compiled.params as Params;
    this.when = compiled.when;
    this.holdUp = compiled.eventful ? undefined : compiled.behaviour.holdUp;
  }

  blame(thrown: unknown): NodeError {
    return thrown instanceof NodeError
      ? thrown
      : new NodeError(this.compiled.source.id, this.key, this.run.time, thrown);
  }
}
