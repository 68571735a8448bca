/** The packs' name for each of wowsims' stats, in its order. */
export const STATS = [
  "strength agility stamina intellect spirit spellPower arcanePower firePower frostPower holyPower naturePower",
  "shadowPower mp5 spellHit spellCrit spellHaste spellPenetration attackPower meleeHit meleeCrit meleeHaste",
  "armorPenetration expertise mana energy rage armor rangedAttackPower defense block blockValue dodge parry",
  "resilience health arcaneResistance fireResistance frostResistance natureResistance shadowResistance armor",
  "healingPower spellPower feralAttackPower",
].flatMap((line) => line.split(" "));

/** A pack need not have these, since they change no damage while nothing attacks the player. */
export const HARMLESS_STATS =
  "defense block blockValue dodge parry resilience healingPower feralAttackPower energy rage".split(" ");

const skills = (kinds: string) => kinds.split(" ").map((kind) => `${kind}Skill`);

/** The same for an item's `weaponSkills`. */
export const WEAPON_SKILLS = [
  "",
  ...skills(
    "axe sword mace dagger fist twoHandedAxe twoHandedSword twoHandedMace polearm staff thrown bow crossbow gun",
  ),
];

/** The same for the pseudo-stats that wowsims reads. The first three add to the DPS of a weapon. */
export const PSEUDO_STATS = [
  ...Array<string>(6).fill(""),
  ...skills(
    "fist dagger sword mace axe twoHandedSword twoHandedMace twoHandedAxe polearm staff bow crossbow gun thrown",
  ),
  ...Array<string>(10).fill(""),
  "physicalDamage",
  ...Array<string>(4).fill(""),
];

/** Removes floating-point noise, as in 0.1 + 0.2. */
export const roundFloat = (value: number) => Number(value.toPrecision(12));

export type Stats = Map<string, number>;

export function addStats(sum: Stats, names: readonly string[], amounts: readonly number[]): Stats {
  for (const [index, name] of names.entries()) {
    const amount = amounts[index];
    if (name && amount) sum.set(name, roundFloat((sum.get(name) ?? 0) + amount));
  }
  return sum;
}

/** A name that `names` has twice gets its amount at the first place. */
export const amountsOf = (names: readonly string[], stats: Stats) =>
  names.map((name, index) => (names.indexOf(name) === index ? (stats.get(name) ?? 0) : 0));
