import { EMPTY_CATALOG } from "../game/catalog.ts";
import { declaredNames } from "../game/compile/environment.ts";
import { withStandIns } from "../game/compile/stand-ins.ts";
import { describeUnbound } from "../game/graph/foreign.ts";
import { flowEntries, flowNodes } from "../nodes/flow/index.ts";
import { bareEnvironment } from "../runtime/compile/bare-environment.ts";
import { compileGraph } from "../runtime/compile/compile.ts";
import { createLibrary } from "../runtime/compile/library.ts";
import type { Embedding } from "../runtime/engine/embedding.ts";
import { Engine } from "../runtime/engine/engine.ts";
import { type LogLine, Run, type Status } from "../runtime/engine/run.ts";
import { describeType, type Value } from "../runtime/expression/value.ts";
import type { Graph, Scalar } from "../runtime/graph/graph.ts";
import { didYouMean } from "../runtime/names.ts";
import { errorAt, InputError } from "../runtime/problem.ts";

export interface RunnerOptions extends Embedding {
  /** For random choices. 1 if left out. */
  seed?: number;
  /** The values that persistent variables had at the end of an earlier run. */
  saved?: Readonly<Record<string, Scalar>>;
  /** What the graph's controls start as, in place of their defaults. */
  settings?: Readonly<Record<string, Scalar>>;
  onLog?: (line: LogLine) => void;
}

export interface Runner {
  /** Throws a `NodeError` when a node goes wrong, and again on every later tick. No callback may call it. */
  tick(nowInSeconds: number): Status;
  /** Halts whatever is running. The next tick starts from the root. Called during a tick, it waits for its end. */
  halt(): void;
  /** Sends an event to the On Event nodes. It happens at the start of the next tick. */
  emit(event: string): void;
  getVariable(name: string): Value;
  setVariable(name: string, value: Scalar): void;
  /** Changes one of the graph's controls. Throws an `InputError` for a name or a value that does not fit. */
  setControl(name: string, value: Scalar): void;
  /** The persistent variables, to pass as `saved` to a later runner. */
  saved(): Record<string, Scalar>;
}

/** Runs a graph's flow nodes against your own actions and conditions. Throws an `InputError` if it cannot run. */
export function createRunner(graph: Graph, options: RunnerOptions = {}): Runner {
  const library = createLibrary(flowNodes, flowEntries);
  const bare = bareEnvironment(graph, library);
  // An import's own actions and conditions are reported as unbound, not as unknown.
  const standIns = withStandIns(EMPTY_CATALOG, graph.foreign);
  const environment = { ...bare, namesOf: (kind: string) => bare.namesOf(kind) ?? declaredNames(standIns, kind) };
  const { program, blockers, unbound } = compileGraph(graph, { library, environment, embedding: options });
  for (const one of unbound) blockers.push(errorAt(one.path, `The ${describeUnbound(one)} is not bound.`));
  if (blockers.length > 0) throw new InputError(blockers);
  const { seed, saved, settings, onLog } = options;
  const engine = new Engine(program, new Run(null, { seed, onLog }), { saved, settings });
  const emitted: string[] = [];

  const slotOf = (name: string) => {
    const slot = engine.variable(name);
    if (slot) return slot;
    const names = program.variables.map((variable) => variable.name);
    throw new RangeError(`The graph has no variable "${name}".${didYouMean(name, names)}`);
  };

  // The engine is never entered twice: a node that is halted in mid-tick would go on to mark itself as running.
  let phase: "idle" | "ticking" | "haltPending" | "halting" = "idle";
  const halt = () => {
    if (phase === "ticking") phase = "haltPending";
    if (phase !== "idle") return;
    phase = "halting";
    try {
      engine.halt();
    } finally {
      phase = "idle";
    }
  };
  const endTick = () => {
    const isHaltPending = phase === "haltPending";
    phase = "idle";
    if (isHaltPending) halt();
  };
  return {
    tick(now) {
      if (!Number.isFinite(now)) throw new TypeError(`tick() takes the time in seconds, but was given ${now}.`);
      if (phase !== "idle") throw new Error("tick() cannot be called from one of the same runner's callbacks.");
      phase = "ticking";
      try {
        engine.run.time = now;
        if (emitted.length > 0) for (const event of emitted.splice(0)) engine.run.signal(event);
        return engine.tick(now);
      } finally {
        endTick();
      }
    },
    halt,
    emit: (event) => void emitted.push(event),
    getVariable: (name) => engine.run.variables[slotOf(name).index] as Value,
    setVariable(name, value) {
      const slot = slotOf(name);
      if (typeof value !== typeof slot.initial || typeof value === "object") {
        throw new TypeError(`"${name}" holds ${describeType(slot.type)}.`);
      }
      engine.run.variables[slot.index] = value;
    },
    setControl: (name, value) => engine.setControl(name, value),
    saved: () => engine.saved(),
  };
}
