import type { AuraType } from "./aura.ts";
import { Reachability } from "./reachability.ts";
import type { Rulebook, Trait } from "./rulebook.ts";
import type { SpellType } from "./spell.ts";
import type { UnitType } from "./unit.ts";

type Rules = Omit<Rulebook, "catalog">;

/** The character's race, talents and options. */
export const traitsOf = ({ chosen }: Rules): Trait[] => [...chosen.race, ...chosen.talents, ...chosen.options];

export const isListed = ({ spells }: UnitType, { family, listedOnly }: SpellType) =>
  spells?.includes(family) ?? !listedOnly;

/** A spell that some talent, race or option grants is known with one of those, and never without. */
export function knows({ granted }: Rules, traits: readonly Trait[], spell: SpellType, listed: boolean): boolean {
  if (spell.triggered) return false;
  return granted.has(spell.family) ? traits.some(({ spells }) => spells.includes(spell.family)) : listed;
}

/** The spells that the character knows, and the auras that it can come to have or to put on others. */
export function availableTo(rules: Rules): { spells: Set<SpellType>; auras: ReadonlySet<AuraType> } {
  const traits = traitsOf(rules);
  const { player } = rules;
  const isKnown = (spell: SpellType) => knows(rules, traits, spell, isListed(player, spell));
  const spells = new Set([...rules.spells.values()].filter(isKnown));
  const reach = new Reachability(rules);
  reach.addUnit(player);
  reach.addAuras([rules.rules.death.sickness]);
  for (const { id } of spells) reach.addSpell(id);
  for (const { passive, auras } of traits) {
    reach.addAura(passive);
    reach.addAuras(auras);
  }
  for (const { maintains, pet } of rules.chosen.options) {
    reach.addAuras(maintains);
    reach.addUnit(reach.unitNamed(pet));
  }
  return { spells, auras: reach.follow() };
}
