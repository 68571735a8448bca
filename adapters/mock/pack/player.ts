import { HANDS } from "../../../game/frame.ts";
import type { Character } from "./character.ts";
import { type UnitType, unit as unitSchema, WEAPON_KEYS } from "./unit.ts";

/** A class's unit with a character's gear. It takes up only the weapons that it has an attack or a plain swing for. */
export function equipped<T extends UnitType>(type: T, { stats, weapons }: Character): T {
  const unit = { ...type, baseStats: { ...type.baseStats } };
  for (const [name, amount] of Object.entries(stats)) unit.baseStats[name] = (unit.baseStats[name] ?? 0) + amount;
  for (const hand of HANDS) {
    const key = WEAPON_KEYS[hand];
    const weapon = hand === "wand" ? undefined : weapons[hand];
    if (weapon === undefined || (type.attacks[hand] === undefined && type[key] === undefined)) continue;
    const { damage, every, tags } = weapon;
    Object.assign(unit, { [key]: unitSchema.shape[key].parse({ ...type[key], damage, every, tags }) });
  }
  return unit;
}
