import type { GameEvent } from "../../game/events.ts";
import type { Evaluate } from "../expression/term.ts";
import type { GraphNode } from "../graph/graph.ts";
import { messageOf } from "../problem.ts";
import { type Ending, type HaltOutcome, type HaltResult, passedUp } from "./halt-outcome.ts";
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

/** What a node type does. It keeps nothing itself: all state is on the node that it is handed. */
export interface Behaviour<Params = unknown, State = unknown> {
  state?(source: GraphNode): State;
  tick(node: ActiveNode<Params, State>): Status;
  /**
   * For how many seconds a tick would do nothing, so long as nothing happens in the game: it would go on running, or
   * else fail at once. A run that nobody records leaves such ticks out. It is 0 for a type that does not say.
   */
  idleFor?(node: ActiveNode<Params, State>): number;
  /** Called only while running. The children are halted afterwards. */
  halt?(node: ActiveNode<Params, State>): void;
  /** For an action, or a parent that runs several children at once: what the halt just made comes to. */
  outcome?(node: ActiveNode<Params, State>, ofChildren: readonly (HaltOutcome | null)[]): HaltOutcome | null;
  /** For any other parent: the status that it would give if its running child ended so. It changes nothing. */
  afterChild?(node: ActiveNode<Params, State>, status: Ending, child: ActiveNode): Status;
  /** For a parent that keeps state across a halt: what its child came to. Called between ticks, once that is known. */
  settle?(node: ActiveNode<Params, State>, result: HaltResult, child: ActiveNode): void;
  /** Whether it waits for `settle` before it starts again, if its child may have ended. It does if this is left out. */
  waitsToSettle?(node: ActiveNode<Params, State>): boolean;
  /** Called for every frame, whether or not the node is ticked. Only a node that hears can look. */
  onFrame?(node: ActiveNode<Params, State>): void;
  /** Called for every event, whether or not the node is ticked. */
  onEvent?(node: ActiveNode<Params, State>, event: GameEvent): void;
  /** Whose events of a topic it wants. In the tree of a unit or a squad, it is told of no more than that. */
  subscription?(node: ActiveNode<Params, State>, topic: string): "anyone's" | "its own" | null;
  /** What it is waiting for, if it is a trigger. Only a node that hears is asked. */
  pending?(node: ActiveNode<Params, State>): PendingTrigger | null;
}

/** `dueAt` is null while no time is running. */
export interface PendingTrigger {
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
  branchValue: Evaluate | null;
  /** For how many seconds its expressions keep their values. Null if one of them may draw chance or throw. */
  steadyFor: Record<"when" | "params", Evaluate<number>> | null;
  children: CompiledNode[];
}

/** A parent that has yet to be told what its halted child came to. */
export interface Unsettled {
  node: ActiveNode;
  child: ActiveNode;
  outcome: HaltOutcome;
}

/** An outcome that must be known before a node starts again, since it could otherwise act twice. */
interface Hold {
  outcome: HaltOutcome;
  meanwhile: "running" | "failure";
}

const CHILDLESS: readonly ActiveNode[] = [];

