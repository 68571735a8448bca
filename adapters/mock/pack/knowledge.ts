import type { AuraType } from "./aura.ts";
import { Reach } from "./reach.ts";
import type { Perk, Rulebook } from "./rulebook.ts";
import type { SpellType } from "./spell.ts";
import type { UnitType } from "./unit.ts";

type Rules = Omit<Rulebook, "catalog">;

/** The character's race, talents and options. */
export const perksOf = ({ chosen }: Rules): Perk[] => [...chosen.race, ...chosen.talents, ...chosen.options];

export const isListed = ({ spells }: UnitType, { family, listedOnly }: SpellType) =>
  spells?.includes(family) ?? !listedOnly;

/** A spell that some talent, race or option grants is known with one of those, and never without. */
export function knows({ granted }: Rules, perks: readonly Perk[], spell: SpellType, listed: boolean): boolean {
  if (spell.triggered) return false;
  return granted.has(spell.family) ? perks.some(({ spells }) => spells.includes(spell.family)) : listed;
}

/** The spells that the character knows, and the auras that it can come to have or to put on others. */
export function availableTo(rules: Rules): { spells: Set<SpellType>; auras: ReadonlySet<AuraType> } {
  const perks = perksOf(rules);
  const { player } = rules;
  const isKnown = (spell: SpellType) => knows(rules, perks, spell, isListed(player, spell));
  const spells = new Set([...rules.spells.values()].filter(isKnown));
  const reach = new Reach(rules);
  reach.addUnit(player);
  for (const { id } of spells) reach.addSpell(id);
  for (const { passive, auras } of perks) {
    reach.addAura(passive);
    reach.addAuras(auras);
  }
  for (const { maintains, pet } of rules.chosen.options) {
    reach.addAuras(maintains);
    reach.addUnit(reach.unitNamed(pet));
  }
  return { spells, auras: reach.follow() };
}
