import type { Tracking } from "../compile/tracking.ts";
import type { Part } from "../expression/probe.ts";
import type { Value, ValueType } from "../expression/value.ts";
import type { GraphControl } from "../graph/controls.ts";
import type { CompiledNode } from "./active-node.ts";
import type { Dependency, Observer, Scope } from "./run.ts";

/** Where a variable, or a subtree's parameter, is kept. */
export interface Slot {
  name: string;
  type: ValueType;
  initial: Value;
  owner: "graph" | "squad" | "unit" | "call";
  index: number;
  persist: boolean;
}

/** The main tree keeps those of its own unit among the graph's. A unit with no squad is a squad of one. */
function valuesOf({ run, locals }: Scope, { owner }: Slot): Value[] {
  if (owner === "graph") return run.variables;
  if (owner === "call") return locals;
  return (owner === "squad" ? run.squadVariables : null) ?? run.unitVariables ?? run.variables;
}

export function readSlot(scope: Scope, slot: Slot): Value {
  return valuesOf(scope, slot)[slot.index] as Value;
}

export function writeSlot(scope: Scope, slot: Slot, value: Value): void {
  valuesOf(scope, slot)[slot.index] = value;
}

export interface CompiledTree {
  /** Null when the root is disabled. */
  root: CompiledNode | null;
  /** Its parameters first, then its variables. */
  slots: Slot[];
}

/** The parts of each probed expression, by node id and then by field. */
export type Outlines = [nodeId: string, field: string, text: string, parts: Part[]][];

/** A graph that is ready to run, any number of times. */
export interface Program {
  main: string;
  trees: Map<string, CompiledTree>;
  /** Whether any tree is assigned to a director, a unit or a squad. */
  hasActors: boolean;
  variables: Slot[];
  controls: readonly GraphControl[];
  tracked: readonly Tracking[];
  observers: readonly Observer[];
  /** Its node types, and the names in its expressions and in those of its scenario. */
  uses: ReadonlySet<Dependency>;
  outlines: Outlines;
}
