import type { Behaviour } from "../engine/behaviour.ts";
import type { Action, Call } from "../engine/embedding.ts";
import type { Slot } from "../engine/program.ts";
import type { Run } from "../engine/run.ts";
import type { ExpectedType, Nullable, ValueOf } from "../expression/entry.ts";
import type { NameKinds } from "../expression/environment.ts";
import type { Evaluate } from "../expression/term.ts";
import type { Value, ValueType } from "../expression/value.ts";
import type { Graph, GraphNode, Scalar } from "../graph/graph.ts";
import type { NodeLocation } from "../graph/walk.ts";

/** A parameter with no default must be given, unless it is optional. Forms tuck an advanced one away. */
export type ParamSpec = {
  label: string;
  help?: string;
  optional?: boolean;
  advanced?: boolean;
  /** What a game must have for it to be given at all. */
  needs?: string;
} & (
  | { kind: "count"; min: number; default?: number }
  | { kind: "boolean"; default: boolean }
  | { kind: "choice"; options: readonly string[]; default: string }
  /** `min` is checked at each use of a computed number. A filter takes the items of the list parameter `over`. */
  | { kind: "expression"; type?: ExpectedType; min?: number; default?: Scalar; placeholder?: string; over?: string }
  /** Text with expressions in { }. */
  | { kind: "template"; default?: string }
  | { kind: "text" | "hotkey" | "tree"; default?: string }
  | { kind: keyof ReferenceKinds; default?: undefined }
  /** The name of a trigger, a zone or the like. With `gives` the node brings it in, for others to use. */
  | { kind: "name"; of: keyof NameKinds; gives?: boolean; default?: string }
  /** A variable that the node sets: to what it `holds`, to the expression in the parameter `from`, or to an item of the list in `over`. */
  | { kind: "variable"; from?: string; over?: string; holds?: ValueType; default?: string }
  /** The values for the parameters of the tree named in `params.tree`. */
  | { kind: "arguments"; default?: undefined }
);

/** What a parameter that names something resolves to. A game adds its own kinds by declaration merging. */
export interface ReferenceKinds {
  action: Action;
  condition: (call: Call) => boolean;
}

interface Resolved extends ReferenceKinds, Record<"text" | "hotkey" | "name" | "tree", string> {
  count: number;
  boolean: boolean;
  template: Evaluate<string>;
  variable: Slot;
  arguments: Evaluate[];
}

type ResolvedParam<Spec extends ParamSpec> = Spec extends { kind: "expression" }
  ? Evaluate<Spec extends { type: infer Type extends keyof ValueOf } ? Nullable<Type> : Value>
  : Spec extends { options: readonly (infer Option)[] }
    ? Option
    : Resolved[Spec["kind"] & keyof Resolved];

type ResolvedParams<Specs extends Record<string, ParamSpec>> = {
  [Name in keyof Specs]: ResolvedParam<Specs[Name]> | (Specs[Name] extends { optional: true } ? undefined : never);
};

/** A key on each child that this parent reads, such as its weight. */
export interface BranchKey {
  key: "case" | "weight";
  label: string;
  help: string;
  /** A type, or the parent's parameter whose type it must share. */
  type: "number" | { sameAs: string };
}

interface Description<Specs extends Record<string, ParamSpec>> {
  type: string;
  title: string;
  /** A key of `CATEGORY_TITLES`. */
  category: string;
  /** The name of a Lucide icon. */
  icon: string;
  /** Says when the node gives each status. */
  help: string;
  children: { min: number; max: number };
  /** It is of use with none, so that is not warned about. */
  optionalChildren?: boolean;
  /** How it goes through several children, for explanations. With none, it chooses one. */
  childPolicy?: "first wins" | "all in order" | "together";
  /** An ending that it cannot have, once its `when` has let it start. */
  never?: "success" | "failure";
  /** What each child is for, where that is not its rank. */
  childRoles?: readonly string[];
  branchKey?: BranchKey;
  params?: Specs;
  /** Keys of `params` that it does not declare are passed on, not warned about. */
  openParams?: boolean;
  needs?: string;
  /** The type to offer in a game that lacks what it needs. */
  simpler?: string;
  /** The card's sentence, from each parameter as written, or its default. */
  sentence(params: { [Name in keyof Specs]: string | undefined }): string;
  /** An error that the parameters alone do not show. */
  check?(node: GraphNode, childCount: number): string | undefined;
  /** A warning: it runs, but hardly as meant. A parameter that has a mistake is left out. */
  warning?(params: Partial<ResolvedParams<Specs>>, placed: NodeLocation, graph: Graph): string | undefined;
}

/** A node type. Palette, forms, checks, JSON Schema and the reference all derive from it. */
export type NodeDefinition = Description<Record<string, ParamSpec>> & Behaviour;

export type DefineNode<R extends Run, Capability extends string> = <
  const Specs extends Record<string, ParamSpec> = Record<never, never>,
  State = undefined,
>(
  definition: Description<Specs> & Behaviour<ResolvedParams<Specs>, State, R> & { needs?: Capability },
) => NodeDefinition;

/** For a node that needs no game. It types the hooks from the parameters' declarations. */
export const defineNode: DefineNode<Run, never> = (definition) => definition as NodeDefinition;

export const NO_CHILDREN = { min: 0, max: 0 };
export const ONE_CHILD = { min: 1, max: 1 };
export const ANY_CHILDREN = { min: 0, max: Number.POSITIVE_INFINITY };
