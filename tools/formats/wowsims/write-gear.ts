import type * as z from "zod";
import type { Graph } from "../../../runtime/graph/graph.ts";
import { capitalised } from "../../../runtime/wording.ts";
import { omitEmpty } from "../converting/import-context.ts";
import { type Character, WEAPON_HANDS, type Weapon, type WeaponHand } from "./class-pack.ts";
import { databaseSchema, NO_DATABASE, withEntries } from "./database.ts";
import { enumName } from "./facts.ts";
import { equipmentSchema, type Gear, gearOf, HAND_SLOTS } from "./gear.ts";
import type { Fields } from "./ids.ts";
import { keptValue } from "./kept.ts";
import { withoutDefaults } from "./kept-player.ts";
import { roundFloat } from "./stats.ts";

/** No item of the game has an id this high. */
const FIRST_PLAIN_ID = 9_000_000;
const NOTHING_WORN = { id: 0, enchant: 0, randomSuffix: 0 };

type Lists = z.infer<typeof databaseSchema>;

export interface WrittenGear {
  equipment: Fields;
  database: Fields;
  /** What the equipment comes to. */
  gear: Gear;
  /** What is to be added to the DPS of each hand's weapon. */
  bonusDps: number[];
}

const rangeOf = ({ damage }: Weapon) => (typeof damage === "number" ? [damage, damage] : damage) as [number, number];

/** Undefined unless the two differ by that alone. */
function bonusDpsOf(wanted: Weapon | undefined, worn: Weapon | undefined): number | undefined {
  if (wanted === undefined || worn === undefined) return wanted === worn ? 0 : undefined;
  const [[min, max], [wornLeast, wornMost]] = [rangeOf(wanted), rangeOf(worn)];
  const isSameKind = wanted.every === worn.every && String(wanted.tags ?? []) === String(worn.tags ?? []);
  return isSameKind && Math.abs(max - wornMost - (min - wornLeast)) < 1e-6 ? (min - wornLeast) / worn.every : undefined;
}

function plainWeapon(weapon: Weapon, hand: WeaponHand): Fields {
  const { name = "Weapon", every, tags = [] } = weapon;
  const family = hand === "ranged" ? "RangedWeaponType" : "WeaponType";
  const kind = tags.map((tag) => enumName(family, family + capitalised(tag))).find(Boolean);
  const handType = `HandType${tags.includes("twoHanded") ? "TwoHand" : hand === "mainHand" ? "MainHand" : "OffHand"}`;
  const [weaponDamageMin, weaponDamageMax] = rangeOf(weapon);
  const type =
    hand === "ranged"
      ? { type: "ItemTypeRanged", rangedWeaponType: kind }
      : { type: "ItemTypeWeapon", weaponType: kind, handType };
  return { name, ...type, weaponDamageMin, weaponDamageMax, weaponSpeed: every };
}

const PLAIN_SHIELD = {
  name: "Shield",
  type: "ItemTypeWeapon",
  weaponType: "WeaponTypeShield",
  handType: "HandTypeOffHand",
};

/** The gear that a character was imported with, with a plain item for each weapon that has been changed since. */
export function writeGear({ weapons = {} }: Character, hasShield: boolean, graph: Graph): WrittenGear {
  const worn = equipmentSchema.safeParse(keptValue(graph, "equipment")).data?.items ?? [];
  const lists: Lists = databaseSchema.safeParse(keptValue(graph, "database")).data ?? databaseSchema.parse({});
  const resolve = () => gearOf(worn, withEntries(NO_DATABASE, lists));
  const before = resolve();
  const hadShield = before.effects.some(({ ids }) => ids.includes("shield"));
  const bonusDps = WEAPON_HANDS.map((hand) => {
    const weapon = weapons[hand];
    const bonus = bonusDpsOf(weapon, before.weapons[hand]);
    const isShieldSlot = hand === "offHand" && weapon === undefined;
    if (bonus !== undefined && (!isShieldSlot || hadShield === hasShield)) return bonus;
    const place = before.held[hand] ?? Math.max(HAND_SLOTS[hand], worn[HAND_SLOTS[hand]]?.id ? worn.length : 0);
    const item = weapon ? plainWeapon(weapon, hand) : isShieldSlot && hasShield ? PLAIN_SHIELD : undefined;
    const id = FIRST_PLAIN_ID + HAND_SLOTS[hand];
    while (worn.length <= place) worn.push(NOTHING_WORN);
    worn[place] = item ? { ...(worn[place] ?? NOTHING_WORN), id, randomSuffix: 0 } : NOTHING_WORN;
    lists.items = [
      ...lists.items.filter((one) => one.id !== id),
      ...databaseSchema.parse({ items: item ? [{ id, ...item }] : [] }).items,
    ];
    return 0;
  });
  const database = omitEmpty({
    items: lists.items.filter((item) => worn.some(({ id }) => id === item.id)).map(withoutDefaults),
    enchants: lists.enchants.map(({ effectId, stats }) => withoutDefaults({ effectId, stats })),
    randomSuffixes: lists.randomSuffixes.map(withoutDefaults),
  });
  return {
    equipment: { items: worn.map(withoutDefaults) },
    database,
    gear: resolve(),
    bonusDps: bonusDps.map(roundFloat),
  };
}
