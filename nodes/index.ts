import type { GameLibrary } from "../game/compile/environment.ts";
import { createLibrary } from "../runtime/compile/library.ts";
import { DEFAULT_RECOVERY } from "../runtime/graph/graph.ts";
import { combatEntries, combatNodes, combatObservers } from "./combat/index.ts";
import { taggedUnitLists } from "./combat/vocabulary/unit-lists.ts";
import { deathEntries, deathNodes } from "./death/index.ts";
import { encounterEntries, encounterNodes } from "./encounter/index.ts";
import { eventEntries, eventNodes } from "./events/index.ts";
import { combatObserver } from "./events/topics.ts";
import { flowEntries, flowNodes } from "./flow/index.ts";
import { gameAction, gameCondition } from "./game-calls.ts";
import { lootEntries, lootNodes } from "./loot/index.ts";
import { lootObserver } from "./loot/observer.ts";
import { DEFAULT_RECOVERY_TREE } from "./navigation/default-recovery.ts";
import { routeEntry } from "./navigation/entries.ts";
import { navigationNodes, navigationObservers, travelEntries } from "./navigation/index.ts";
import { overlayNodes } from "./overlay/index.ts";
import { overlayObserver } from "./overlay/marks.ts";
import { entriesOfGame } from "./own-terms.ts";

const gameNodes = [
  combatNodes,
  eventNodes,
  lootNodes,
  navigationNodes,
  deathNodes,
  overlayNodes,
  encounterNodes,
].flat();
// Completion offers names in this order. The game's `event.type` and `event.name` replace the plain ones.
const entries = [
  combatEntries,
  eventEntries,
  lootEntries,
  travelEntries,
  deathEntries,
  encounterEntries,
  flowEntries,
  eventEntries,
];

/** Every node type and every name of the vocabulary. */
export const library: GameLibrary = {
  ...createLibrary([...flowNodes, ...gameNodes, gameAction, gameCondition], entries.flat()),
  entriesFor: (catalog, routes) => [...taggedUnitLists(catalog), ...entriesOfGame(catalog), routeEntry(routes)],
  trees: { [DEFAULT_RECOVERY]: DEFAULT_RECOVERY_TREE },
  observers: [...combatObservers, ...navigationObservers, combatObserver, lootObserver, overlayObserver],
};
