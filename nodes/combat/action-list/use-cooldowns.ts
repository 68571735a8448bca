import type { SpellInfo } from "../../../game/catalog.ts";
import { defineGameNode } from "../../../game/define.ts";
import { cancelOrder, type OrderState, outcomeOfOrder } from "../../../game/orders.ts";
import { castRefusal, mustWait } from "../../../game/refusal.ts";
import { refusalDetail } from "../../../game/refusal-detail.ts";
import type { GameNode, GameRun } from "../../../game/run.ts";
import { NO_CHILDREN } from "../../../runtime/compile/definition.ts";
import type { CompiledNode } from "../../../runtime/engine/program.ts";
import { implicitTarget } from "../../aim.ts";
import { FOREVER } from "../../flow/idle.ts";
import { maySoonCast } from "../idle-cast.ts";
import { sendCast, statusOfCast } from "./list-casts.ts";
import { isPrepull } from "./prepull.ts";
import { busyReason, spellCastBy } from "./steps.ts";

interface State extends OrderState {
  /** The player's major cooldowns, the most urgent first, split by whether another row casts them. */
  cooldowns: { own: SpellInfo[]; ofRows: SpellInfo[] };
  /** They are worked out again after an edit. */
  listedFor: CompiledNode | null;
}

function addSpellsCast(node: GameNode, ids: Set<string>): Set<string> {
  const spell = spellCastBy(node);
  if (spell) ids.add(spell.id);
  if (!isPrepull(node)) for (const child of node.children) addSpellsCast(child, ids);
  return ids;
}

function cooldownsOf(node: GameNode<unknown, State>): State["cooldowns"] {
  const { state, compiled, run } = node;
  if (state.listedFor === compiled) return state.cooldowns;
  let root = node as GameNode;
  while (root.parent !== null) root = root.parent;
  const cast = addSpellsCast(root, new Set());
  const all = run.game.catalog.spells
    .filter(({ autocastPriority, available }) => autocastPriority !== undefined && available !== false)
    .sort((a, b) => (b.autocastPriority ?? 0) - (a.autocastPriority ?? 0));
  state.listedFor = compiled;
  state.cooldowns = { own: all.filter(({ id }) => !cast.has(id)), ofRows: all.filter(({ id }) => cast.has(id)) };
  return state.cooldowns;
}

/** Of those that can be cast and are wanted, the one whose cooldown ended first. The earlier in the list wins a tie. */
function longestReady(run: GameRun, spells: readonly SpellInfo[]): SpellInfo | null {
  const { game } = run;
  let best: SpellInfo | null = null;
  let bestSince = Number.POSITIVE_INFINITY;
  for (const spell of spells) {
    const state = game.frame.spells[spell.index];
    const since = state?.rechargesAt ?? 0;
    if (since >= bestSince || !state?.known || mustWait(game.frame, spell) || state.wanted === false) continue;
    if (castRefusal(game, spell, implicitTarget(run, spell)) !== null) continue;
    best = spell;
    bestSince = since;
  }
  return best;
}

function reasonOf(run: GameRun, spell: SpellInfo): string {
  const aim = implicitTarget(run, spell);
  const refusal = castRefusal(run.game, spell, aim);
  const isWanted = run.game.frame.spells[spell.index]?.wanted !== false;
  const detail = refusal && refusalDetail(run.game, spell, aim, refusal);
  return `${spell.name}: ${refusal ?? (isWanted ? "ready" : "not a good time")}${detail ? ` (${detail})` : ""}`;
}

function reasonsOf(run: GameRun, { own, ofRows }: State["cooldowns"]): string {
  return [...own.map((spell) => reasonOf(run, spell)), ...ofRows.map(({ name }) => `${name}: has its own row`)].join(
    "; ",
  );
}

export const useCooldowns = defineGameNode({
  type: "useCooldowns",
  title: "Use Other Cooldowns",
  category: "combat",
  icon: "zap",
  help: "While the player is free, casts a major cooldown that is ready and for which the game says that now is a good time: the one that has been ready longest, and of several the most urgent. It leaves out any that an enabled row casts, other than before the pull. Fails if there is none. Otherwise it behaves as Cast does.",
  children: NO_CHILDREN,
  needs: "spells",
  sentence: () => "Use other cooldowns",
  halt: (node) => cancelOrder(node),
  outcome: ({ state }) => outcomeOfOrder(state.order),
  state: (): State => ({ order: null, cooldowns: { own: [], ofRows: [] }, listedFor: null }),
  idleFor(node) {
    const { run } = node;
    if (node.running) return 0;
    if (busyReason(run.game.frame) !== null) return FOREVER;
    for (const spell of cooldownsOf(node).own) if (maySoonCast(run, spell, true)) return 0;
    return FOREVER;
  },
  tick(node) {
    if (node.running) return statusOfCast(node);
    const { run } = node;
    const cooldowns = cooldownsOf(node);
    const why = cooldowns.own.length === 0 ? "there are no other cooldowns" : busyReason(run.game.frame);
    const spell = why === null ? longestReady(run, cooldowns.own) : null;
    if (spell !== null) return sendCast(node, spell, implicitTarget(run, spell));
    return node.fail(why ?? "no cooldown is ready and wanted", node.traced ? reasonsOf(run, cooldowns) : "");
  },
});
