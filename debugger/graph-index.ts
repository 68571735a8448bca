import { assignedBy, assignedInScenario } from "../game/graph/assignments.ts";
import { actorKeyOf, callKeyOf, keyOf, nodeIdOf } from "../runtime/engine/keys.ts";
import type { Assignment } from "../runtime/expression/environment.ts";
import { calledTree, type Graph } from "../runtime/graph/graph.ts";
import { type NodeLocation, nodesOfGraph } from "../runtime/graph/walk.ts";

/** Finds nodes by id, and relates the keys of a run to them. */
export class GraphIndex {
  readonly byId = new Map<string, NodeLocation>();
  private assignments: (Assignment & { key: "" })[] | undefined;
  private readonly callers = new Map<string, NodeLocation[]>();

  constructor(readonly graph: Graph) {
    for (const placed of nodesOfGraph(graph)) {
      this.byId.set(placed.node.id, placed);
      const called = placed.loose ? undefined : calledTree(placed.node);
      if (called === undefined) continue;
      const callers = this.callers.get(called) ?? [];
      callers.push(placed);
      this.callers.set(called, callers);
    }
  }

  /** The trees that the scenario or a node gives to the director, a unit or a squad. Nobody runs them yet, so they have no key. */
  get assigned(): readonly (Assignment & { key: "" })[] {
    this.assignments ??= [
      ...assignedInScenario(this.graph),
      ...[...this.byId.values()].flatMap(({ node }) => assignedBy(node)),
    ].map((assignment) => ({ ...assignment, key: "" }));
    return this.assignments;
  }

  at(key: string): NodeLocation | undefined {
    return this.byId.get(nodeIdOf(key));
  }

  /** For the root of a subtree it is the call. Null at the top. */
  parentKey(key: string): string | null {
    const parent = this.at(key)?.parent;
    const callKey = callKeyOf(key);
    if (parent) return keyOf(callKey, parent.node.id);
    return callKey === actorKeyOf(key) ? null : callKey;
  }

  /** The key of each call by which a run can reach a tree: "" for the main tree, and an actor's key for its own. */
  callKeys(tree: string, actors: readonly { key: string; tree: string }[] = []): string[] {
    const known = new Map<string, string[]>();
    const roots = [{ key: "", tree: this.graph.main }, ...actors];
    const find = (name: string): string[] => {
      const seen = known.get(name);
      if (seen) return seen;
      // A tree that calls itself meets this and stops.
      known.set(name, []);
      const keys = [
        ...roots.flatMap((root) => (root.tree === name ? root.key : [])),
        ...(this.callers.get(name) ?? []).flatMap((caller) =>
          find(caller.tree).map((above) => keyOf(above, caller.node.id)),
        ),
      ];
      known.set(name, keys);
      return keys;
    };
    return find(tree);
  }
}
