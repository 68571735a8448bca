import type { Reading } from "../expression/probe.ts";
import type { ActiveNode } from "./active-node.ts";
import type { RunEvent } from "./events.ts";
import type { LogLine, Status } from "./run.ts";

/** All that a tool can learn of a run, in the order in which it happens. "The node" is the last entered and not left. */
export type InspectionEvent =
  | { type: "enter"; node: ActiveNode; forced: boolean }
  | { type: "exit"; node: ActiveNode; status: Status | "error" }
  /** The node has evaluated an expression. Only a program that was compiled with probes tells this. */
  | { type: "read"; field: string; readings: Reading[] }
  /** Why the node fails or waits: a few constant words, and the figures of this time. */
  | { type: "reason"; why: string; detail: string }
  /** The node is about to try its child on this item of a list. */
  | { type: "iterate"; item: string }
  | { type: "halt"; node: ActiveNode }
  /** The latest halt cut nothing short. */
  | { type: "haltTooLate" }
  /** A node that was halted in this tick counts the action below it, if that goes through. */
  | { type: "awaitOutcome"; node: ActiveNode }
  /** The game has accepted a command from the node with this key. */
  | { type: "command"; key: string; command: unknown }
  | { type: "event"; event: RunEvent }
  | { type: "log"; line: LogLine };

export type Inspector = (event: InspectionEvent) => void;
