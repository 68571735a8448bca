import type { SpellInfo } from "../../../game/catalog.ts";
import { defineGameNode } from "../../../game/define.ts";
import { cooldownOf } from "../../../game/refusal.ts";
import type { GameNode } from "../../../game/run.ts";
import { rounded } from "../../../runtime/wording.ts";
import { goingOnWhile } from "../../flow/after-child.ts";
import { FOREVER } from "../../flow/idle.ts";
import { busyReason, isUnknownStep, spellCastBy } from "./steps.ts";

function firstOnCooldown(node: GameNode): SpellInfo | undefined {
  const { spells, time } = node.run.game.frame;
  const spell = spellCastBy(node);
  if (spell && spells[spell.index]?.known && cooldownOf(spells[spell.index], time) > 0) return spell;
  for (const child of node.children) {
    const found = firstOnCooldown(child);
    if (found) return found;
  }
  return undefined;
}

export const strictSequence = defineGameNode({
  type: "strictSequence",
  title: "Strict Sequence",
  category: "combat",
  icon: "list-checks",
  help: "Runs its steps one straight after the other, and succeeds after the last. It starts only if the player is free, no step's spell is on cooldown and the first step works. It fails if a later step does not work once the player is free. It leaves out spells that the player does not know. In an Action List no other row breaks in.",
  children: { min: 1, max: Number.POSITIVE_INFINITY },
  childPolicy: "all in order",
  needs: "spells",
  sentence: () => "All in a row, if all are ready",
  idleFor(node) {
    if (node.running) return 0;
    if (busyReason(node.run.game.frame) !== null || firstOnCooldown(node as GameNode)) return FOREVER;
    return node.children.find((step) => !isUnknownStep(step))?.idleFor() ?? FOREVER;
  },
  tick(node) {
    const { children, run } = node;
    const { frame } = run.game;
    if (!node.running) {
      const why = busyReason(frame);
      if (why !== null) return node.fail(why);
      const spell = firstOnCooldown(node as GameNode);
      if (spell) {
        const left = cooldownOf(frame.spells[spell.index], frame.time);
        return node.fail("a step is on cooldown", node.traced ? `${spell.name}, ${rounded(left)} s left` : "");
      }
      node.cursor = 0;
    }
    const { commands } = run;
    let hasBegun = node.running;
    for (let step = children[node.cursor]; step !== undefined; step = children[++node.cursor]) {
      if (isUnknownStep(step)) continue;
      const status = step.tick();
      if (status === "running") return status;
      // Having acted in this tick, it gives up only in the next, so that no lower row gets in before the higher ones.
      const mayWait = hasBegun && (busyReason(frame) !== null || run.commands !== commands);
      if (status === "failure") return mayWait ? node.wait("its next step") : status;
      hasBegun = true;
    }
    return hasBegun ? "success" : node.fail("none of its spells is known");
  },
  afterChild: goingOnWhile("success"),
});
