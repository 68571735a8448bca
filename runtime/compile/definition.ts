import type {
  AuraInfo,
  Catalog,
  CatalogKind,
  Declared,
  DeclaredAction,
  ItemInfo,
  SpellInfo,
} from "../../game/catalog.ts";
import type { Capability } from "../../game/game.ts";
import type { Behaviour } from "../engine/active-node.ts";
import type { Slot } from "../engine/program.ts";
import type { Action, Call, Observer } from "../engine/run.ts";
import type { Entry, ExpectedType, ValueOf } from "../expression/entry.ts";
import type { Evaluate } from "../expression/term.ts";
import type { Value, ValueType } from "../expression/value.ts";
import type { Graph, GraphNode, Scalar, Tree } from "../graph/graph.ts";
import type { NodeLocation } from "../graph/walk.ts";
import type { ResolvedRoute } from "./routes.ts";

/** A parameter with no default must be given, unless it is optional. Forms tuck an advanced one away. */
export type ParamSpec = {
  label: string;
  help?: string;
  optional?: boolean;
  advanced?: boolean;
  /** What a game must have for it to be given at all. */
  needs?: Capability;
} & (
  | { kind: "count"; min: number; default?: number }
  | { kind: "boolean"; default: boolean }
  | { kind: "choice"; options: readonly string[]; default: string }
  /** `min` applies to a plain number, and is checked at each use of a computed one. */
  | { kind: "expression"; type?: ExpectedType; min?: number; default?: Scalar; placeholder?: string }
  /** Text with expressions in { }. */
  | { kind: "template"; default?: string }
  | { kind: "text" | "hotkey" | "tree"; default?: string }
  | { kind: "spell" | "aura" | "item" | "route" | "action" | "condition"; default?: undefined }
  /** The name of a side, a zone or the like. With `gives` the node brings it in, for others to use. */
  | { kind: "name"; of: CatalogKind; gives?: boolean; default?: string }
  /** A variable that the node sets: to the expression in the parameter named by `from`, or to what it `holds`. */
  | { kind: "variable"; from?: string; holds?: ValueType; default?: string }
  /** The values for the parameters of the tree named in `params.tree`. */
  | { kind: "arguments"; default?: undefined }
);

interface Resolved {
  count: number;
  boolean: boolean;
  template: Evaluate<string>;
  text: string;
  hotkey: string;
  name: string;
  spell: SpellInfo;
  aura: AuraInfo;
  item: ItemInfo;
  route: ResolvedRoute;
  tree: string;
  /** The embedding program's, or else the live game's. */
  action: Action | DeclaredAction;
  condition: ((call: Call) => boolean) | Declared;
  variable: Slot;
  arguments: Evaluate[];
}

type Computed<Type> = Type extends "unit" | "point" | "place" | "units" | "item"
  ? ValueOf[Type] | null
  : Type extends keyof ValueOf
    ? ValueOf[Type]
    : Value;

type ResolvedParam<Spec extends ParamSpec> = Spec extends { kind: "expression" }
  ? Evaluate<Spec extends { type: infer Type } ? Computed<Type> : Value>
  : Spec extends { options: readonly (infer Option)[] }
    ? Option
    : Resolved[Spec["kind"] & keyof Resolved];

type ResolvedParams<Specs extends Record<string, ParamSpec>> = {
  [Name in keyof Specs]: ResolvedParam<Specs[Name]> | (Specs[Name] extends { optional: true } ? undefined : never);
};

/** In the order of the palette. */
export const CATEGORY_TITLES = {
  combat: "Combat",
  flow: "Flow",
  decorator: "Decorators",
  logic: "Logic",
  events: "Events and triggers",
  loot: "Items and loot",
  navigation: "Navigation",
  recovery: "Recovery",
  overlay: "Overlay",
  director: "Director",
  squads: "Squads",
};
export type Category = keyof typeof CATEGORY_TITLES;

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
  category: Category;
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
  needs?: Capability;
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

export function defineNode<const Specs extends Record<string, ParamSpec> = Record<never, never>, State = undefined>(
  definition: Description<Specs> & Behaviour<ResolvedParams<Specs>, State>,
): NodeDefinition {
  return definition as NodeDefinition;
}

export const NO_CHILDREN = { min: 0, max: 0 };
export const ONE_CHILD = { min: 1, max: 1 };
export const ANY_CHILDREN = { min: 0, max: Number.POSITIVE_INFINITY };

export interface Library {
  nodes: ReadonlyMap<string, NodeDefinition>;
  entries: readonly Entry[];
  /** The names that depend on the game or the graph, such as a pack's lists. */
  entriesFor(catalog: Catalog, routes: ReadonlyMap<string, ResolvedRoute>): readonly Entry[];
  /** Trees that a graph can call without having them. */
  trees: Readonly<Record<string, Tree>>;
  observers: readonly Observer[];
}

export function createLibrary(
  nodes: readonly NodeDefinition[],
  entries: readonly Entry[],
  more: Partial<Pick<Library, "entriesFor" | "trees" | "observers">> = {},
): Library {
  const byType = new Map(nodes.map((definition) => [definition.type, definition]));
  return { nodes: byType, entries, entriesFor: () => [], trees: {}, observers: [], ...more };
}

/**
 * Whether a node takes part in a run. A node that cannot do without children drops out with the
 * last of them, so that disabling a row under a decorator does not break the graph.
 */
export function isEnabled(node: GraphNode, library: Library): boolean {
  if (node.disabled) return false;
  const needsChildren = (library.nodes.get(node.type)?.children.min ?? 0) > 0;
  if (!needsChildren || !node.children?.length) return true;
  return node.children.some((child) => isEnabled(child, library));
}
