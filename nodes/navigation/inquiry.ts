import type { Point } from "../../game/frame.ts";
import { centreDistance } from "../../game/geometry.ts";
import type { GameNode } from "../../game/run.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { type Coroutine, type CoroutineState, resume } from "./coroutine.ts";

// For a node that asks the path service about some places, which may take longer than a higher row leaves it.

/** A halted node goes on with its question if it is asked again this soon, about places this near. */
const SAME_QUESTION = { seconds: 30, yards: 3 };

interface InquiryState extends CoroutineState {
  asked: readonly Point[];
  haltedAt: number;
}

type Inquirer = GameNode<unknown, InquiryState>;

export const inquiryBehaviour = {
  state: (): InquiryState => ({ coroutine: null, asked: [], haltedAt: 0 }),
  halt({ state, run }: Inquirer): void {
    state.haltedAt = run.time;
  },
};

/** The node's first tick. */
export function inquire(node: Inquirer, places: readonly Point[], start: () => Coroutine<Status>): Status {
  const { state, run } = node;
  const isSame =
    state.coroutine !== null &&
    run.time - state.haltedAt <= SAME_QUESTION.seconds &&
    places.length === state.asked.length &&
    places.every((place, index) => centreDistance(place, state.asked[index] as Point) <= SAME_QUESTION.yards);
  if (!isSame) state.asked = places;
  return resume(node, start, isSame);
}
