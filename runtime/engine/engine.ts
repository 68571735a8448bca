import type { Value } from "../expression/value.ts";
import { controlNamed, settingError, settingName } from "../graph/controls.ts";
import { calledTree, type Scalar } from "../graph/graph.ts";
import { nameKey } from "../names.ts";
import { refuse } from "../problem.ts";
import { ActiveNode } from "./active-node.ts";
import { NodeError, WorkLimitError } from "./errors.ts";
import { keyOf } from "./keys.ts";
import type { Observer } from "./observer.ts";
import type { CompiledNode, CompiledTree, Program, Slot } from "./program.ts";
import type { EventOf, Run, Scope, Status } from "./run.ts";

export interface EngineOptions {
  /** For an agent besides the main one, which runs the main tree. */
  tree?: string;
  /** The values that persistent variables had at the end of an earlier run. */
  saved?: Readonly<Record<string, Scalar>>;
  /** What controls start as, in place of their defaults. */
  settings?: Readonly<Record<string, Scalar>>;
}

/** The values for `slots`: what a variable of the same name and type held before, or else its initial one. */
export function carryOver(slots: Slot[], before: Slot[], values: Value[]): Value[] {
  const old = new Map(before.map((slot) => [nameKey(slot.name), slot]));
  return slots.map((slot) => {
    const match = old.get(nameKey(slot.name));
    return match?.type === slot.type ? (values[match.index] as Value) : slot.initial;
  });
}

function sameSettings({ source: a }: CompiledNode, { source: b }: CompiledNode): boolean {
  return a.type === b.type && JSON.stringify(a.params ?? {}) === JSON.stringify(b.params ?? {});
}

const observersOfActors = new WeakMap<Program, Observer[]>();

/** An agent besides the main one has no watches, so it needs only the observers that its program uses. */
function ownObservers(program: Program): Observer[] {
  const isNeeded = ({ isNeededBy, common }: Observer) => !common && [...program.uses].some(isNeededBy);
  const observers = observersOfActors.get(program) ?? program.observers.filter(isNeeded);
  observersOfActors.set(program, observers);
  return observers;
}

/** Ticks a program for one agent. */
export class Engine<R extends Run = Run> {
  readonly scope: Scope<R>;
  /** By key, each before its children. */
  nodes = new Map<string, ActiveNode>();
  /** The subtree calls among them. */
  callers: ActiveNode[] = [];
  /** The error that stopped the run. Every later tick throws it again, until a new program is loaded. */
  error: NodeError | null = null;
  /** Told of each event: the game's, and the run's own. */
  onEvent: ((event: EventOf<R>) => void) | null = null;
  /** The nodes that are told of every frame and event. */
  listeners: ActiveNode[] = [];
  private frameListeners: ActiveNode[] = [];
  private observers: readonly Observer[] = [];
  private root: ActiveNode | null = null;
  /** Null for the main tree, whose name an edit may change. */
  private readonly tree: string | null;

  constructor(
    public program: Program,
    readonly run: R,
    options: EngineOptions = {},
  ) {
    this.tree = options.tree ?? null;
    this.scope = { run: this.run, locals: [] };
    run.engine = this;
    this.install(program, undefined);
    for (const [name, value] of Object.entries(options.settings ?? {})) this.setControl(name, value);
    for (const [name, value] of Object.entries(options.saved ?? {})) {
      const slot = this.variable(name);
      if (slot?.persist && typeof value === typeof slot.initial) this.run.variables[slot.index] = value;
    }
  }

  tick(time: number): Status {
    if (this.error !== null) throw this.error;
    this.run.beginTick(time);
    try {
      this.settle();
      const status = this.root === null ? "failure" : this.root.tick();
      this.settle();
      return status;
    } catch (thrown) {
      if (thrown instanceof NodeError) this.error = thrown;
      throw thrown;
    }
  }

  /** Tells parents how their halted children ended, as far as the game has said. */
  private settle(): void {
    const { run } = this;
    if (run.unsettled.length === 0) return;
    run.unsettled = run.unsettled.filter(
      (one) => this.nodes.get(one.node.key) === one.node && !one.node.trySettle(one),
    );
  }

  /** For how many seconds ticks would do nothing, so long as nothing happens in the game. */
  idleFor(): number {
    const mayListen = this.listeners.length > 0 || this.run.unsettled.length > 0;
    try {
      return mayListen || this.error !== null ? 0 : (this.root?.idleFor() ?? 0);
    } catch (thrown) {
      // The tick will meet the limit too, and name the node to blame.
      if (thrown instanceof WorkLimitError) return 0;
      throw thrown;
    }
  }

  /** What a tick gives while the tree is idle. */
  get idleStatus(): Status {
    return this.root?.running ? "running" : "failure";
  }

  /** Takes in a frame of the game. */
  beginFrame(time: number): void {
    this.run.beginTick(time);
    for (const observer of this.observers) observer.onFrame?.(this.run);
    for (const node of this.frameListeners) node.compiled.behaviour.onFrame?.(node);
  }

