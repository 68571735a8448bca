/** A spell or an aura. */
interface SpellOrAura {
  name: string;
  available?: boolean;
}

export const isLowerRank = ({ name }: SpellOrAura) => / \(Rank \d+\)$/.test(name);

const GROUPS = ["The character has", "With other talents, options or race", "Lower ranks"];

const placeOf = (item: SpellOrAura) => (isLowerRank(item) ? 2 : Number(item.available === false));

/** What the character has comes first, and lower ranks last. */
export const sortByAvailability = <T extends SpellOrAura>(list: readonly T[]) =>
  list.toSorted((a, b) => placeOf(a) - placeOf(b));

/** Its heading in a picker. A game that does not tell what a character has gets no headings. */
export const availabilityGroupOf = (item: SpellOrAura) =>
  item.available === undefined ? undefined : GROUPS[placeOf(item)];
