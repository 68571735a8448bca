import { GAME_TOPICS } from "../../game/events.ts";
import { PRESSED } from "../../game/host/input.ts";
import type { GameObserver } from "../../game/run.ts";
import { SQUAD_TOPICS } from "../../game/squad.ts";
import { THREAT_TOPICS } from "../../game/threat.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import { ENCOUNTER_TOPICS } from "../encounter/progress.ts";
import { GAVE_UP } from "../loot/giving-up.ts";
import { NAV_TOPICS } from "../navigation/state.ts";
import { SET_TOPICS } from "./keep-set.ts";

export const TOPICS = [
  ...GAME_TOPICS,
  "combat.start",
  "combat.end",
  PRESSED,
  GAVE_UP,
  ...NAV_TOPICS,
  ...ENCOUNTER_TOPICS,
  ...SQUAD_TOPICS,
  ...THREAT_TOPICS,
  ...SET_TOPICS,
];

const groupsOf = (topic: string) =>
  topic.split(".").map((_, depth, parts) => [...parts.slice(0, depth), "*"].join("."));

/** Every topic, and every pattern that matches some. */
export const PATTERNS = [...new Set(TOPICS.flatMap((topic) => [topic, ...groupsOf(topic)]))].sort();

/** Has an entry while the player is in combat. */
const COMBAT: MemoryKey<true> = { name: "combat" };

export const combatObserver: GameObserver = {
  isNeededBy: (used) => "onEvent" in used,
  emits: ["combat.start", "combat.end"],
  onFrame(run) {
    const { combat, id } = run.game.frame.player;
    const known = run.memory.of(COMBAT);
    if (combat === known.size > 0) return;
    if (combat) known.set(id, true);
    else known.clear();
    run.signal(combat ? "combat.start" : "combat.end");
  },
};
