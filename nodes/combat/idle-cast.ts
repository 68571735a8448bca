import type { SpellInfo } from "../../game/catalog.ts";
import { castRefusal } from "../../game/refusal.ts";
import type { GameNode } from "../../game/run.ts";
import { implicitTarget } from "../aim.ts";
import { FOREVER } from "../flow/idle.ts";

/** Sets `isStarved` as a tick would. Returns the seconds for which the conditions above the node cannot change. */
function markStarved(node: GameNode): number {
  let seconds = FOREVER;
  let isWanted = true;
  for (let at: GameNode | null = node; at !== null && isWanted; at = at.parent) {
    const { when } = at.compiled;
    if (when === null || at.running) continue;
    seconds = Math.min(seconds, at.steadyFor("when"));
    isWanted = when(at.scope);
  }
  node.run.isStarved ||= isWanted && seconds > 0;
  return seconds;
}

/** For a node that would cast a spell on its usual target. A refusal lasts until something happens in the game. */
export function idleForSpell(node: GameNode, spell: SpellInfo): number {
  const refusal = castRefusal(node.run.game, spell, implicitTarget(node.run, spell));
  if (refusal === "cannot afford") return markStarved(node);
  return refusal === null ? 0 : FOREVER;
}
