import * as z from "zod";
import { refersTo } from "../../../runtime/input/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { effects } from "./effect.ts";
import { amount, change, count, interval, name, percent, roll, seconds } from "./measures.ts";

const power = fields({
  max: z.number().positive(),
  start: amount.optional().describe("Full if left out."),
  regen: fields({
    every: interval.describe("In seconds."),
    amount: z.number(),
    hasted: z.boolean().default(false),
    rested: z.number().default(0).describe("Added to each tick once none has been spent for a while."),
    restedAfter: seconds.default(5),
  }).optional(),
});

const anyWeapon = {
  damage: roll,
  every: interval.default(2).describe("Seconds between swings."),
  miss: percent.default(5),
};
const blade = fields({ ...anyWeapon, glance: percent.default(0) });
const launcher = (school: string) =>
  fields({ ...anyWeapon, range: amount.default(35), school: z.string().default(school) });

export const unit = fields({
  name,
  kind: z
    .enum(["creature", "player", "pet", "totem", "object"])
    .default("creature")
    .describe("A totem never moves. An object, such as a chest, does not fight."),
  class: z.string().default(""),
  role: z.string().default("damage").describe("Such as tank, healer or damage."),
  level: z.int().min(1).default(60),
  health: z.number().positive().default(1000),
  powers: z.record(name, power).default({}).describe("Its resources, by name. The first is its main one."),
  speed: amount.max(1000).default(7).describe("Yards a second."),
  reach: amount.default(1.5).describe("Its combat reach, in yards."),
  aggro: amount.default(20).describe("It attacks a foe that it sees within this many yards."),
  tags: z.array(name).default([]).describe("Words that lists and hasTag go by."),
  stats: fields({
    spellPower: amount.default(0),
    hit: percent.default(100).describe("A spell's chance to hit."),
    crit: percent.default(0),
    haste: change.min(-90).default(0),
    armor: amount.default(0),
    dodge: percent.default(0),
    parry: percent.default(0),
    block: percent.default(0),
    blockValue: amount.default(0),
  }).prefault({}),
  melee: blade.optional().describe("The weapon in its main hand."),
  offHand: blade.optional(),
  ranged: launcher("physical").optional().describe("It shoots while it stands still, out of melee range."),
  wand: launcher("arcane").optional().describe("Like a ranged weapon, but at any distance."),
  ammo: z.int().min(0).optional().describe("Shots of its ranged weapon or wand. Without end if left out."),
  spells: z
    .array(refersTo("spell"))
    .optional()
    .describe("What it knows as the player, or with a tree. All of the pack's if left out."),
  uses: z.array(refersTo("spell")).default([]).describe("What it casts by itself, the most wanted first."),
  auras: z.array(refersTo("aura")).default([]).describe("It starts with these."),
  pet: refersTo("unit").optional().describe("It starts with this one at its side."),
  loot: z
    .array(fields({ item: refersTo("item"), chance: percent.default(100), count: count.default(1) }))
    .default([])
    .describe("Each is rolled by itself when it dies. An object holds its loot from the start."),
  money: roll.default(0).describe("On its corpse."),
  corpseSeconds: interval.optional().describe("How long its corpse stays. For ever if left out."),
  vendor: fields({
    sells: z.array(refersTo("item")).default([]),
    markup: amount.default(4).describe("It asks this many times an item's value."),
  })
    .optional()
    .describe("It buys and sells."),
  interact: effects.default([]).describe("What happens to whoever interacts with it."),
});

export type UnitType = z.infer<typeof unit>;

/** A unit that the pack does not describe: it has the defaults, and a plain swing. */
export function plainUnitType(unitName: string): UnitType {
  return unit.parse({ name: unitName, melee: { damage: [40, 60] } });
}