/** A node in one run, under one chain of subtree calls. */
export class ActiveNode<Params = unknown, State = unknown> {
  running = false;
  private when: Evaluate<boolean> | null;
  readonly run: Run;
  readonly scope: Scope;
  /** Copied out, since behaviours have too many shapes for V8 to look into them quickly. */
  private readonly act: Behaviour<Params, State>["tick"];
  private hold: Hold | null = null;
  /** It is running only because of its hold, and has not started. */
  private isWaiting = false;
  compiled: CompiledNode;
  children: readonly ActiveNode[] = CHILDLESS;
  /** The child that a parent is at. It stays with that child when an edit moves it. */
  cursor = 0;
  /** The scope that a subtree call gives to the tree it calls. */
  inner: Scope | null = null;
  /** How often it has started and not failed at once. */
  firings = 0;
  params: Params;
  state: State;
  readonly key: string;
  parent: ActiveNode | null = null;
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
    this.state = this.behaviour.state?.(compiled.source) as State;
  }

  /** A decorator's only child. The compiler has checked that it is there. */
  get child(): ActiveNode {
    return this.children[0] as ActiveNode;
  }

  tick(): Status {
    const { tracer } = this.run;
    return tracer === null ? this.perform() : tracer.tick(this);
  }

  /** The tick itself, for a tracer to call. */
  perform(): Status {
    try {
      if (--this.run.work < 0) throw new WorkLimitError();
      const wasRunning = this.running;
      if (this.isWaiting && this.hold === null) this.isWaiting = this.running = false;
      if (this.when !== null && !this.running && !this.when(this.scope)) return this.fail("condition false");
      const status = this.hold === null ? this.act(this) : this.holdBack(this.hold);
      this.running = status === "running";
      if (!wasRunning && status !== "failure") this.firings++;
      return status;
    } catch (thrown) {
      throw this.errorFrom(thrown);
    }
  }

  /** As `Behaviour.idleFor`, with its condition taken into account. It changes nothing. */
  idleFor(): number {
    const { steadyFor } = this.compiled;
    if (steadyFor === null || this.hold !== null || this.isWaiting) return 0;
    const seconds = this.behaviour.idleFor?.(this) ?? 0;
    if (seconds > 0 || this.running || this.when === null) return seconds;
    return this.when(this.scope) ? 0 : steadyFor.when(this.scope);
  }

  /** For how many seconds these expressions of its keep their values while nothing happens in the game. */
  steadyFor(part: "when" | "params"): number {
    return this.compiled.steadyFor?.[part](this.scope) ?? 0;
  }

  /** Gives null if no action was under way in it. */
  halt(): HaltOutcome | null {
    if (!this.running) return null;
    const { behaviour, isWaiting } = this;
    this.running = this.isWaiting = false;
    this.run.tracer?.halt(this.key);
    if (isWaiting) return null;
    try {
      behaviour.halt?.(this);
    } catch (thrown) {
      this.haltChildren();
      throw this.errorFrom(thrown);
    }
    const outcomes = this.children.map((child) => child.halt());
    if (behaviour.outcome) return behaviour.outcome(this, outcomes);
    const index = outcomes.findLastIndex((one) => one !== null);
    const [child, outcome] = [this.children[index], outcomes[index]];
    if (!child || !outcome) return null;
    if (this.expect(child, outcome, "running")) this.run.tracer?.credit(this.key);
    return passedUp(outcome, this.statusAfter(child, outcome.expected));
  }

  /**
   * For a node that has halted a child and fails for it, as a guard does. The nodes above get that failure,
   * but those that keep state still count an action that goes through.
   */
  failsAfterHalting(child: ActiveNode, ofChild: HaltOutcome | null): void {
    if (ofChild === null) return;
    let below: ActiveNode = this;
    let outcome = passedUp(ofChild, this.statusAfter(child, ofChild.expected));
    for (let above = this.parent; above !== null; above = above.parent) {
      const failsToo = above.statusAfter(below, "failure") === "failure";
      above.expect(below, outcome, failsToo ? "failure" : null);
      if (!failsToo) return;
      outcome = passedUp(outcome, above.statusAfter(below, outcome.expected));
      below = above;
    }
  }

  private statusAfter(child: ActiveNode, status: Status): Status {
    return status === "running" ? status : (this.behaviour.afterChild?.(this, status, child) ?? "running");
  }

  /** Has it told of an outcome, if it keeps state. Gives whether it holds back till then, with the status `meanwhile`. */
  private expect(child: ActiveNode, outcome: HaltOutcome, meanwhile: Hold["meanwhile"] | null): boolean {
    const { behaviour } = this;
    if (behaviour.settle === undefined) return false;
    this.run.unsettled.push({ node: this, child, outcome });
    const mayHaveEnded = outcome.expected !== "running" && outcome.result() !== "cancelled";
    if (meanwhile === null || !mayHaveEnded || behaviour.waitsToSettle?.(this) === false) return false;
    this.hold = { outcome, meanwhile };
    return true;
  }

  private holdBack({ meanwhile }: Hold): Status {
    const detail = "it was halted, and counts if it goes through";
    this.isWaiting = this.running = meanwhile === "running";
    return this.running ? this.wait("its last action", detail) : this.fail("its last action is not over", detail);
  }

  /** Whether it has yet to be told what a halted child came to. */
  get isUnsettled(): boolean {
    return this.run.unsettled.some(({ node }) => node === this);
  }

  /** Tells it what its halted child came to, if that is known by now. Gives whether it was. */
  trySettle({ child, outcome }: Unsettled): boolean {
    const result = outcome.result();
    if (result === null) return false;
    if (this.hold?.outcome === outcome) this.hold = null;
    try {
      this.behaviour.settle?.(this, result, child);
    } catch (thrown) {
      throw this.errorFrom(thrown);
    }
    return true;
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
  }

  errorFrom(thrown: unknown): NodeError {
    return thrown instanceof NodeError
      ? thrown
      : new NodeError(this.compiled.source.id, this.key, this.run.time, thrown);
  }
}
