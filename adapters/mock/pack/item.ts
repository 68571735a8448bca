import * as z from "zod";
import { refersTo } from "../../../game/graph/references.ts";
import { QUALITIES } from "../../../game/inventory.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { amount, count, identity, name } from "./measures.ts";
import { AIMS, castable } from "./spell.ts";

export const item = fields({
  ...identity,
  quality: z.enum(QUALITIES).default("common"),
  value: amount.default(0).describe("What a vendor pays for one."),
  stack: count.default(1).describe("How many fit in one slot."),
  quest: z.boolean().default(false).describe("A quest needs it, and no vendor buys it."),
  slot: name.optional().describe("Where it is worn, such as trinket. Gear can be used only while it is worn."),
  bagSlots: z.int().min(0).max(200).default(0).describe("Makes it a bag, which adds this many slots while worn."),
  auras: z.array(refersTo("aura")).default([]).describe("Its wearer has these."),
  use: fields({
    ...castable,
    target: z.enum(AIMS).default("self"),
    gcd: z.boolean().default(false).describe("It waits for, and starts, the global cooldown."),
  })
    .optional()
    .describe("What using it does."),
  charges: count.optional().describe("Uses until one is gone. If left out: 1, but gear never runs out."),
});

export type ItemType = z.infer<typeof item> & { id: string };
