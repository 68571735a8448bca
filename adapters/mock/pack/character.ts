import * as z from "zod";
import { refersTo } from "../../../game/graph/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { amount, interval, name, roll, tags } from "./measures.ts";

const weapon = fields({
  name: z.string().optional(),
  damage: roll,
  every: interval.describe("Seconds between swings."),
  tags: tags.describe("Its kind, such as sword and twoHanded."),
});

const ranksByName = z.record(name, z.int().min(0)).default({});

export const character = fields({
  race: refersTo("race").optional(),
  talents: ranksByName.describe("The rank of each, by name."),
  options: ranksByName.describe("Buffs, debuffs, consumables and settings, by name. 1 turns one on."),
  stats: z.record(name, z.number().min(-1e9).max(1e9)).default({}).describe("What its gear adds."),
  weapons: fields({ mainHand: weapon.optional(), offHand: weapon.optional(), ranged: weapon.optional() }).prefault({}),
  notModelled: z.array(z.string()).default([]).describe("What it has that the pack lacks. Results list these."),
});

export const preset = fields({
  name,
  distance: amount.default(20).describe("In yards. From its centre to the boss's."),
  character,
});

export type Character = z.infer<typeof character>;
/** As a graph file has it. */
