import type { GraphNode } from "../graph/graph.ts";
import type { Path, Problem } from "../problem.ts";
import type { Entry } from "./entry.ts";
import type { NameSet } from "./look-up.ts";
import type { ValueType } from "./value.ts";

/** The kinds of thing that a graph refers to by name. A game adds its own by declaration merging. */
export interface NameKinds {
  trigger: true;
}

/** The kinds of name that an import can leave unbound. A game adds its own in the same way. */
export interface UnboundKinds {
  /** A named expression with no body. */
  operands: true;
  /** A node of type `unbound`. */
  nodes: true;
}

/** A name from another tool that nothing is bound to yet. A run uses a stand-in for it. */
export interface Unbound {
  kind: keyof UnboundKinds;
  name: string;
  path: Path;
  /** The first node of that name. */
  nodeId?: string;
}

/** A tree that an agent besides the main one runs. */
export interface Assignment {
  /** Of the field that names the tree. */
  path: Path;
  tree: string;
  /** Who runs it, in words. */
  to: string;
}

/** All that the compiler knows of the game in which one graph is to run. */
export interface Environment {
  /** There is no game at all. */
  isBare?: boolean;
  /** What a graph would need for a capability, to follow "needs a game that has". Undefined if it is there. */
  lacks(capability: string): string | undefined;
  /** Undefined for anything but a kind of name. */
  namesOf(kind: string): NameSet | undefined;
  /** The names that the game adds to the library's. */
  entries?: readonly Entry[];
  /** What is wrong with the parts of the graph that only the game reads. */
  problems?: readonly Problem[];
  /** The trees that a node assigns, with paths below it, or with no node those that are assigned at the start. */
  assignments?(node?: GraphNode): readonly Assignment[];
  /** What to say of an unknown name, if the game can tell what was meant. `has` asks about other names. */
  hintFor?(on: ValueType | undefined, name: string, has: (on: ValueType) => boolean): string | undefined;
  /** The functions that give a thing by its name, each with its kind of name. A message offers the first that fits. */
  finders?: Readonly<Record<string, string>>;
  /** How to make a condition of a value of each type. */
  testHints?: Partial<Record<ValueType, string>>;
}
