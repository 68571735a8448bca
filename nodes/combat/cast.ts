import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { isUnit } from "../../runtime/game/geometry.ts";
import { castRefusal, refusalDetail, usualAim } from "../../runtime/game/refusal.ts";
import { secondsUntil } from "../../runtime/time.ts";
import { cancelOrder, newOrdering, statusOfOrder } from "./orders.ts";

export const cast = defineNode({
  type: "cast",
  title: "Cast",
  category: "combat",
  icon: "sparkles",
  help: "Casts a spell. Fails at once if the game would refuse it. Runs until the cast and its global cooldown are over, then succeeds. A halt stops the cast, unless a later cast has been accepted since.",
  children: NO_CHILDREN,
  needs: "spells",
  params: {
    spell: { kind: "spell", label: "Spell" },
    target: {
      kind: "expression",
      type: "place",
      label: "On",
      optional: true,
      advanced: true,
      placeholder: "the usual target",
    },
    early: {
      kind: "expression",
      type: "number",
      label: "Queue early, in seconds",
      min: 0,
      optional: true,
      advanced: true,
      placeholder: "0",
      help: "Uses the game's spell queue: sends the cast, and hands over to the next row, this long ahead.",
    },
  },
  sentence: ({ spell = "…", target }) => `Cast ${spell}${target ? ` on ${target}` : ""}`,
  state: newOrdering,
  tick(node) {
    const { params, scope, run, state } = node;
    const { spell } = params;
    const early = params.early === undefined ? 0 : Math.min(params.early(scope), run.game.catalog.queueWindow);
    if (!node.running) {
      const aim = params.target === undefined ? usualAim(run.game, spell) : params.target(scope);
      const refusal = castRefusal(run.game, spell, aim, early);
      if (refusal !== null) return node.fail(refusal, node.traced ? refusalDetail(run.game, spell, aim, refusal) : "");
      const unitId = aim !== null && isUnit(aim) ? aim.id : null;
      const point = aim !== null && !isUnit(aim) ? aim : null;
      state.order = run.send({ type: "cast", spellId: spell.id, unitId, point }, node.key);
    }
    const status = statusOfOrder(node);
    const endsAt = state.order?.endsAt ?? null;
    const handsOver = status === "running" && early > 0 && endsAt !== null && secondsUntil(endsAt, run.time) <= early;
    return handsOver ? "success" : status;
  },
  halt: cancelOrder,
});
