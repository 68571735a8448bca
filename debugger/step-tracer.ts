import type { Command } from "../game/game.ts";
import type { ActiveNode } from "../runtime/engine/active-node.ts";
import { nodeIdOf } from "../runtime/engine/keys.ts";
import type { Status, Tracer } from "../runtime/engine/run.ts";
import type { Reading } from "../runtime/expression/probe.ts";
import type { Step } from "./recording/record.ts";

export type Forced = "success" | "failure";

/** Collects the steps of one tick at a time. */
export class StepTracer implements Tracer {
  steps: Step[] = [];
  commands: { key: string; command: Command }[] = [];
  /** By node id: it holds for every call of a subtree. */
  forces: ReadonlyMap<string, Forced> = new Map();
  /** Told of each step as soon as its outcome is known, while the game is still as that step left it. */
  onStep: ((step: Step, index: number) => void) | null = null;
  private readingsByStep: (Reading[] | undefined)[] = [];
  private nextOn: string | undefined;
  private readonly open: { step: Step; index: number; lastChild?: string }[] = [];

  tick(node: ActiveNode): Status {
    let outcome: Status | "error" = "error";
    try {
      const forced = this.enter(node.key, !node.running);
      if (forced !== null) node.halt();
      outcome = forced ?? node.perform();
      return outcome;
    } finally {
      this.exit(outcome);
    }
  }

  /** Gives a status to impose on the node, or null to let it run. */
  private enter(key: string, starting: boolean): Status | null {
    const step: Step = { key, depth: this.open.length, status: "error" };
    if (starting) step.fresh = true;
    const parent = this.open.at(-1);
    if (parent) parent.lastChild = key;
    const on = this.nextOn ?? parent?.step.on;
    if (on !== undefined) step.on = on;
    this.nextOn = undefined;
    this.open.push({ step, index: this.steps.push(step) - 1 });
    const forced = this.forces.size === 0 ? undefined : this.forces.get(nodeIdOf(key));
    if (forced === undefined) return null;
    step.forced = true;
    if (forced === "failure") step.why = "forced";
    return forced;
  }

  read(field: string, readings: Reading[]): void {
    const top = this.open.at(-1);
    if (top === undefined || top.step.reads?.[field] !== undefined) return;
    top.step.reads ??= {};
    top.step.reads[field] = readings.length;
    this.readingsByStep[top.index] = this.readingsByStep[top.index]?.concat(readings) ?? readings;
  }

  readings(): Reading[] {
    const all: Reading[] = [];
    for (const readings of this.readingsByStep) {
      for (const reading of readings ?? []) all.push(reading);
    }
    return all;
  }

  explain(why: string, detail: string): void {
    const step = this.open.at(-1)?.step;
    if (step === undefined) return;
    step.why = why;
    if (detail !== "") step.detail = detail;
  }

  tryOn(name: string): void {
    this.nextOn = name;
  }

  private exit(status: Status | "error"): void {
    const top = this.open.pop();
    if (top === undefined) return;
    top.step.status = status;
    this.onStep?.(top.step, top.index);
  }

  halt(key: string): void {
    const cause = this.open.at(-1);
    const step: Step = { key, depth: this.open.length, status: "halted" };
    if (cause) step.by = cause.step.key;
    if (cause?.lastChild !== undefined) step.after = cause.lastChild;
    this.onStep?.(step, this.steps.length);
    this.steps.push(step);
  }

  spare(): void {
    Object.assign(this.steps.at(-1) ?? {}, { spared: true });
  }

  credit(key: string): void {
    const halt = this.steps.findLast((step) => step.key === key && step.status === "halted");
    if (halt) halt.credited = true;
  }

  accepted(command: Command, key: string): void {
    this.commands.push({ key, command });
  }

  reset(): void {
    this.steps = [];
    this.commands = [];
    this.readingsByStep = [];
  }
}
