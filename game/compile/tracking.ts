import { findNamed } from "../../runtime/named.ts";
import { errorAt, type Problem } from "../../runtime/problem.ts";
import { type Catalog, type SpellInfo, type TrackedSpell, unknownName } from "../catalog.ts";

/** What is assumed of a spell in other units' hands. */
export interface Tracking {
  spell: SpellInfo;
  cooldown: number;
  /** Left out, they are as many as the game gives the spell. */
  charges?: number;
  range: number;
  /** In lower case. Null when any class may have it. */
  classes: readonly string[] | null;
  interrupt: boolean;
  defensive: boolean;
}

/** For each spell of the catalog, in its order: what the game says, with the game's and then the graph's additions. */
export function trackSpells(catalog: Catalog, additions: readonly TrackedSpell[], problems: Problem[]): Tracking[] {
  const all = catalog.spells.map((spell): Tracking => {
    const { cooldown, range, classes, interrupt, defensive } = spell;
    return {
      spell,
      cooldown,
      range,
      classes: classes?.map((name) => name.toLowerCase()) ?? null,
      interrupt,
      defensive,
    };
  });
  const add = (addition: TrackedSpell): boolean => {
    const tracking = all[findNamed(catalog.spells, addition.spell)?.index ?? -1];
    if (tracking === undefined) return false;
    if (addition.as) tracking[addition.as] = true;
    if (addition.class) tracking.classes = [...(tracking.classes ?? []), addition.class.toLowerCase()];
    tracking.cooldown = addition.cooldown ?? tracking.cooldown;
    tracking.charges = addition.charges ?? tracking.charges;
    tracking.range = addition.range ?? tracking.range;
    return true;
  };
  for (const addition of catalog.tracked) add(addition);
  additions.forEach((addition, index) => {
    if (!add(addition))
      problems.push(errorAt(["tracked", index, "spell"], unknownName("spell", addition.spell, catalog.spells)));
  });
  return all;
}
