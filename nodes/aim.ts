import type { Castable } from "../game/catalog.ts";
import type { Unit } from "../game/frame.ts";
import { defaultTarget } from "../game/refusal.ts";
import type { GameRun } from "../game/run.ts";
import { stanceOf } from "../game/sides.ts";

/**
 * Where a spell or an item goes when its node names no unit: to the unit that a button above it was pressed on,
 * if it is meant for that side, and otherwise to the target, counting a change that has had no answer yet.
 */
export function implicitTarget(run: GameRun, what: Castable): Unit | null {
  const { game, chosen, retargeting } = run;
  if (what.target === "self") return game.frame.player;
  const isForFriend = what.target === "friend";
  if (chosen !== null && (stanceOf(game.frame.player, chosen) === "friend") === isForFriend) return run.current(chosen);
  return retargeting?.order.state === "running" && !isForFriend
    ? run.current(retargeting.unit)
    : defaultTarget(game, what);
}

/** Left out, it means `implicitTarget`. */
export const TARGET_PARAM = {
  kind: "expression",
  type: "place",
  label: "On",
  optional: true,
  advanced: true,
  placeholder: "the usual target",
} as const;
