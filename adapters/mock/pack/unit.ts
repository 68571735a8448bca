import * as z from "zod";
import { refersTo } from "../../../game/graph/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { effects } from "./effect.ts";
import { cached, constant, constantFlag, live } from "./formula/fields.ts";
import { amount, change, count, interval, name, percent, roll, seconds, tags } from "./measures.ts";
import { uniform } from "./uniform.ts";

const power = fields({
  max: cached(z.number().positive()),
  start: constant(amount).optional().describe("Full if left out."),
  regen: fields({
    every: interval.describe("In seconds."),
    amount: live(),
    randomStart: z.boolean().default(false).describe("The first tick comes at a random moment."),
    hasted: z.boolean().default(false),
    rested: live().default(0).describe("Added to each tick once none has been spent for a while."),
    restedAfter: seconds.default(5),
  }).optional(),
  prompts: z.boolean().default(false).describe("Where the tree is read at events, each gain is one."),
});

const anyWeapon = {
  damage: roll,
  every: constant(interval).default(2).describe("Seconds between swings."),
  tags: tags.describe("Its kind, such as sword."),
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
  healthFrom: cached().optional().describe("Its full health, from the stats that it starts with."),
  powers: z.record(name, power).default({}).describe("Its resources, by name. The first is its main one."),
  speed: constant(amount.max(1000)).default(7).describe("Yards a second."),
  reach: amount.default(1.5).describe("Its combat reach, in yards."),
  aggro: amount.default(20).describe("It attacks a foe that it sees within this many yards."),
  leash: amount.min(1).optional().describe("In yards. In place of the range of the pack's leash rule."),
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
  baseStats: z.record(name, constant(z.number())).default({}).describe("Its own values of the pack's stats."),
  melee: blade.optional().describe("The weapon in its main hand."),
  offHand: blade.optional(),
  ranged: launcher("physical").optional().describe("It shoots while it stands still, out of melee range."),
  wand: launcher("arcane").optional().describe("Like a ranged weapon, but at any distance."),
  attacks: fields({
    mainHand: refersTo("spell").optional(),
    offHand: refersTo("spell").optional(),
    ranged: refersTo("spell").optional(),
    wand: refersTo("spell").optional(),
  })
    .prefault({})
    .describe("The spell that each weapon casts when it swings, in place of the plain swing."),
  ammo: z.int().min(0).optional().describe("Shots of its ranged weapon or wand. Without end if left out."),
  spells: z
    .array(refersTo("spell"))
    .optional()
    .describe("What it knows as the player, or with a tree. All of the pack's if left out."),
  uses: z.array(refersTo("spell")).default([]).describe("What it casts by itself, the most wanted first."),
  savesUp: constantFlag.default(false).describe("It waits for the cost of a ready spell, and casts no lower one."),
  auras: z.array(refersTo("aura")).default([]).describe("It starts with these."),
  pet: refersTo("unit").optional().describe("It starts with this one at its side."),
  loot: z
    .array(fields({ item: refersTo("item"), chance: percent.default(100), count: count.default(1) }))
    .default([])
    .describe("Each is rolled by itself when it dies. An object holds its loot from the start."),
  money: roll.default(0).describe("On its corpse."),
  corpseSeconds: interval.optional().describe("How long its corpse stays. For ever if left out."),
  respawnSeconds: roll
    .optional()
    .describe("In seconds. One that a scenario places is replaced this long after it dies, or is emptied."),
  vendor: fields({
    sells: z.array(refersTo("item")).default([]),
    markup: amount.default(4).describe("It asks this many times an item's value."),
  })
    .optional()
    .describe("It buys and sells."),
  interact: effects.default([]).describe("What happens to whoever interacts with it."),
});

export type UnitType = z.infer<typeof unit>;

export const uniformUnit = uniform(unit, ["id"]);

/** A unit that the pack does not describe: it has the defaults, and a plain swing. */
export function plainUnitType(unitName: string): UnitType {
  return unit.parse({ name: unitName, melee: { damage: [40, 60] } });
}

export const WEAPON_KEYS = { mainHand: "melee", offHand: "offHand", ranged: "ranged", wand: "wand" } as const;

export type Weapon = NonNullable<UnitType["melee" | "ranged"]>;
