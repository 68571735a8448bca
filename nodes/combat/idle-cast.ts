import type { SpellInfo } from "../../game/catalog.ts";
import { canAfford, castRefusal, mustWait } from "../../game/refusal.ts";
import type { GameNode, GameRun } from "../../game/run.ts";
import { implicitTarget } from "../aim.ts";
import { FOREVER } from "../flow/idle.ts";
import { busyReason } from "./action-list/steps.ts";

/** Sets `isStarved` as a tick would, and notes for how long the conditions above the node keep it so. */
function markStarved(node: GameNode): void {
  const { run } = node;
  let seconds = FOREVER;
  let isWanted = true;
  for (let at: GameNode | null = node; at !== null && isWanted; at = at.parent) {
    const { when } = at.compiled;
    if (when === null || at.running) continue;
    seconds = Math.min(seconds, at.steadyFor("when"));
    isWanted = when(at.scope);
  }
  if (isWanted) run.starvationSteadyFor = run.isStarved ? Math.max(run.starvationSteadyFor, seconds) : seconds;
  else if (!run.isStarved) run.starvationSteadyFor = Math.min(run.starvationSteadyFor, seconds);
  run.isStarved ||= isWanted;
}

/** For a node that would cast a spell on its usual target. A refusal lasts until something happens in the game. */
export function idleForSpell(node: GameNode, spell: SpellInfo): number {
  const { run } = node;
  const { frame } = run.game;
  const state = frame.spells[spell.index];
  if (!state?.known || mustWait(frame, spell)) return FOREVER;
  // A shortage counts only while the player is free, and only once.
  const staysStarved = run.isStarved && run.starvationSteadyFor === FOREVER;
  if ((staysStarved || busyReason(frame) !== null) && !canAfford(frame, spell)) return FOREVER;
  const refusal = castRefusal(run.game, spell, implicitTarget(run, spell));
  if (refusal === null || state.changesWithTime) return 0;
  if (refusal === "cannot afford") markStarved(node);
  return FOREVER;
}

/** Whether a spell can be cast now, or might be with nothing happening in the game before that. */
export function maySoonCast(run: GameRun, spell: SpellInfo, onlyIfWanted = false): boolean {
  const { frame } = run.game;
  const state = frame.spells[spell.index];
  if (!state?.known || mustWait(frame, spell) || !canAfford(frame, spell)) return false;
  if (state.changesWithTime) return true;
  return !(onlyIfWanted && state.wanted === false) && castRefusal(run.game, spell, implicitTarget(run, spell)) === null;
}
