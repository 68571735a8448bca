/** A spell or an aura. */
interface Offered {
  name: string;
  available?: boolean;
}

export const isLowerRank = ({ name }: Offered) => / \(Rank \d+\)$/.test(name);

const GROUPS = ["The character has", "With other talents, options or race", "Lower ranks"];

const placeOf = (item: Offered) => (isLowerRank(item) ? 2 : Number(item.available === false));

/** What the character has comes first, and lower ranks last. */
export const inOfferOrder = <T extends Offered>(list: readonly T[]) => list.toSorted((a, b) => placeOf(a) - placeOf(b));

/** Its heading in a picker. A game that does not tell what a character has gets no headings. */
export const offerGroupOf = (item: Offered) => (item.available === undefined ? undefined : GROUPS[placeOf(item)]);
