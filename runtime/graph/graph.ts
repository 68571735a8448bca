import type { ValueType } from "../expression/value.ts";
import type { GraphControl } from "./controls.ts";

export const FORMAT_VERSION = 1;

export type Scalar = number | boolean | string;

/** By the tool's name, such as "simc". */
export type ForeignData = Record<string, Record<string, string>>;

/** Marks a copy of a library's tree or expression. `print` tells whether it has been edited since. */
export interface LibraryOrigin {
  library: string;
  print: string;
}

/** Every object in a graph may also hold keys that this version does not know. They are kept. */
export interface GraphNode {
  id: string;
  type: string;
  label?: string;
  note?: string;
  disabled?: boolean;
  /** The editor hides the children. It has no effect on a run. */
  folded?: boolean;
  /** Read by a `switch` parent. */
  case?: Scalar;
  /** Read by a `random` parent. */
  weight?: Scalar;
  when?: string;
  params?: Record<string, unknown>;
  /** What another tool said of it that has no effect here. An export to that tool writes it back. */
  kept?: ForeignData;
  children?: GraphNode[];
}

/** A branch that lies on the canvas and never runs. */
export interface LooseBranch {
  x: number;
  y: number;
  node: GraphNode;
}

export interface Note {
  id: string;
  x: number;
  y: number;
  text: string;
}

export interface Parameter {
  name: string;
  type: ValueType;
  /** An expression, used when a subtree call gives no value. */
  default?: Scalar;
}

export interface Variable {
  /** Taken from `initial` when left out. */
  type?: ValueType;
  initial?: Scalar;
  persist?: boolean;
  /** Each agent ("unit"), or each group of them (by the game's word for one), has its own. Only for the graph's. */
  per?: string;
}

export interface NamedExpression {
  note?: string;
  borrowed?: LibraryOrigin;
  /** The operand of another tool that it stands for. With an empty body, it is unbound. */
  foreign?: string;
  /** The type that its body must have. */
  returns?: ValueType;
  params?: Parameter[];
  body: string;
}

export interface Tree {
  note?: string;
  borrowed?: LibraryOrigin;
  params?: Parameter[];
  variables?: Record<string, Variable>;
  root: GraphNode;
  loose?: LooseBranch[];
  notes?: Note[];
}

/** A game adds the keys that only it reads, by declaration merging. */
export interface Graph {
  format: "bough";
  version: number;
  name?: string;
  description?: string;
  main: string;
  /** The names of graphs whose trees and named expressions it may use. */
  libraries?: string[];
  variables?: Record<string, Variable>;
  controls?: GraphControl[];
  expressions?: Record<string, NamedExpression>;
  trees: Record<string, Tree>;
  /** A built-in's name or an object. The game that runs the graph checks it. */
  scenario?: string | Record<string, unknown>;
  pack?: string | Record<string, unknown>;
  kept?: ForeignData;
}

export const isUnbound = ({ foreign, body }: NamedExpression) => foreign !== undefined && body.trim() === "";

/** The tree that a travelling node runs when it is stuck, unless it names another. It is built in. */
export const DEFAULT_RECOVERY = "default recovery";
const TRAVELLERS = ["moveTo", "followPath", "wander", "walkAndOpen"];

/** The parameter that names the tree which a node calls, if it is of a type that calls one. */
export function callParamOf({ type }: GraphNode): "tree" | "recovery" | undefined {
  return type === "subtree" ? "tree" : TRAVELLERS.includes(type) ? "recovery" : undefined;
}

/** The tree that a node calls. Calls are part of the format, since the limits count through them. */
export function calledTree(node: GraphNode): string | undefined {
  const param = callParamOf(node);
  if (param === undefined || (param === "recovery" && node.params?.recover === false)) return undefined;
  const tree = node.params?.[param] || (param === "recovery" ? DEFAULT_RECOVERY : undefined);
  return typeof tree === "string" ? tree : undefined;
}
