import type { GameObserver } from "../../../game/run.ts";
import type { MemoryKey } from "../../../runtime/engine/memory.ts";
import { numeric } from "./shorthand.ts";

const DEALT: MemoryKey<number> = { name: "damageDealt", perUnit: true, common: true };

export const damageObserver: GameObserver = {
  common: true,
  isNeededBy: (used) => "name" in used && used.name === "damageDealt",
  onEvent({ game, memory }, event) {
    if (event.type !== "damage" || event.time < 0) return;
    const id = game.unit(event.sourceId)?.ownerId ?? event.sourceId;
    const dealt = memory.of(DEALT);
    if (id !== event.targetId) dealt.set(id, (dealt.get(id) ?? 0) + event.amount);
  },
};

export const damageDealt = numeric(
  "damageDealt",
  "The damage that it and its pets have been seen to deal to others.",
  "player.damageDealt > 0 && healer.damageDealt == 0",
  ({ id }, { run }) => run.memory.of(DEALT).get(id) ?? 0,
);
