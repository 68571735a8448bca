import type { SpellInfo } from "../../../game/catalog.ts";
import type { Order } from "../../../game/game.ts";
import type { Place } from "../../../game/geometry.ts";
import { commandTarget, type OrderState, statusOfOrder } from "../../../game/orders.ts";
import { castRefusal, type Refusal } from "../../../game/refusal.ts";
import type { GameNode, GameRun } from "../../../game/run.ts";
import type { Status } from "../../../runtime/engine/run.ts";

/** Whether a cast is one of an Action List's and the game has accepted it, so that its node has no more to do. */
export function isAcceptedInList({ actionList, game }: GameRun, order: Order): boolean {
  return actionList !== undefined && order.state === "running" && !game.frame.castPending;
}

export function statusOfCast(node: GameNode<unknown, OrderState>): Status {
  return isAcceptedInList(node.run, node.state.order as Order) ? "success" : statusOfOrder(node);
}

export function sendCast(node: GameNode<unknown, OrderState>, spell: SpellInfo, aim: Place | null): Status {
  node.state.order = node.run.send({ type: "cast", spellId: spell.id, ...commandTarget(aim) }, node.key);
  return statusOfCast(node);
}

/** For a spell that is refused as "busy". Ends the list's channel if this spell may take its place now. */
export function clipChannelFor({ run, key }: GameNode, spell: SpellInfo, aim: Place | null): Refusal | null {
  const { actionList, game } = run;
  const channelLeft = (game.frame.player.cast?.endsAt ?? 0) - game.frame.time;
  if (!actionList?.mayClip || castRefusal(game, spell, aim, channelLeft) !== null) return "busy";
  // The first row that is ready decides. If that is the channel's own, the channel goes on.
  actionList.mayClip = false;
  if (spell.id === actionList.channel?.spellId) return "busy";
  run.send({ type: "stopCasting" }, key);
  return null;
}