  dispatch(event: EventOf<R>): void {
    if (this.tree === null) this.run.inspect?.({ type: "event", event });
    this.onEvent?.(event);
    for (const observer of this.observers) observer.onEvent?.(this.run, event);
    for (const node of this.listeners) node.compiled.behaviour.onEvent?.(node, event);
  }

  /** Throws an `InputError` for a name or a value that does not fit. */
  setControl(name: string, value: Scalar): void {
    const control = controlNamed(this.program.controls, name);
    const error = settingError(control, value);
    if (error !== undefined) refuse(error);
    this.run.variables[(this.variable(settingName(control)) as Slot).index] = value;
  }

  /** For a run that will be asked nothing new. Gives whether anything is left that listens to events. */
  dropIdleObservers(): boolean {
    const uses = [...this.program.uses];
    this.observers = this.observers.filter(({ isNeededBy }) => uses.some(isNeededBy));
    return this.onEvent !== null || this.listeners.length > 0 || this.observers.some(({ onEvent }) => onEvent);
  }

  halt(): void {
    // After an error, a node may be running under a parent that never got to say so.
    for (const node of this.nodes.values()) node.halt();
  }

  variable(name: string): Slot | undefined {
    return this.program.variables.find((slot) => nameKey(slot.name) === nameKey(name));
  }

  saved(): Record<string, Scalar> {
    const kept = this.program.variables.filter((slot) => slot.persist);
    const values = kept.map((slot) => [slot.name, this.run.variables[slot.index] as Scalar] as const);
    // JSON has no way to write the others.
    return Object.fromEntries(values.filter(([, value]) => typeof value !== "number" || Number.isFinite(value)));
  }

  /**
   * Switches to an edited program between two ticks. A node keeps its state unless its type or
   * parameters changed; one that was removed, changed or given another parent is halted.
   */
  load(program: Program): void {
    if (this.error !== null) this.halt();
    this.error = null;
    this.install(program, this.program);
  }

  private install(program: Program, previous: Program | undefined): void {
    const before = this.nodes;
    const after = new Map<string, ActiveNode>();

    const enterTree = (name: string, scope: Scope, caller: ActiveNode | null, oldName: string | undefined) => {
      const tree = program.trees.get(name) as CompiledTree;
      const oldSlots = oldName === undefined ? [] : (previous?.trees.get(oldName)?.slots ?? []);
      scope.locals = carryOver(tree.slots, oldSlots, scope.locals);
      return tree.root && place(tree.root, scope, caller?.key ?? this.run.key, caller);
    };

    const place = (compiled: CompiledNode, scope: Scope, callKey: string, parent: ActiveNode | null): ActiveNode => {
      const key = keyOf(callKey, compiled.source.id);
      const old = before.get(key);
      const kept = old !== undefined && old.scope === scope && sameSettings(old.compiled, compiled);
      if (old && (!kept || old.parent !== parent)) old.halt();
      const node = kept ? old : new ActiveNode(key, compiled, scope);
      node.adopt(compiled);
      node.parent = parent;
      after.set(key, node);

      const called = calledTree(compiled.source);
      const oldChildren = node.children;
      if (called === undefined) {
        if (oldChildren.length + compiled.children.length > 0)
          node.children = compiled.children.map((child) => place(child, scope, callKey, node));
      } else {
        node.inner ??= { run: this.run, locals: [] };
        const root = enterTree(called, node.inner, node, kept ? called : undefined);
        node.children = root ? [root] : [];
      }
      if (oldChildren.length > 0) followCursor(node, oldChildren);
      return node;
    };

    const { run, tree } = this;
    const store = tree === null ? "variables" : "agentVariables";
    run[store] = carryOver(program.variables, previous?.variables ?? [], run[store] ?? []);
    this.root = enterTree(tree ?? program.main, this.scope, null, previous && (tree ?? previous.main));
    for (const [key, node] of before) {
      if (after.get(key) !== node) node.halt();
    }
    this.nodes = after;
    const all = [...after.values()];
    this.callers = all.filter(({ inner }) => inner !== null);
    this.listeners = all.filter(({ compiled }) => compiled.behaviour.onEvent);
    this.frameListeners = this.listeners.filter(({ compiled }) => compiled.behaviour.onFrame);
    const isSubscribed = (topic: string) =>
      this.listeners.some((node) => node.compiled.behaviour.subscription?.(node, topic));
    this.observers =
      tree === null
        ? program.observers
        : ownObservers(program).filter(({ emits }) => emits?.some(isSubscribed) ?? true);
    run.environment = program.environment;
    this.program = program;
  }
}

/** Keeps a parent at the child it was at, or else at the next one that is left. */
function followCursor(node: ActiveNode, oldChildren: readonly ActiveNode[]): void {
  const places = new Map(node.children.map((child, index) => [child.key, index]));
  if (node.cursor === 0 && !node.running) return;
  const next = oldChildren.slice(node.cursor).find((child) => places.has(child.key));
  node.cursor = next ? (places.get(next.key) as number) : node.children.length;
}
