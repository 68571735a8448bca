import type { Point } from "../../game/frame.ts";
import { headingTo, pointAlong } from "../../game/geometry.ts";
import type { GameNode } from "../../game/run.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { isCasting } from "./pause-movement.ts";

const runningUnder = ({ children }: GameNode): GameNode[] =>
  children.filter(({ running }) => running).flatMap((child) => [child, ...runningUnder(child)]);

/** One run of a node's recovery tree, which is its child. An interruption halts the tree, but its place is kept. */
export class Recovery {
  /** Where a Probe found a way past: yards to the left, or below 0 to the right. */
  gap: number | null = null;
  /** What the character has walked into, as far as is known. */
  obstacle: Point;
  isTicking = false;
  /** The cast under way is the tree's own, so it need not make way for it. */
  isCasting = false;
  /** The nodes that were running when it was interrupted. */
  private place: ReadonlySet<GameNode> | null = null;
  private readonly resumed = new Set<GameNode>();

  constructor(
    private readonly node: GameNode,
    /** Where the character got stuck, and the waypoint that it was heading for. */
    readonly at: Point,
    readonly toward: Point,
  ) {
    this.obstacle = pointAlong(at, headingTo(at, toward), 1);
  }

  tick(): Status {
    if (this.place !== null) this.resumeUnder(this.node, this.place);
    this.place = null;
    this.isTicking = true;
    try {
      return this.node.children[0]?.tick() ?? "failure";
    } finally {
      this.isTicking = false;
      this.isCasting = isCasting(this.node.run);
    }
  }

  interrupt(): void {
    this.place ??= new Set(runningUnder(this.node));
    this.isCasting = false;
    this.node.haltChildren();
  }

  end(): void {
    this.node.haltChildren();
    // A parent that was told how its halted child ended does not come back to that child.
    for (const node of this.resumed) node.halt();
  }

  /** A node that is ticked while `running` goes on from where it was. One that an edit has replaced starts anew. */
  private resumeUnder({ children }: GameNode, place: ReadonlySet<GameNode>): void {
    for (const child of children.filter((one) => place.has(one))) {
      child.running = true;
      this.resumed.add(child);
      this.resumeUnder(child, place);
    }
  }
}
