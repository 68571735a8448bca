import type { ActiveNode } from "../runtime/engine/active-node.ts";
import type { RunEvent } from "../runtime/engine/events.ts";
import type { Inspector } from "../runtime/engine/inspection.ts";
import type { LogLine } from "../runtime/engine/run.ts";
import type { Reading } from "../runtime/expression/probe.ts";
import type { Step } from "./recording/record.ts";

/** Turns an engine's inspection events into the steps of one tick at a time. It knows nothing of any game. */
export class StepTracer {
  steps: Step[] = [];
  commands: { key: string; command: unknown }[] = [];
  /** These two gather between ticks too, so whoever reads them empties them. */
  events: RunEvent[] = [];
  logs: LogLine[] = [];
  /** Told of each step as soon as its outcome is known, while the game is still as that step left it. */
  onStep: ((step: Step, index: number, node: ActiveNode) => void) | null = null;
  private readingsByStep: (Reading[] | undefined)[] = [];
  private nextItem: string | undefined;
  private readonly open: { step: Step; index: number; lastChild?: string }[] = [];

  readonly inspect: Inspector = (event) => {
    const top = this.open.at(-1);
    if (event.type === "enter") this.enter(event.node, event.forced);
    else if (event.type === "exit") this.exit(event.node, event.status);
    else if (event.type === "read") this.read(event.field, event.readings);
    else if (event.type === "iterate") this.nextItem = event.item;
    else if (event.type === "halt") this.halt(event.node);
    else if (event.type === "haltTooLate") Object.assign(this.steps.at(-1) ?? {}, { spared: true });
    else if (event.type === "awaitOutcome") this.credit(event.node);
    else if (event.type === "command") this.commands.push(event);
    else if (event.type === "event") this.events.push(event.event);
    else if (event.type === "log") this.logs.push(event.line);
    else if (top) Object.assign(top.step, { why: event.why }, event.detail !== "" && { detail: event.detail });
  };

  readings(): Reading[] {
    return this.readingsByStep.flatMap((readings) => readings ?? []);
  }

  reset(): void {
    this.steps = [];
    this.commands = [];
    this.readingsByStep = [];
  }

  private enter({ key, running }: ActiveNode, forced: boolean): void {
    const step: Step = { key, depth: this.open.length, status: "error" };
    if (!running) step.fresh = true;
    const parent = this.open.at(-1);
    if (parent) parent.lastChild = key;
    const on = this.nextItem ?? parent?.step.on;
    if (on !== undefined) step.on = on;
    if (forced) step.forced = true;
    this.nextItem = undefined;
    this.open.push({ step, index: this.steps.push(step) - 1 });
  }

  private exit(node: ActiveNode, status: Step["status"]): void {
    const top = this.open.pop();
    if (top === undefined) return;
    top.step.status = status;
    if (top.step.forced && status === "failure") top.step.why = "forced";
    this.onStep?.(top.step, top.index, node);
  }

  private read(field: string, readings: Reading[]): void {
    const top = this.open.at(-1);
    if (top === undefined || top.step.reads?.[field] !== undefined) return;
    top.step.reads ??= {};
    top.step.reads[field] = readings.length;
    this.readingsByStep[top.index] = this.readingsByStep[top.index]?.concat(readings) ?? readings;
  }

  private halt(node: ActiveNode): void {
    const cause = this.open.at(-1);
    const step: Step = { key: node.key, depth: this.open.length, status: "halted" };
    if (cause) step.by = cause.step.key;
    if (cause?.lastChild !== undefined) step.after = cause.lastChild;
    this.onStep?.(step, this.steps.length, node);
    this.steps.push(step);
  }

  private credit({ key }: ActiveNode): void {
    const halt = this.steps.findLast((step) => step.key === key && step.status === "halted");
    if (halt) halt.credited = true;
  }
}
