import { defineGameNode } from "../../game/define.ts";
import type { GameRun } from "../../game/run.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import { roundTime } from "../../runtime/time.ts";
import { quantity } from "../shorthand.ts";

/** When movement may go on, under "until". */
const PAUSE: MemoryKey<number> = { name: "pause" };

export const isPaused = ({ memory, time }: GameRun) => (memory.of(PAUSE).get("until") ?? 0) > time;

/** Whether moving would cut a cast short. */
export function isCasting({ game: { catalog, frame } }: GameRun): boolean {
  const { cast, moving } = frame.player;
  if (frame.castPending && !moving) return true;
  return cast !== null && !catalog.spells.find(({ id }) => id === cast.spellId)?.whileMoving;
}

export const mustWait = (run: GameRun) => isPaused(run) || isCasting(run);

export const pauseMovement = defineGameNode({
  type: "pauseMovement",
  title: "Pause Movement",
  category: "navigation",
  icon: "circle-pause",
  help: "Makes whichever node is moving the character stand still for a while, and then go on. Succeeds at once.",
  children: NO_CHILDREN,
  needs: "movement",
  params: { seconds: quantity("Seconds", 0.5) },
  sentence: ({ seconds }) => `Pause movement ${seconds} s`,
  tick({ params, scope, run }) {
    const pause = run.memory.of(PAUSE);
    pause.set("until", Math.max(pause.get("until") ?? 0, roundTime(run.time + params.seconds(scope))));
    return "success";
  },
});
