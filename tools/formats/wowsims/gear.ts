import type * as z from "zod";
import type { Weapon, WeaponHand } from "./class-pack.ts";
import type { Database, Item } from "./database.ts";
import { FACTS, type ItemSet } from "./facts.ts";
import { integer, listOf, message } from "./schemas.ts";
import { addStats, STATS, type Stats, WEAPON_SKILLS } from "./stats.ts";

const worn = message({ id: integer(), enchant: integer(), randomSuffix: integer() });
export const equipmentSchema = message({ items: listOf(worn) });
export type Worn = z.infer<typeof worn>;

/** The hands, by their places in a full list of equipment. */
export const HAND_SLOTS: Readonly<Record<WeaponHand, number>> = { mainHand: 14, offHand: 15, ranged: 16 };

/** An effect of gear, which a pack may have an option for. */
export interface GearEffect {
  /** The ids that the option may have, the most exact first. */
  ids: string[];
  rank: number;
  /** What to call it if there is no option. Undefined if wowsims has no effect for it either. */
  words: string | undefined;
}

export interface Gear {
  stats: Stats;
  weapons: Partial<Record<WeaponHand, Weapon>>;
  /** The place in the equipment of what each hand holds. */
  held: Partial<Record<WeaponHand, number>>;
  effects: GearEffect[];
  /** What the database lacks, such as "item 12640". */
  missing: string[];
}

/** wowsims goes by an item's type, not by its place in the list. */
function handOf(item: Item | undefined, place: number, held: Gear["held"]): WeaponHand | undefined {
  if (item === undefined) return (Object.keys(HAND_SLOTS) as WeaponHand[]).find((hand) => HAND_SLOTS[hand] === place);
  if (item.type === "ItemTypeRanged") return "ranged";
  if (item.type !== "ItemTypeWeapon") return undefined;
  if (item.weaponType === "WeaponTypeShield" || item.handType === "HandTypeOffHand") return "offHand";
  return held.mainHand !== undefined && item.handType === "HandTypeOneHand" ? "offHand" : "mainHand";
}

function weaponOf(item: Item): Weapon | undefined {
  const type = item.type === "ItemTypeRanged" ? item.rangedWeaponType : item.weaponType;
  const kind = type.replace(/^\w*WeaponType/, "").toLowerCase();
  if (item.weaponSpeed === 0 || kind === "shield" || kind === "offhand" || kind === "wand") return undefined;
  return {
    ...(item.name !== "" && { name: item.name }),
    damage: [item.weaponDamageMin, item.weaponDamageMax],
    every: item.weaponSpeed,
    tags: [...(kind === "unknown" ? [] : [kind]), ...(item.handType === "HandTypeTwoHand" ? ["twoHanded"] : [])],
  };
}

function setOf({ setId, setName }: Item): ItemSet | undefined {
  if (setName === "") return undefined;
  const byName = () => FACTS.sets.find(({ name, otherName }) => name === setName || otherName === setName);
  return FACTS.sets.find(({ id }) => id === setId) ?? byName();
}

function effectOf(id: string, hand: WeaponHand | undefined, words: string | undefined): GearEffect {
  return { ids: hand ? [`${id}:${hand}`, id] : [id], rank: 1, words };
}

export function gearOf(equipment: readonly Worn[], { items, enchants, suffixes }: Database): Gear {
  const gear: Gear = { stats: new Map(), weapons: {}, held: {}, effects: [], missing: [] };
  const { stats, effects, missing } = gear;
  const pieces = new Map<ItemSet, number>();
  for (const [place, { id, enchant: effectId, randomSuffix }] of equipment.entries()) {
    if (id === 0) continue;
    const [item, enchant, suffix] = [items.get(id), enchants.get(effectId), suffixes.get(randomSuffix)];
    const hand = handOf(item, place, gear.held);
    if (hand) gear.held[hand] = place;
    if (!item) missing.push(`item ${id}`);
    if (effectId !== 0 && !enchant) missing.push(`enchant ${effectId}`);
    if (randomSuffix !== 0 && !suffix) missing.push(`suffix ${randomSuffix}`);
    for (const part of [item, enchant, suffix]) addStats(stats, STATS, part?.stats ?? []);

    const itemName = item?.name || `item ${id}`;
    effects.push(
      effectOf(`item:${id}`, hand, FACTS.itemsWithEffects.includes(id) ? `The effect of ${itemName}` : undefined),
    );
    const enchantWords = `The effect of ${enchant?.name || `enchant ${effectId}`} on ${itemName}`;
    if (effectId !== 0)
      effects.push(
        effectOf(`enchant:${effectId}`, hand, FACTS.enchantsWithEffects.includes(effectId) ? enchantWords : undefined),
      );
    if (!item) continue;

    addStats(stats, WEAPON_SKILLS, item.weaponSkills);
    addStats(stats, ["physicalDamage"], [item.bonusPhysicalDamage]);
    const weapon = weaponOf(item);
    if (item.weaponDamageMax > 0 && item.weaponSpeed === 0) missing.push(`the speed of ${itemName}`);
    if (hand && weapon) gear.weapons[hand] = weapon;
    if (item.weaponType === "WeaponTypeShield") effects.push(effectOf("shield", undefined, undefined));
    const set = setOf(item);
    if (set) pieces.set(set, (pieces.get(set) ?? 0) + 1);
  }
  for (const [set, count] of pieces)
    if (count >= set.pieces)
      effects.push({ ids: [`set:${set.name}`], rank: count, words: `The bonus for ${count} pieces of ${set.name}` });
  return gear;
}
