import { unknownName } from "../../../game/catalog.ts";
import { findNamed, type Named } from "../../../runtime/named.ts";
import { errorAt, type Path, type Problem, warningAt } from "../../../runtime/problem.ts";
import { type Character, character as characterSchema } from "./character.ts";
import { type PackNames, withIds } from "./names.ts";
import type { Pack } from "./pack.ts";

/** The character that a pack is linked for, with the rank of each talent and option that it has, by id. */
export interface Choices {
  character: Character;
  talent: Map<string, number>;
  option: Map<string, number>;
}

type Ranked = Named & { maxRank: number };

function ranksOf(kind: string, list: Ranked[], given: Record<string, number>, at: Path, problems: Problem[]) {
  const ranks = new Map<string, number>();
  for (const [name, rank] of Object.entries(given)) {
    const found = findNamed(list, name);
    if (found === undefined) problems.push(errorAt([...at, name], unknownName(kind, name, list)));
    else if (rank > found.maxRank)
      problems.push(errorAt([...at, name], `${found.name} goes up to ${found.maxRank}, but this is ${rank}.`));
    else if (rank > 0) ranks.set(found.id, rank);
  }
  return ranks;
}

function slotClashes(options: (Named & { slot?: string })[], at: Path): Problem[] {
  const holders = new Map<string, string>();
  return options.flatMap(({ name, slot }) => {
    if (slot === undefined) return [];
    const holder = holders.get(slot);
    holders.set(slot, name);
    return holder ? [warningAt(at, `${holder} and ${name} are both for ${slot}. A real character has only one.`)] : [];
  });
}

export function unknownStats(stats: object, named: PackNames, at: Path): Problem[] {
  return Object.keys(stats)
    .filter((name) => !named.stat.some((stat) => stat.name === name))
    .map((name) => errorAt([...at, name], unknownName("stat", name, named.stat)));
}

export function choicesOf(pack: Pack, named: PackNames, problems: Problem[]): Choices {
  const character = pack.character ?? pack.presets[0]?.character ?? characterSchema.parse({});
  const at = pack.character ? ["character"] : ["presets", 0, "character"];
  const options = withIds(pack.options);
  const talent = ranksOf("talent", withIds(pack.talents), character.talents, [...at, "talents"], problems);
  const option = ranksOf("option", options, character.options, [...at, "options"], problems);
  const chosen = options.filter(({ id }) => option.has(id));
  problems.push(...slotClashes(chosen, [...at, "options"]), ...unknownStats(character.stats, named, [...at, "stats"]));
  return { character, talent, option };
}
