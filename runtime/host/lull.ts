import type { ActiveNode } from "../engine/active-node.ts";
import type { Overseer, Run, Status } from "../engine/run.ts";

/**
 * Oversees a run that nobody watches, so that its host can leave out ticks which would change nothing. It sees to it
 * that `isStirred` is set by any node that starts or stops running, and counts firings as a recording would.
 */
export class Lull implements Overseer {
  private readonly firedLast: ActiveNode[] = [];

  private readonly unpaid: ActiveNode[] = [];

  tick(node: ActiveNode): Status {
    const { running } = node;
    // Its condition is not even read, so one that goes by the clock does not keep the run awake through a cast.
    const holdUp = running || node.holdUp === undefined ? null : node.holdUp(node);
    if (holdUp === "cost") this.unpaid.push(node);
    if (holdUp !== null) return "failure";
    const status = node.perform();
    if (node.running !== running) node.run.isStirred = true;
    if (!running && status !== "failure") this.firedLast.push(node);
    return status;
  }

  /** Whether a cast that was wanted in the last tick could not be paid for. */
  wasShort(run: Run): boolean {
    if (run.isShort || this.unpaid.some(({ compiled }) => compiled.when === null)) return true;
    return this.unpaid.some(({ compiled, scope }) => compiled.when?.(scope));
  }

  /** Counts the last tick, and `repeats` more that would have been just like it. */
  count(repeats: number): void {
    if (this.unpaid.length > 0) this.unpaid.length = 0;
    while (this.firedLast.length > 0) (this.firedLast.pop() as ActiveNode).firings += 1 + repeats;
  }
}
