import type { Breakdown } from "./breakdown.ts";
import type { GraphDescriber } from "./graph-describer.ts";
import { fired, type Step, type TickRecord } from "./recording/record.ts";

/** One tick's steps, arranged so that they can be asked about by node. */
export class TickIndex {
  /** The last visit of each node, unless an earlier one fired. */
  readonly visits = new Map<string, Step>();
  readonly halts = new Map<string, Step>();
  /** Each visit of a node under a For Each. */
  readonly tries = new Map<string, Step[]>();
  private readonly children = new Map<Step, Step[]>();
  /** Where each step's values begin among the readings. */
  private readonly offsets = new Map<Step, number>();

  constructor(
    private readonly describer: GraphDescriber,
    private readonly record: Pick<TickRecord, "steps" | "readings">,
  ) {
    const open: Step[] = [];
    let offset = 0;
    for (const step of record.steps) {
      if (step.status === "halted") {
        this.halts.set(step.key, step);
        continue;
      }
      const earlier = this.visits.get(step.key);
      if (earlier === undefined || !fired(earlier) || fired(step)) this.visits.set(step.key, step);
      if (step.on !== undefined && !this.tries.has(step.key)) this.tries.set(step.key, []);
      this.tries.get(step.key)?.push(step);
      // It was started again after its halt.
      this.halts.delete(step.key);
      const parent = open[step.depth - 1];
      if (parent) this.children.get(parent)?.push(step);
      open[step.depth] = step;
      this.children.set(step, []);
      this.offsets.set(step, offset);
      for (const count of Object.values(step.reads ?? {})) offset += count;
    }
  }

  /** The children that a visit went to, in order. */
  childrenOf(step: Step): readonly Step[] {
    return this.children.get(step) ?? [];
  }

  isRunning(key: string): boolean {
    return this.visits.get(key)?.status === "running" && !this.halts.has(key);
  }

  breakdowns(step: Step): Breakdown[] {
    let offset = this.offsets.get(step) ?? 0;
    return Object.entries(step.reads ?? {}).flatMap(([field, count]) => {
      offset += count;
      return this.describer.breakdown(step.key, field, this.record.readings.slice(offset - count, offset)) ?? [];
    });
  }
}
