import type { Tracking } from "../compile/tracking.ts";
import type { Part } from "../expression/probe.ts";
import type { Value, ValueType } from "../expression/value.ts";
import type { GraphControl } from "../graph/controls.ts";
import type { CompiledNode } from "./active-node.ts";
import type { Observer, Scope, Used } from "./run.ts";

/** Where a variable, or a subtree's parameter, is kept. */
export interface Slot {
  name: string;
  type: ValueType;
  initial: Value;
  owner: "graph" | "call";
  index: number;
  persist: boolean;
}

export function readSlot(scope: Scope, slot: Slot): Value {
  return (slot.owner === "graph" ? scope.run.variables : scope.locals)[slot.index] as Value;
}

export function writeSlot(scope: Scope, slot: Slot, value: Value): void {
  const values = slot.owner === "graph" ? scope.run.variables : scope.locals;
  if (!Object.is(values[slot.index], value)) scope.run.isStirred = true;
  values[slot.index] = value;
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
  variables: Slot[];
  controls: readonly GraphControl[];
  tracked: readonly Tracking[];
  observers: readonly Observer[];
  /** Its node types, and the names in its expressions and in those of its scenario. */
  uses: ReadonlySet<Used>;
  outlines: Outlines;
}
