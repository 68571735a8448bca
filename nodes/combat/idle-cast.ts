import type { SpellInfo } from "../../game/catalog.ts";
import { castRefusal } from "../../game/refusal.ts";
import type { GameNode } from "../../game/run.ts";
import { implicitTarget } from "../aim.ts";
import { FOREVER } from "../flow/idle.ts";

/** A tick would note a wanted spell that cannot be paid for. So this does, for as long as it stays wanted or not. */
function noteShortage(node: GameNode): number {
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
  if (refusal === "cannot afford") return noteShortage(node);
  return refusal === null ? 0 : FOREVER;
}
