import { centreDistance } from "../../game/geometry.ts";
import type { GameObserver, GameRun } from "../../game/run.ts";
import { navigationOf } from "../navigation/state.ts";
import { CORPSES, countFailedWalk, holdsLoot, reviewRecords } from "./giving-up.ts";
import { collectAnswers } from "./requests.ts";
import { LEFT } from "./sorting.ts";

/** The failures of travel that are about the way there, not about the character or another node. */
const NO_WAY = ["unreachable", "max_stuck_exceeded", "max_repath_exceeded", "server_timeout"];

/** Whichever node it was that could not get to a corpse, the tree would send it there again and again. */
function onTravelFailed(run: GameRun, reason: string): void {
  const { destination } = navigationOf(run);
  const { units, things } = run.game.frame;
  for (const unit of [...units, ...things])
    if (holdsLoot(unit) && destination !== null && centreDistance(unit.position, destination) === 0)
      countFailedWalk(run, unit, reason);
}

export const lootObserver: GameObserver = {
  isNeededBy: (used) => "category" in used && used.category === "loot" && !("needs" in used && used.needs === "items"),
  onFrame(run) {
    collectAnswers(run);
    reviewRecords(run);
  },
  onEvent(run, event) {
    const { type, targetId } = event;
    if (event.type === "signal" && event.topic === "nav.failed" && NO_WAY.includes(event.name))
      onTravelFailed(run, event.name);
    if (targetId === null) return;
    // Opening a corpse again gives the rules another look at what was left. A unit that dies again is a new corpse.
    if (type === "interact" || type === "death") run.memory.of(LEFT).delete(targetId);
    if (type === "death") run.memory.of(CORPSES).delete(targetId);
  },
};
