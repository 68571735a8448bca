import * as z from "zod";
import { fields } from "../../../runtime/input/shape.ts";
import { cached, live } from "./formula/fields.ts";
import { amount, name, percent } from "./measures.ts";

const chance = (help = "") => cached().default(0).describe(`In percent. ${help}`.trim());

export const attackTable = fields({
  name,
  help: z.string().default(""),
  miss: chance(),
  dodge: chance(),
  parry: chance("Only from the front."),
  glance: chance(),
  block: chance("Only from the front."),
  crit: chance(),
  oneRoll: z.boolean().default(false).describe("Crit is on the same roll as the others, not a second one among hits."),
  critDamage: amount.default(100).describe("In percent. The extra damage of a crit."),
  glanceDamage: live().default(100).describe("In percent. What a glancing blow deals."),
  blocked: cached().default(0).describe("The damage that a block stops."),
  power: cached().default(0).describe("What a spell's coefficient multiplies."),
  mitigation: chance("The damage that armour stops."),
  resists: z
    .array(fields({ loss: percent.describe("In percent."), chance: chance() }))
    .max(10)
    .default([])
    .describe("Partial resists. One roll runs down the list."),
});

export type AttackTable = z.infer<typeof attackTable>;
