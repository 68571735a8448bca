import type { GameEvent } from "../../game/events.ts";
import type { Value } from "../expression/value.ts";
import { controlNamed, settingError, settingName } from "../graph/controls.ts";
import { calledTree, type Scalar } from "../graph/graph.ts";
import { nameKey } from "../names.ts";
import { refuse } from "../problem.ts";
import { ActiveNode, type CompiledNode, NodeError } from "./active-node.ts";
import { keyOf } from "./keys.ts";
import type { CompiledTree, Program, Slot } from "./program.ts";
import { type Observer, Run, type RunOptions, type Scope, type Status, type Tracer, WorkLimitError } from "./run.ts";

export interface EngineOptions extends RunOptions {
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

// Hundreds of units share these, so that an empty list of each one's own need not be fetched on every tick.
const NO_NODES: readonly ActiveNode[] = [];
const NO_OBSERVERS: readonly Observer[] = [];

const observersOfActors = new WeakMap<Program, Observer[]>();

/** No one can ask an actor anything but what its program does. */
function ownObservers(program: Program): Observer[] {
  const isNeeded = ({ isNeededBy, common }: Observer) => !common && [...program.uses].some(isNeededBy);
  const observers = observersOfActors.get(program) ?? program.observers.filter(isNeeded);
  observersOfActors.set(program, observers);
  return observers;
}

/** Ticks one tree of a program. */
export class Engine {
  readonly run: Run;
  readonly scope: Scope;
  /** By key, each before its children. */
  nodes = new Map<string, ActiveNode>();
  /** The subtree calls among them. */
  callers: ActiveNode[] = [];
  /** The error that stopped the run. Every later tick throws it again, until a new program is loaded. */
  fault: NodeError | null = null;
  /** Told of each event: the game's, and the run's own. */
  onEvent: ((event: GameEvent) => void) | null = null;
  /** The nodes that are told of every frame and event. */
  listeners: ActiveNode[] = [];
  private frameListeners = NO_NODES;
  private observers: readonly Observer[] = [];
  private root: ActiveNode | null = null;
  /** Null for the main tree, whose name an edit may change. */
  private readonly tree: string | null;

  constructor(
    public program: Program,
    options: EngineOptions = {},
  ) {
    this.run = new Run(options);
    this.tree = options.part?.tree ?? null;
    this.scope = { run: this.run, locals: [] };
    this.run.dispatch = (event) => this.dispatch(event);
    this.install(program, undefined);
    for (const [name, value] of Object.entries(options.settings ?? {})) this.setControl(name, value);
    for (const [name, value] of Object.entries(options.saved ?? {})) {
      const slot = this.variable(name);
      if (slot?.persist && typeof value === typeof slot.initial) this.run.variables[slot.index] = value;
    }
  }

  tick(time: number): Status {
    if (this.fault !== null) throw this.fault;
    this.run.beginTick(time);
    try {
      this.settle();
      const status = this.root === null ? "failure" : this.root.tick();
      this.settle();
      return status;
    } catch (thrown) {
      if (thrown instanceof NodeError) this.fault = thrown;
      throw thrown;
    }
  }

  /** Tells parents what their halted children came to, as far as the game has said. */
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
      return mayListen || this.fault !== null ? 0 : (this.root?.idleFor() ?? 0);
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

  dispatch(event: GameEvent): void {
    this.onEvent?.(event);
    for (const observer of this.observers) observer.onEvent?.(this.run, event);
    for (const node of this.listeners) node.compiled.behaviour.onEvent?.(node, event);
    if (event.type === "gone") this.run.memory.forgetUnit(event.sourceId);
  }

  /** Throws an `InputError` for a name or a value that does not fit. */
  setControl(name: string, value: Scalar): void {
    const control = controlNamed(this.program.controls, name);
    const fault = settingError(control, value);
    if (fault !== undefined) refuse(fault);
    this.run.variables[(this.variable(settingName(control)) as Slot).index] = value;
  }

  /** For a run that will be asked nothing new. Gives whether anything is left that hears events. */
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
    if (this.fault !== null) this.halt();
    this.fault = null;
    this.install(program, this.program);
  }

  /** Between two ticks. */
  trace(tracer: Tracer | null): void {
    this.run.tracer = tracer;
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
    const store = tree === null ? "variables" : "unitVariables";
    run[store] = carryOver(program.variables, previous?.variables ?? [], run[store] ?? []);
    this.root = enterTree(tree ?? program.main, this.scope, null, previous && (tree ?? previous.main));
    for (const [key, node] of before) {
      if (after.get(key) !== node) node.halt();
    }
    this.nodes = after;
    const all = [...after.values()];
    this.callers = all.filter(({ inner }) => inner !== null);
    this.listeners = all.filter(({ compiled }) => compiled.behaviour.onEvent);
    const frameListeners = this.listeners.filter(({ compiled }) => compiled.behaviour.onFrame);
    this.frameListeners = frameListeners.length > 0 ? frameListeners : NO_NODES;
    const isHeard = (topic: string) =>
      this.listeners.some((node) => node.compiled.behaviour.subscription?.(node, topic));
    const observers =
      tree === null ? program.observers : ownObservers(program).filter(({ emits }) => emits?.some(isHeard) ?? true);
    this.observers = observers.length > 0 ? observers : NO_OBSERVERS;
    this.run.tracked = program.tracked;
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
