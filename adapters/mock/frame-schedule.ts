import type { RunPlan } from "../../game/host/run-plan.ts";
import type { CompiledNode, Program } from "../../runtime/engine/program.ts";
import { roundTime } from "../../runtime/time.ts";
import type { FrameSchedule } from "./mock-game.ts";

/** The longest that a run can start before the pull, in seconds. */
const MAX_PREPULL = 600;

const inOrder = (times: number[]) => [...new Set(times)].sort((a, b) => a - b);

function prepullTimes({ source, children }: CompiledNode): number[] {
  const seconds = source.type === "prepull" ? Number(source.params?.seconds) : 0;
  return [...(seconds > 0 ? [-roundTime(Math.min(seconds, MAX_PREPULL))] : []), ...children.flatMap(prepullTimes)];
}

/** A run starts as early as its graph's first Prepull node asks. */
export function scheduleOf({ trees }: Program, { inputs, expect }: RunPlan): FrameSchedule {
  return {
    prepull: inOrder([...trees.values()].flatMap(({ root }) => (root ? prepullTimes(root) : []))),
    planned: inOrder([...inputs, ...expect].flatMap(({ at }) => at ?? [])),
  };
}
