import type { ActiveNode } from "../../../runtime/engine/active-node.ts";
import type { Engine } from "../../../runtime/engine/engine.ts";
import type { InspectionEvent } from "../../../runtime/engine/inspection.ts";
import type { Status } from "../../../runtime/engine/run.ts";
import type { GameEvent } from "../../events.ts";
import type { Point } from "../../frame.ts";
import type { Command, Order } from "../../game.ts";
import type { GameRun } from "../../run.ts";
import { destinationOf } from "./headway.ts";
import { isAction, isTravel, isWithin } from "./nodes.ts";

export interface Visit {
  node: ActiveNode;
  wasRunning: boolean;
  status: Status;
  /** Why it failed or waits, if it said. */
  why: string;
  detail: string;
  /** It has reached a point of its route. */
  passedPoint: boolean;
  /** Where it is heading, if it travels. */
  destination: Point | null;
}

export interface SentCommand {
  node: ActiveNode;
  command: Command;
  order: Order;
}

/** What the nodes of one agent did in one tick. */
export class ObservedTick {
  /** Children come before their parents. */
  readonly visits: Visit[] = [];
  readonly sent: SentCommand[] = [];
  /** `by` is the action that took over, or else the parent that gave up. */
  readonly halts: { node: ActiveNode; by: ActiveNode }[] = [];
  readonly status: Status;
  private readonly run: GameRun;
  private readonly open: Visit[] = [];

  /** Ticks the engine. Whoever else listens to it hears the same as ever. */
  constructor(engine: Engine<GameRun>, time: number) {
    const { run, onEvent } = engine;
    const { inspect } = run;
    this.run = run;
    run.inspect = (event) => {
      this.onInspection(event);
      inspect?.(event);
    };
    engine.onEvent = (event) => {
      this.onEvent(event);
      onEvent?.(event);
    };
    run.onSend = (command, key, order) => {
      const node = engine.nodes.get(key);
      if (node !== undefined) this.sent.push({ node, command, order });
    };
    try {
      this.status = engine.tick(time);
    } finally {
      run.inspect = inspect;
      run.onSend = null;
      engine.onEvent = onEvent;
    }
  }

  /** Whether a run that leaves out idle ticks might have left out this one. What is learnt must not depend on those. */
  get mayBeSkipped(): boolean {
    return this.sent.length === 0 && this.halts.length === 0 && this.visits.every(mayBeIdle);
  }

  private onInspection(event: InspectionEvent): void {
    const visit = this.open.at(-1);
    if (event.type === "enter") {
      const { node } = event;
      this.open.push({
        node,
        wasRunning: node.running,
        status: "failure",
        why: "",
        detail: "",
        passedPoint: false,
        destination: null,
      });
    } else if (visit === undefined) {
      return;
    } else if (event.type === "reason") {
      visit.why = event.why;
      visit.detail = event.detail;
    } else if (event.type === "halt") {
      const latest = this.visits.findLast(({ node, status }) => status !== "failure" && isAction(node))?.node;
      const tookOver = latest !== undefined && latest !== event.node && isWithin(latest, visit.node);
      this.halts.push({ node: event.node, by: tookOver ? latest : visit.node });
    } else if (event.type === "exit") {
      this.open.pop();
      if (event.status !== "error") visit.status = event.status;
      if (visit.status === "running" && isTravel(visit.node)) visit.destination = destinationOf(this.run);
      this.visits.push(visit);
    }
  }

  private onEvent(event: GameEvent): void {
    const visit = this.open.at(-1);
    // The corners of a path are quiet.
    if (visit && event.type === "signal" && event.topic === "nav.waypoint" && !event.quiet) visit.passedPoint = true;
  }
}

export const wasWanted = ({ why }: Visit) => why !== "condition false";

function mayBeIdle(visit: Visit): boolean {
  const { node, wasRunning, status } = visit;
  const isUnchanged = status === (wasRunning ? "running" : "failure");
  return isUnchanged && (node.compiled.behaviour.idleFor !== undefined || !wasWanted(visit));
}
