import type * as z from "zod";
import { referencesIn } from "../../../game/graph/references.ts";
import { findNamed } from "../../../runtime/named.ts";
import { idOf, type PackNames, type Unidentified } from "./names.ts";

export interface Rank<T> {
  /** A copy, with the id and the name of this rank. */
  type: T & { id: string; family: string };
  rank: number;
}

/** Only these references name one rank. Any other, such as a filter, means them all. */
const RANKED_KEYS: unknown[] = ["aura", "spell", "channels", "nextSwing"];

/**
 * One copy of a spell or an aura for each of its ranks. Where it refers to something with as many ranks, each rank
 * refers to the same rank of that. Its references must be ids.
 */
export function ranksOf<T extends Unidentified>(schema: z.ZodType, written: T, named: PackNames): Rank<T>[] {
  const family = idOf(written);
  const ids = written.ranks ?? [family];
  return ids.map((id, index) => {
    const rank = index + 1;
    const name = rank === ids.length ? written.name : `${written.name} (Rank ${rank})`;
    const type = { ...structuredClone(written), id: String(id), name, family };
    for (const reference of rank < ids.length ? referencesIn(schema, type) : []) {
      if (reference.kind !== "spell" && reference.kind !== "aura") continue;
      const { ranks }: Partial<Unidentified> = findNamed(named[reference.kind], reference.name) ?? {};
      if (ranks?.length === ids.length && RANKED_KEYS.includes(reference.path.at(-1)))
        reference.replace(String(ranks[index]));
    }
    return { type, rank };
  });
}
