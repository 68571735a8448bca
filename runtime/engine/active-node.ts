import type { Evaluate } from "../expression/term.ts";
import type { Behaviour } from "./behaviour.ts";
import { NodeError, WorkLimitError } from "./errors.ts";
import { type HaltOutcome, passedUp } from "./halt-outcome.ts";
import type { Inspector } from "./inspection.ts";
import type { CompiledNode } from "./program.ts";
import type { Run, Scope, Status } from "./run.ts";

/** A parent that has yet to be told how its halted child ended. */
export interface Unsettled {
  node: ActiveNode;
  child: ActiveNode;
  outcome: HaltOutcome;
}

/** An outcome that must be known before a node starts again, since it could otherwise act twice. */
interface Hold {
  outcome: HaltOutcome;
  heldStatus: "running" | "failure";
}

const CHILDLESS: readonly never[] = [];

/** A node in one run, under one chain of subtree calls. */
export class ActiveNode<Params = unknown, State = unknown, R extends Run = Run> {
  running = false;
  private when: Evaluate<boolean> | null;
  readonly run: R;
  readonly scope: Scope<R>;
  /** Copied out, since behaviours have too many shapes for V8 to look into them quickly. */
  private readonly act: Behaviour<Params, State, R>["tick"];
  private readonly ownIdleFor: Behaviour<Params, State, R>["idleFor"];
  private hold: Hold | null = null;
  /** It is running only because of its hold, and has not started. */
  private isWaiting = false;
  compiled: CompiledNode;
  children: readonly ActiveNode<unknown, unknown, R>[] = CHILDLESS;
  /** The child that a parent is at. It stays with that child when an edit moves it. */
  cursor = 0;
  /** The scope that a subtree call gives to the tree it calls. */
  inner: Scope | null = null;
  /** How often it has started and not failed at once. */
  firings = 0;
  params: Params;
  state: State;
  readonly key: string;
  parent: ActiveNode<unknown, unknown, R> | null = null;
  private readonly behaviour: Behaviour<Params, State, R>;

  constructor(key: string, compiled: CompiledNode, scope: Scope<R>) {
    this.key = key;
    this.compiled = compiled;
    this.scope = scope;
    this.run = scope.run;
    this.behaviour = compiled.behaviour as Behaviour<Params, State, R>;
    this.params = compiled.params as Params;
    this.when = compiled.when;
    this.act = this.behaviour.tick;
    this.ownIdleFor = this.behaviour.idleFor;
    this.state = this.behaviour.state?.(compiled.source) as State;
  }

  /** A decorator's only child. The compiler has checked that it is there. */
  get child(): ActiveNode<unknown, unknown, R> {
    return this.children[0] as ActiveNode<unknown, unknown, R>;
  }

  tick(): Status {
    const { inspect } = this.run;
    return inspect === null ? this.perform() : this.performInspected(inspect);
  }

  private performInspected(inspect: Inspector): Status {
    const forced = this.run.main.forces?.get(this.compiled.source.id);
    let status: Status | "error" = "error";
    inspect({ type: "enter", node: this, forced: forced !== undefined });
    try {
      if (forced !== undefined) this.halt();
      status = forced ?? this.perform();
      return status;
    } finally {
      inspect({ type: "exit", node: this, status });
    }
  }

  private perform(): Status {
    try {
      if (--this.run.work < 0) throw new WorkLimitError();
      const wasRunning = this.running;
      if (this.isWaiting && this.hold === null) this.isWaiting = this.running = false;
      if (this.when !== null && !this.running && !this.when(this.scope)) return this.fail("condition false");
      const status = this.hold === null ? this.act(this) : this.tickHeld(this.hold);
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
    const seconds = this.ownIdleFor?.(this) ?? 0;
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
    this.run.inspect?.({ type: "halt", node: this });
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
    if (this.awaitOutcome(child, outcome, "running")) this.run.inspect?.({ type: "awaitOutcome", node: this });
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
      above.awaitOutcome(below, outcome, failsToo ? "failure" : null);
      if (!failsToo) return;
      outcome = passedUp(outcome, above.statusAfter(below, outcome.expected));
      below = above;
    }
  }

  private statusAfter(child: ActiveNode, status: Status): Status {
    return status === "running" ? status : (this.behaviour.afterChild?.(this, status, child) ?? "running");
  }

  /** Queues an outcome for `settle`. Gives whether the node is held until then, giving the `heldStatus`. */
  private awaitOutcome(child: ActiveNode, outcome: HaltOutcome, heldStatus: Hold["heldStatus"] | null): boolean {
    const { behaviour } = this;
    if (behaviour.settle === undefined) return false;
    this.run.unsettled.push({ node: this, child, outcome });
    const mayHaveEnded = outcome.expected !== "running" && outcome.result() !== "cancelled";
    if (heldStatus === null || !mayHaveEnded || behaviour.waitsToSettle?.(this) === false) return false;
    this.hold = { outcome, heldStatus };
    return true;
  }

  private tickHeld({ heldStatus }: Hold): Status {
    const detail = "it was halted, and counts if it goes through";
    this.isWaiting = this.running = heldStatus === "running";
    return this.running ? this.wait("its last action", detail) : this.fail("its last action is not over", detail);
  }

  /** Whether it has yet to be told how a halted child ended. */
  get isUnsettled(): boolean {
    return this.run.unsettled.some(({ node }) => node === this);
  }

  /** Tells it how its halted child ended, if that is known by now. Gives whether it was. */
  trySettle({ child, outcome }: Unsettled): boolean {
    const result = outcome.result();
    if (result === null) return false;
    if (this.hold?.outcome === outcome) this.hold = null;
    try {
      this.behaviour.settle?.(this, result, child as typeof this.child);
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
    this.run.inspect?.({ type: "reason", why, detail });
    return "failure";
  }

  /** Goes on running, with what it is waiting for. */
  wait(why: string, detail = ""): "running" {
    this.run.inspect?.({ type: "reason", why, detail });
    return "running";
  }

  /** Whether anyone would read a cause's detail, which takes time to format. */
  get traced(): boolean {
    return this.run.inspect !== null;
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
