import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import { hasPassed } from "../../runtime/time.ts";
import { rounded } from "../../runtime/wording.ts";

export const SECONDS = { kind: "expression", type: "number", label: "Seconds", min: 0, default: 1 } as const;

export interface Timer {
  since: number;
  seconds: number;
}

/** A timer that has not been started has run out. */
export function newTimer(): Timer {
  return { since: 0, seconds: 0 };
}

/** The length is evaluated once, here, so that a computed one does not drift while it runs. */
export function startTimer(node: ActiveNode<unknown, Timer>, seconds: number): void {
  node.state.since = node.run.time;
  node.state.seconds = seconds;
}

export function hasRunOut({ state, run }: ActiveNode<unknown, Timer>): boolean {
  return state.seconds === 0 || hasPassed(state.seconds, state.since, run.time);
}

export function secondsToRunOut(node: ActiveNode<unknown, Timer>): number {
  const { state, run } = node;
  return hasRunOut(node) ? 0 : state.since + state.seconds - run.time;
}

export function timeLeft(node: ActiveNode<unknown, Timer>): string {
  return node.traced ? `${rounded(secondsToRunOut(node))} s left` : "";
}
