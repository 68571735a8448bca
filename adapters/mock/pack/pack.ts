import * as z from "zod";
import { trackedShape } from "../../../runtime/graph/tracked.ts";
import { refersTo } from "../../../runtime/input/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { aura } from "./aura.ts";
import { effects } from "./effect.ts";
import { item } from "./item.ts";
import { amount, identity, interval, name, seconds } from "./measures.ts";
import { spell } from "./spell.ts";
import { squadRules } from "./squad-rules.ts";
import { unit } from "./unit.ts";

const area = fields({
  ...identity,
  school: z.string().default("physical"),
  radius: amount.default(5).describe("In yards."),
  duration: interval.optional().describe("In seconds. With none it stays."),
  affects: z.enum(["foes", "friends"]).default("foes").describe("Of whoever laid it."),
  every: interval.default(1).describe("Seconds between two doses of its effects."),
  trap: z.boolean().default(false).describe("It goes off once, on the first unit that touches it."),
  smoke: z.boolean().default(false).describe("It blocks any line of sight that crosses its edge."),
  effects: effects.default([]),
});

const talent = fields({
  ...identity,
  auras: z.array(refersTo("aura")).default([]).describe("A unit with the talent always has these."),
  spells: z.array(refersTo("spell")).default([]).describe("Only a unit with the talent knows these."),
});

const difficulty = fields({
  name,
  health: z.number().positive().default(1).describe("Multiplies enemies' health."),
  damage: amount.default(1).describe("Multiplies enemies' damage."),
});

export const packSchema = fields({
  name: z.string().default("Custom pack"),
  description: z.string().optional(),
  player: refersTo("unit").describe("The unit that the graph plays."),
  rules: fields({
    gcd: seconds.default(1.5).describe("The global cooldown, in seconds."),
    gcdFloor: seconds.default(0.75).describe("Haste never makes it shorter than this."),
    queueWindow: seconds.default(0.4).describe("How many seconds early a cast may be sent."),
    critMultiplier: amount.default(2),
    meleeRange: amount.default(2).describe("Yards between two combat reaches."),
    interactRange: amount.default(5).describe("For objects and vendors."),
    lootRange: amount.default(10).describe("For corpses."),
    dualWieldMiss: amount.max(100).default(19).describe("Added to the chance to miss with two weapons."),
    diminishingReset: seconds.default(18).describe("Seconds after a control ends until its kind lasts in full again."),
    reactionTime: seconds.default(0.4).describe("How far into a cast other units interrupt it."),
    squads: squadRules.prefault({}),
  }).prefault({}),
  spells: z.array(spell).default([]),
  auras: z.array(aura).default([]),
  items: z.array(item).default([]),
  units: z.array(unit),
  areas: z.array(area).default([]).describe("Ground effects."),
  talents: z.array(talent).default([]),
  lists: z
    .array(fields({ name, tag: name }))
    .default([])
    .describe("Names for the living units that have a tag."),
  tracked: z.array(fields(trackedShape)).default([]).describe("What to assume of other units' spells."),
  difficulties: z.array(difficulty).default([]),
});

export type Pack = z.infer<typeof packSchema>;
export type AreaType = z.infer<typeof area> & { id: string };
export type TalentType = z.infer<typeof talent> & { id: string };
