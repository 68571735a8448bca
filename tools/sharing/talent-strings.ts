import type { Graph } from "../../runtime/graph/graph.ts";
import { ranksOfTalentString, talentStringOf } from "../formats/wowsims/talent-string.ts";
import { talentsOf } from "./class-packs.ts";

/** The ranks by name that a talent string, or a talent calculator's address, gives. Throws an `InputError` if it does not fit. */
export const readTalentString = (pack: Graph["pack"], text: string) => ranksOfTalentString(talentsOf(pack), text);

export const writeTalentString = (pack: Graph["pack"], ranks: Readonly<Record<string, number>>) =>
  talentStringOf(talentsOf(pack), ranks);
