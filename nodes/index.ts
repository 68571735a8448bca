import { createLibrary } from "../runtime/compile/definition.ts";
import { combatEntries, combatNodes, combatObservers } from "./combat/index.ts";
import { taggedRosters } from "./combat/vocabulary/rosters.ts";
import { eventEntries, eventNodes } from "./events/index.ts";
import { combatObserver } from "./events/topics.ts";
import { flowEntries, flowNodes } from "./flow/index.ts";
import { lootEntries, lootNodes } from "./loot/index.ts";
import { reopeningObserver } from "./loot/sorting.ts";
import { moveTo } from "./navigation/move-to.ts";
import { pauseMovement } from "./navigation/pause-movement.ts";
import { overlayNodes } from "./overlay/index.ts";
import { overlayObserver } from "./overlay/marks.ts";

/** Every node type and every name of the vocabulary. */
export const library = createLibrary(
  [...combatNodes, ...eventNodes, ...lootNodes, moveTo, pauseMovement, ...overlayNodes, ...flowNodes],
  [...combatEntries, ...eventEntries, ...lootEntries, ...flowEntries],
  { entriesFor: taggedRosters, observers: [...combatObservers, combatObserver, reopeningObserver, overlayObserver] },
);
