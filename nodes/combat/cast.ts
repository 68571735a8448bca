import type { SpellInfo } from "../../game/catalog.ts";
import { defineGameNode } from "../../game/define.ts";
import type { Game, Order } from "../../game/game.ts";
import { headingTo, type Place, positionOf } from "../../game/geometry.ts";
import {
  cancelOrder,
  commandTarget,
  idleForOrder,
  type OrderState,
  outcomeOfOrder,
  statusOfOrder,
} from "../../game/orders.ts";
import { castRefusal, costOf, mustWait, powerOf, type Refusal, reachRefusal } from "../../game/refusal.ts";
import { refusalDetail } from "../../game/refusal-detail.ts";
import type { GameNode } from "../../game/run.ts";
import { hasSight } from "../../game/sight.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { quote, tokenize } from "../../runtime/expression/tokens.ts";
import { catalogKey } from "../../runtime/named.ts";
import { secondsUntil } from "../../runtime/time.ts";
import { implicitTarget, TARGET_PARAM } from "../aim.ts";
import { FOREVER } from "../flow/idle.ts";
import { clipChannelFor, isAcceptedInList, statusOfCast } from "./action-list/list-casts.ts";
import { idleForSpell } from "./idle-cast.ts";

/** Waiting helps only while the cost is short, and is not more than the player can ever have. */
function canPool({ frame }: Game, spell: SpellInfo): boolean {
  const power = spell.cost && powerOf(frame.player, spell.cost.kind);
  const cost = costOf(frame, spell);
  return power != null && power.value < cost && cost <= power.max;
}

/** Turns toward the aim if nothing else would then be in the way, and gives what is left of the refusal. */
function turnTo({ run, key }: GameNode, aim: Place): Refusal | null {
  const from = run.game.frame.player.position;
  if (!hasSight(run.game, from, positionOf(aim))) return "no line of sight";
  run.send({ type: "face", heading: headingTo(from, positionOf(aim)) }, key);
  return null;
}

/** Whether a cast that queues `early` is near enough to its end to hand over to the next row. */
function isInQueueWindow({ state, endsAt }: Order, early: number, { run }: GameNode): boolean {
  return state === "running" && early > 0 && endsAt !== null && secondsUntil(endsAt, run.time) <= early;
}

export const cast = defineGameNode({
  type: "cast",
  title: "Cast",
  category: "combat",
  icon: "sparkles",
  help: "Casts a spell. Fails at once if the game would refuse it. Runs until the cast and its global cooldown are over, then succeeds. In an Action List it succeeds as soon as the game accepts it. A halt stops the cast, unless a later cast has been accepted since. One that goes off all the same counts as a success for the nodes above it. A channel counts only if it runs to its end or is clipped.",
  children: NO_CHILDREN,
  needs: "spells",
  params: {
    spell: { kind: "spell", label: "Spell" },
    target: TARGET_PARAM,
    face: { kind: "boolean", label: "Turn to face it if need be", default: false, advanced: true },
    pool: { kind: "boolean", label: "Wait for its resource, holding up lower rows", default: false, advanced: true },
    clipIf: {
      kind: "expression",
      type: "boolean",
      label: "End a channel after a tick if",
      optional: true,
      advanced: true,
    },
    early: {
      kind: "expression",
      type: "number",
      label: "Queue early, in seconds",
      min: 0,
      optional: true,
      advanced: true,
      placeholder: "0",
      help: "Uses the game's spell queue: sends the cast, and hands over to the next row, this long ahead. latency + 0.1 loses no time. Its condition is then tested before the last cast has landed.",
    },
  },
  sentence: ({ spell = "…", target }) => `Cast ${spell}${target ? ` on ${target}` : ""}`,
  warning({ spell, early }, { node: { when = "" } }) {
    const mentioned = early && !/casting/i.test(when) ? tokenize(when).map(({ value }) => catalogKey(value)) : [];
    const aura = spell?.leaves.find((name) => mentioned.includes(catalogKey(name)));
    const hint = `Add && !player.casting(${quote(spell?.name ?? "")}) to the condition, or do not queue it early.`;
    return aura && `Queued early, this is cast a second time before the first has put on ${aura}. ${hint}`;
  },
  /** `ticks` counts those of a channel that have been looked at. `early` is as of its last tick. */
  state: (): OrderState & { ticks: number; clipped: boolean; early: number } => ({
    order: null,
    ticks: 0,
    clipped: false,
    early: 0,
  }),
  idleFor(node) {
    const { params, run, state } = node;
    if (params.early !== undefined) return 0;
    if (node.running) {
      const hasNewTick = params.clipIf !== undefined && (run.game.frame.player.cast?.ticks ?? 0) > state.ticks;
      return state.order === null || hasNewTick ? 0 : idleForOrder(node);
    }
    if (params.target === undefined && !params.pool && !params.face) return idleForSpell(node, params.spell);
    return mustWait(run.game.frame, params.spell) ? FOREVER : 0;
  },
  tick(node) {
    const { params, scope, run, state } = node;
    if (node.running && state.order !== null && params.early === undefined && params.clipIf === undefined)
      return statusOfCast(node);
    const { spell } = params;
    const { game } = run;
    const early =
      params.early === undefined ? 0 : Math.min(params.early(scope), game.catalog.queueWindow + game.frame.latency);
    state.early = early;
    if (!node.running || state.order === null) {
      state.order = null;
      const aim = params.target === undefined ? implicitTarget(run, spell) : params.target(scope);
      let refusal = castRefusal(game, spell, aim, early);
      if (refusal === "busy") refusal = clipChannelFor(node, spell, aim);
      if (refusal === "cannot afford") run.isStarved = true;
      if (refusal === "not facing" && params.face && aim !== null) refusal = turnTo(node, aim);
      if (refusal === "cannot afford" && params.pool && canPool(game, spell)) {
        const other = reachRefusal(game, spell, aim);
        if (other === null || (other === "not facing" && params.face))
          return node.wait("its resource", node.traced ? refusalDetail(game, spell, aim, refusal) : "");
        refusal = other;
      }
      if (refusal !== null) return node.fail(refusal, node.traced ? refusalDetail(game, spell, aim, refusal) : "");
      state.ticks = 0;
      state.clipped = false;
      const { unitId, point } = commandTarget(aim);
      state.order = run.send({ type: "cast", spellId: spell.id, unitId, point }, node.key);
    }
    if (run.actionList && early === 0 && isAcceptedInList(run, state.order)) {
      const { clipIf } = params;
      if (spell.channel)
        run.actionList.channel = clipIf ? { spellId: spell.id, ticks: 0, clipIf: () => clipIf(scope) } : null;
      return "success";
    }
    const channel = params.clipIf !== undefined && state.order.endsAt !== null ? game.frame.player.cast : null;
    if (channel?.spellId === spell.id && channel.ticks > state.ticks && !state.clipped) {
      state.ticks = channel.ticks;
      state.clipped = params.clipIf?.(scope) ?? false;
      if (state.clipped) run.send({ type: "stopCasting" }, node.key);
    }
    if (state.clipped && state.order.state === "cancelled") return "success";
    return isInQueueWindow(state.order, early, node) ? "success" : statusOfOrder(node);
  },
  halt: (node) => cancelOrder(node),
  outcome(node) {
    const { order, clipped, early } = node.state;
    const { game } = node.run;
    // While the cast is in progress, the cancellation may still stop it.
    const hasGoneOff = () => game.frame.player.cast?.spellId !== node.params.spell.id;
    return outcomeOfOrder(order, (sent) => clipped || (hasGoneOff() && isInQueueWindow(sent, early, node)));
  },
});
