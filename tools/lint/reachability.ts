import type { GameLibrary } from "../../game/compile/environment.ts";
import { isEnabled } from "../../runtime/compile/library.ts";
import { calledTree, type Graph, type GraphNode } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";

type Outcome = "success" | "failure";

const OPPOSITE = { success: "failure", failure: "success" } as const;
/** The outcome of a child on which each kind of list goes on to the next. */
const CONTINUES_ON: Record<string, Outcome> = {
  priority: "failure",
  fallback: "failure",
  sequence: "success",
  reactiveSequence: "success",
  memorySequence: "success",
};

/** Works out which outcomes a node can never have, and so which of its siblings are never reached. */
export class Reachability {
  private readonly known = { success: new Map<GraphNode, boolean>(), failure: new Map<GraphNode, boolean>() };

  constructor(
    private readonly graph: Graph,
    private readonly library: GameLibrary,
    /** What a node's `when` or `condition` always comes to, if that is known. */
    private readonly constantOf: (node: GraphNode, field: string) => boolean | undefined,
  ) {}

  /** The child of a list that it never gets past, with the outcome that this would take, and the children after it. */
  barrierIn(list: GraphNode): { barrier: GraphNode; outcome: Outcome; beyond: GraphNode[] } | undefined {
    const outcome = own(CONTINUES_ON, list.type);
    const children = this.childrenOf(list);
    const index = outcome ? children.findIndex((child) => this.never(child, outcome)) : -1;
    const barrier = children[index];
    return outcome && barrier && { barrier, outcome, beyond: children.slice(index + 1) };
  }

  private childrenOf(node: GraphNode): GraphNode[] {
    const called = node.type === "subtree" ? own(this.graph.trees, calledTree(node) ?? "") : undefined;
    return (called ? [called.root] : (node.children ?? [])).filter((child) => isEnabled(child, this.library));
  }

  private never(node: GraphNode, outcome: Outcome): boolean {
    const known = this.known[outcome];
    if (!known.has(node)) {
      // A tree that calls itself meets this, and not a loop without end.
      known.set(node, false);
      known.set(node, this.computeNever(node, outcome));
    }
    return known.get(node) as boolean;
  }

  private computeNever(node: GraphNode, outcome: Outcome): boolean {
    const when = node.when?.trim() ? this.constantOf(node, "when") : true;
    if (when === false) return outcome === "success";
    if (when === undefined && outcome === "failure") return false;
    if (this.library.nodes.get(node.type)?.never === outcome) return true;
    if (node.type === "setVariable") return outcome === (node.params?.goOn ? "success" : "failure");
    if (node.type === "check") return this.constantOf(node, "condition") === (outcome === "failure");
    if (node.type === "waitUntil") return outcome === "failure" && (node.params?.timeout ?? "") === "";
    const children = this.childrenOf(node);
    // An empty list has a warning of its own.
    if (children.length === 0) return false;
    if (node.type === "subtree" || node.type === "invert")
      return children.every((child) => this.never(child, node.type === "invert" ? OPPOSITE[outcome] : outcome));
    const continuesOn = own(CONTINUES_ON, node.type);
    const neverEnds = (child: GraphNode) => this.never(child, outcome);
    return (
      continuesOn !== undefined && (outcome === continuesOn ? children.some(neverEnds) : children.every(neverEnds))
    );
  }
}
