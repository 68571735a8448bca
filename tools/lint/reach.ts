import type { GameLibrary } from "../../game/compile/environment.ts";
import { isEnabled } from "../../runtime/compile/library.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { calledTree } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";

type Ending = "success" | "failure";

const OPPOSITE = { success: "failure", failure: "success" } as const;
/** The ending of a child on which each kind of list goes on to the next. */
const GOES_ON: Record<string, Ending> = {
  priority: "failure",
  fallback: "failure",
  sequence: "success",
  reactiveSequence: "success",
  memorySequence: "success",
};

/** Works out which endings a node can never have, and so which of its siblings are never reached. */
export class Reach {
  private readonly known = { success: new Map<GraphNode, boolean>(), failure: new Map<GraphNode, boolean>() };

  constructor(
    private readonly graph: Graph,
    private readonly library: GameLibrary,
    /** What a node's `when` or `condition` always comes to, if that is known. */
    private readonly certain: (node: GraphNode, field: string) => boolean | undefined,
  ) {}

  /** The child of a list that it never gets past, with the ending that this would take, and the children after it. */
  barrierIn(list: GraphNode): { barrier: GraphNode; ending: Ending; beyond: GraphNode[] } | undefined {
    const ending = own(GOES_ON, list.type);
    const children = this.childrenOf(list);
    const index = ending ? children.findIndex((child) => this.never(child, ending)) : -1;
    const barrier = children[index];
    return ending && barrier && { barrier, ending, beyond: children.slice(index + 1) };
  }

  private childrenOf(node: GraphNode): GraphNode[] {
    const called = node.type === "subtree" ? own(this.graph.trees, calledTree(node) ?? "") : undefined;
    return (called ? [called.root] : (node.children ?? [])).filter((child) => isEnabled(child, this.library));
  }

  private never(node: GraphNode, ending: Ending): boolean {
    const known = this.known[ending];
    if (!known.has(node)) {
      // A tree that calls itself meets this, and not a loop without end.
      known.set(node, false);
      known.set(node, this.judge(node, ending));
    }
    return known.get(node) as boolean;
  }

  private judge(node: GraphNode, ending: Ending): boolean {
    const when = node.when?.trim() ? this.certain(node, "when") : true;
    if (when === false) return ending === "success";
    if (when === undefined && ending === "failure") return false;
    if (this.library.nodes.get(node.type)?.never === ending) return true;
    if (node.type === "setVariable") return ending === (node.params?.goOn ? "success" : "failure");
    if (node.type === "check") return this.certain(node, "condition") === (ending === "failure");
    if (node.type === "waitUntil") return ending === "failure" && (node.params?.timeout ?? "") === "";
    const children = this.childrenOf(node);
    // An empty list has a warning of its own.
    if (children.length === 0) return false;
    if (node.type === "subtree" || node.type === "invert")
      return children.every((child) => this.never(child, node.type === "invert" ? OPPOSITE[ending] : ending));
    const goesOn = own(GOES_ON, node.type);
    const isSo = (child: GraphNode) => this.never(child, ending);
    return goesOn !== undefined && (ending === goesOn ? children.some(isSo) : children.every(isSo));
  }
}
