import { isLowerRank } from "../checking/availability.ts";
import type { Scene } from "./scene.ts";

/** The player's spells that have a cooldown, without lower ranks. `left` is the seconds until the next charge. */
export function cooldownsOf({ catalog, frame }: Pick<Scene, "catalog" | "frame">) {
  return catalog.spells.flatMap(({ id, name, index }) => {
    const spell = frame.spells[index];
    if (!spell?.known || spell.rechargeTime === 0 || isLowerRank({ name })) return [];
    return { id, name, spell, left: spell.charges < spell.maxCharges ? spell.rechargesAt - frame.time : 0 };
  });
}
