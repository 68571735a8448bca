import { defineGameNode } from "../../game/define.ts";
import type { GameRun } from "../../game/run.ts";
import { ONE_CHILD } from "../../runtime/compile/definition.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import { roundTime, secondsUntil } from "../../runtime/time.ts";
import { rounded } from "../../runtime/wording.ts";
import { sameStatus } from "../flow/after-child.ts";
import { quantity } from "../shorthand.ts";

/** When the lock ends, under "defensive". */
const LOCKS: MemoryKey<number> = { name: "locks" };
const KEY = "defensive";

export function defensiveLockLeft(run: GameRun): number {
  return secondsUntil(run.memory.of(LOCKS).get(KEY) ?? 0, run.time);
}

function releaseLock({ memory }: GameRun, until: number): void {
  if (memory.of(LOCKS).get(KEY) === until) memory.of(LOCKS).delete(KEY);
}

export const defensive = defineGameNode({
  type: "defensive",
  title: "Defensive",
  category: "combat",
  icon: "lock",
  help: "Keeps two defensives from being spent on one danger. When its child fires, it sets a lock that all trees share. While that holds, every Defensive fails without ticking its child. A child that fails after all, or whose cast is cut short, gives the lock back.",
  children: ONE_CHILD,
  needs: "units",
  params: { seconds: quantity("Lock for, in seconds", 5) },
  sentence: ({ seconds }) => `Defensive, locks ${seconds} s`,
  /** The end of the lock that it set. */
  state: () => ({ until: 0 }),
  tick(node) {
    const { run, state } = node;
    const locks = run.memory.of(LOCKS);
    const starts = !node.running;
    const left = starts ? defensiveLockLeft(run) : 0;
    if (left > 0) return node.fail("defensive lock", node.traced ? `${rounded(left)} s left` : "");
    const status = node.child.tick();
    if (starts && status !== "failure") {
      state.until = roundTime(run.time + node.params.seconds(node.scope));
      locks.set(KEY, state.until);
    } else if (!starts && status === "failure" && !node.isUnsettled) {
      releaseLock(run, state.until);
    }
    return status;
  },
  afterChild: sameStatus,
  // The lock keeps it from starting again.
  waitsToSettle: () => false,
  settle({ run, state }, result) {
    if (result === "cancelled" || result === "failure") releaseLock(run, state.until);
  },
});
