import type { Point } from "../../game/frame.ts";
import { groundDistance } from "../../game/geometry.ts";
import type { OrderState } from "../../game/orders.ts";
import type { GameNode } from "../../game/run.ts";
import { hasPassed } from "../../runtime/time.ts";
import type { Coroutine, CoroutineState } from "./coroutine.ts";
import { type Move, MoveOrder } from "./move-order.ts";

// The short walks and jumps that manoeuvres are made of. A halt takes back the move, and the next tick sends it again.

interface StepState extends CoroutineState, OrderState {
  move: MoveOrder | null;
}

export type Stepper = GameNode<unknown, StepState>;

export const stepBehaviour = {
  state: (): StepState => ({ coroutine: null, order: null, move: null }),
  halt: ({ state }: Stepper) => state.move?.cancel(),
};

/** Seconds of walking without getting this many yards nearer that end a walk. */
const STALL = { seconds: 0.3, yards: 0.25 };
const MAX_JUMP_SECONDS = 3;
/** A jump that goes without its forward push for longer than this, in seconds, has not had a fair try. */
const SPOILT = 0.1;

function newMove(node: Stepper): MoveOrder {
  node.state.move = new MoveOrder(node);
  return node.state.move;
}

/** A short walk that ends when it arrives or gets no further. */
export function* walkTo(node: Stepper, to: Point, type: Move["type"]): Coroutine<void> {
  const { frame } = node.run.game;
  const move = newMove(node);
  const remaining = () => groundDistance(frame.player.position, to);
  let nearest = { yards: remaining(), since: 0 };
  while (remaining() > 0 && !hasPassed(STALL.seconds + frame.latency, nearest.since, move.seconds)) {
    if (move.keepUp({ type, to, within: 0 }).state !== "running") break;
    yield;
    if (nearest.yards - remaining() >= STALL.yards) nearest = { yards: remaining(), since: move.seconds };
  }
  move.cancel();
}

/** Jumps, toward a point or on the spot, until it has landed. Gives whether an interruption spoilt that. */
export function* jumpToward(node: Stepper, toward: Point | undefined): Coroutine<boolean> {
  const { run, key, state } = node;
  const move = newMove(node);
  const push = () => toward && move.keepUp({ type: "move", to: toward, within: 0 });
  const since = run.time;
  push();
  const order = run.send({ type: "jump" }, key);
  // In a recovery, the jump alone is no success: it must also get past.
  state.order = toward ? null : order;
  while (
    (order.state === "running" || run.game.frame.player.airborne) &&
    !hasPassed(MAX_JUMP_SECONDS, since, run.time)
  ) {
    push();
    yield;
  }
  move.cancel();
  return toward !== undefined && run.time - since - move.seconds > SPOILT;
}
