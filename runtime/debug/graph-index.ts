import { callKeyOf, keyOf, nodeIdOf } from "../engine/keys.ts";
import { calledTree, type Graph } from "../graph/graph.ts";
import { nodesOfGraph, type Placed } from "../graph/walk.ts";

/** Finds nodes by id, and relates the keys of a run to them. */
export class GraphIndex {
  readonly byId = new Map<string, Placed>();
  private readonly callers = new Map<string, Placed[]>();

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

  at(key: string): Placed | undefined {
    return this.byId.get(nodeIdOf(key));
  }

  /** For the root of a subtree it is the call. Null at the top. */
  parentKey(key: string): string | null {
    const parent = this.at(key)?.parent;
    const callKey = callKeyOf(key);
    return parent ? keyOf(callKey, parent.node.id) : callKey || null;
  }

  /** The key of each call by which a run can reach a tree: "" alone for the main tree. */
  callKeys(tree: string): string[] {
    const known = new Map<string, string[]>([[this.graph.main, [""]]]);
    const find = (name: string): string[] => {
      const seen = known.get(name);
      if (seen) return seen;
      // A tree that calls itself meets this and stops.
      known.set(name, []);
      const keys = (this.callers.get(name) ?? []).flatMap((caller) =>
        find(caller.tree).map((above) => keyOf(above, caller.node.id)),
      );
      known.set(name, keys);
      return keys;
    };
    return find(tree);
  }
}
