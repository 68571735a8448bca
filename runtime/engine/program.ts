import type { Environment } from "../expression/environment.ts";
import type { Part } from "../expression/probe.ts";
import type { Evaluate } from "../expression/term.ts";
import type { Value, ValueType } from "../expression/value.ts";
import type { GraphControl } from "../graph/controls.ts";
import type { GraphNode } from "../graph/graph.ts";
import type { Behaviour } from "./behaviour.ts";
import type { Dependency, Observer } from "./observer.ts";
import type { Scope } from "./run.ts";

/** Where a variable, or a subtree's parameter, is kept. */
export interface Slot {
  name: string;
  type: ValueType;
  initial: Value;
  owner: "graph" | "group" | "agent" | "call";
  index: number;
  persist: boolean;
}

/** A main run keeps its agent's variables among the graph's. An agent with no group is a group of one. */
function valuesOf({ run, locals }: Scope, { owner }: Slot): Value[] {
  if (owner === "graph") return run.variables;
  if (owner === "call") return locals;
  return (owner === "group" ? run.groupVariables : null) ?? run.agentVariables ?? run.variables;
}

export function readSlot(scope: Scope, slot: Slot): Value {
  return valuesOf(scope, slot)[slot.index] as Value;
}

export function writeSlot(scope: Scope, slot: Slot, value: Value): void {
  valuesOf(scope, slot)[slot.index] = value;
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

export interface CompiledTree {
  /** Null when the root is disabled. */
  root: CompiledNode | null;
  /** Its parameters first, then its variables. */
  slots: Slot[];
}

/** The parts of each probed expression, by node id and then by field. */
export type Outlines = [nodeId: string, field: string, text: string, parts: Part[]][];

/** A graph that is ready to run. It has no state, so any number of agents can share it. */
export interface Program {
  main: string;
  trees: Map<string, CompiledTree>;
  /** Whether it assigns a tree to any agent besides the main one. */
  hasActors: boolean;
  variables: Slot[];
  controls: readonly GraphControl[];
  environment: Environment;
  observers: readonly Observer[];
  /** Its node types, and the names in its expressions and in those of its scenario. */
  uses: ReadonlySet<Dependency>;
  outlines: Outlines;
}
