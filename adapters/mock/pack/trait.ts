import * as z from "zod";
import { refersTo } from "../../../game/graph/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { auraEffects } from "./aura.ts";
import { identity, name } from "./measures.ts";

/** What a talent, a race and an option have in common. */
const anyTrait = {
  ...identity,
  auras: z.array(refersTo("aura")).default([]).describe("A unit with it starts with these."),
  spells: z.array(refersTo("spell")).default([]).describe("Only a unit with it knows these."),
  ...auraEffects,
};

const maxRank = z.int().min(1).max(10_000).default(1);

export const talent = fields({
  ...anyTrait,
  maxRank,
  tree: name.optional().describe("A talent string has a digit for each talent of each tree, in the pack's order."),
  notModelled: z.boolean().default(false).describe("It would change a result, and the pack does not say how."),
});

export const race = fields({
  ...anyTrait,
  classes: z.array(name).optional().describe("The classes that it can be. All if left out."),
});

export const option = fields({
  ...anyTrait,
  maxRank: maxRank.describe("2 for one that can be improved. With more than 5 it is an amount."),
  group: name.default("Options").describe("Its heading in the Character panel."),
  slot: name.optional().describe("A character has at most one option with this word, such as one flask."),
  maintains: z
    .array(refersTo("aura"))
    .default([])
    .describe("These never run out, and have full stacks: a buff on the player, a debuff on every enemy."),
  pet: refersTo("unit").optional().describe("The player starts with this one at its side."),
  for: z.enum(["player", "pet", "both"]).default("player").describe("Who has its auras and modifiers."),
});

export type TalentType = z.infer<typeof talent> & { id: string };
export type OptionType = z.infer<typeof option> & { id: string };
export type TraitType = z.infer<typeof race | typeof talent | typeof option> & { id: string };
