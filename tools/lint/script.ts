import type { GameCompilation } from "../../game/compile/compile.ts";
import type { GameLibrary } from "../../game/compile/environment.ts";
import { assignedBy } from "../../game/graph/assignments.ts";
import { isEnabled } from "../../runtime/compile/library.ts";
import type { Term } from "../../runtime/expression/term.ts";
import { calledTree, type GraphNode } from "../../runtime/graph/graph.ts";
import { catalogKey } from "../../runtime/named.ts";
import { own } from "../../runtime/names.ts";

const keyOf = (name: unknown) => catalogKey(String(name));

/** The enabled nodes of a graph as a run meets them, through subtree calls and the trees that units are given. */
export class Script {
  /** Of the main tree, and of those that the scenario assigns. */
  readonly startingRoots: GraphNode[];
  /** Every node that some run can come to. */
  readonly nodes: ReadonlySet<GraphNode>;
  private switchedOn: Set<string> | undefined;

  constructor(
    readonly compiled: GameCompilation,
    readonly library: GameLibrary,
    /** The expression in a node's `when`, or in one of its parameters. */
    readonly termOf: (node: GraphNode, field: string) => Term | undefined,
  ) {
    const assigned = compiled.scopes.names.environment.assignments?.() ?? [];
    this.startingRoots = [compiled.graph.main, ...assigned.map(({ tree }) => tree)].flatMap((tree) =>
      this.rootOf(tree),
    );
    const nodes = new Set(this.startingRoots);
    for (const node of nodes) for (const next of [...this.childrenOf(node), ...this.spawnedBy(node)]) nodes.add(next);
    this.nodes = nodes;
  }

  /** None if there is no such tree, or its root is disabled. */
  rootOf(tree: string): GraphNode[] {
    const root = own(this.compiled.graph.trees, tree)?.root;
    return root && isEnabled(root, this.library) ? [root] : [];
  }

  childrenOf(node: GraphNode): GraphNode[] {
    const called = calledTree(node);
    if (called !== undefined) return this.rootOf(called);
    return (node.children ?? []).filter((child) => isEnabled(child, this.library));
  }

  /** The roots of the trees that a node gives to what it spawns. */
  spawnedBy(node: GraphNode): GraphNode[] {
    return assignedBy(node).flatMap(({ tree }) => this.rootOf(tree));
  }

  /** As it is written, or its default. */
  param(node: GraphNode, name: string): unknown {
    const written = own(node.params, name) ?? "";
    return written === "" ? this.library.nodes.get(node.type)?.params?.[name]?.default : written;
  }

  categoryOf(node: GraphNode): string | undefined {
    return this.library.nodes.get(node.type)?.category;
  }

  isTrigger(node: GraphNode): boolean {
    return this.categoryOf(node) === "events" && this.childrenOf(node).length > 0;
  }

  /** Whether a trigger starts switched off, and stays so. */
  isNeverOn(node: GraphNode): boolean {
    if (node.params?.active !== false || !this.isTrigger(node)) return false;
    this.switchedOn ??= new Set(
      [...this.nodes].flatMap(({ type, params }) =>
        type === "setTrigger" && params?.to === "on" ? keyOf(params.name) : [],
      ),
    );
    return !this.switchedOn.has(keyOf(node.params.name));
  }
}
