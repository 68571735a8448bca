import * as z from "zod";
import { HANDS } from "../../../game/frame.ts";
import { refersTo } from "../../../game/graph/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { type Attack, PLAIN_ATTACK } from "./attack.ts";
import { effects } from "./effect.ts";
import { constant, constantFlag, liveCondition } from "./formula/fields.ts";
import { amount, count, identity, interval, name, percent, ranks, seconds, tags } from "./measures.ts";
import { uniform } from "./uniform.ts";

const boost = fields({
  aura: refersTo("aura"),
  on: z.enum(["caster", "target"]).default("caster"),
  damage: amount.default(1).describe("A multiplier."),
  crit: percent.default(0).describe("Added to the chance to crit."),
  castTime: amount.max(100).default(1).describe("A multiplier. It counts only for an aura on the caster."),
  consume: z.boolean().default(false).describe("Takes one stack."),
});

export const AIMS = ["enemy", "friend", "self", "ground"] as const;

/** What a spell and the use of an item have in common. */
export const castable = {
  school: z.string().default("physical").describe("Armour lessens physical damage, and silence stops the others."),
  target: z.enum(AIMS).default("enemy"),
  range: constant(amount).default(40).describe("In yards."),
  castTime: constant(seconds).default(0).describe("In seconds."),
  channel: fields({ seconds: constant(interval), ticks: constant(z.int().min(1).max(100)) }).optional(),
  cooldown: constant(seconds).default(0).describe("In seconds."),
  sharedCooldown: name.optional().describe("Its cooldown also holds up everything else with this word here."),
  gcd: constantFlag.default(true).describe("It waits for, and starts, the global cooldown."),
  whileCasting: z.boolean().default(false),
  whileMoving: z.boolean().default(false),
  whileControlled: z.boolean().default(false),
  outOfCombat: z.boolean().default(false).describe("It cannot be used in combat."),
  interruptible: z.boolean().default(true),
  resetsSwing: z.boolean().default(false).describe("The caster's swing timers start again when it goes off."),
  speed: constant(z.number().positive()).optional().describe("Yards a second. With none it lands at once."),
  radius: constant(amount).optional().describe("Makes it an area spell, around the caster or where it is aimed."),
  maxTargets: z.int().min(1).optional(),
  effects: effects.default([]),
};

export const spell = fields({
  ...identity,
  ranks,
  tags: tags.describe("Words that modifiers, procs and formulas go by."),
  cost: fields({
    power: refersTo("power"),
    amount: constant(amount),
    refund: constant(percent).default(0).describe("In percent. Given back if the spell does not land."),
  }).optional(),
  finisher: refersTo("power").optional().describe("It needs a point of this resource, and spends them all."),
  ...castable,
  charges: z.int().min(1).default(1),
  uses: count.optional().describe("How often it can be cast in one run."),
  gcdSeconds: constant(seconds).optional().describe("In seconds. In place of the pack's global cooldown."),
  hastedBy: z.enum(["cast", "ranged", "nothing"]).default("cast").describe("The haste that shortens its cast."),
  table: refersTo("table").optional().describe("The attack table that it rolls on, as it leaves the caster."),
  hand: z.enum(HANDS).optional().describe("The weapon that it strikes with."),
  delay: constant(seconds).default(0).describe("In seconds. It lands this much later."),
  requires: z
    .array(fields({ that: liveCondition, why: name.describe("Shown when it does not hold: needs Battle Stance.") }))
    .default([])
    .describe("Conditions for its use."),
  nextSwing: refersTo("aura")
    .optional()
    .describe("It takes the place of the next main-hand swing, and is paid for then. This aura shows it is queued."),
  channels: refersTo("aura").optional().describe("The caster channels while this aura, which it puts on, lasts."),
  triggered: z.boolean().default(false).describe("Only effects and weapons cast it."),
  listedOnly: z.boolean().default(false).describe("Only a unit that lists it knows it, such as a pet."),
  autocast: fields({
    if: liveCondition.optional().describe("Whether now is a good time."),
    priority: z.number().default(0).describe("The highest goes first."),
  })
    .optional()
    .describe("Makes it a major cooldown. Other units also go by its condition."),
  defensive: z.boolean().default(false).describe("Other units use it when hurt, and it is tracked as a defensive."),
  boosts: z.array(boost).default([]).describe("The first whose aura is there applies."),
});

export type Boost = z.infer<typeof boost>;
export type SpellType = z.infer<typeof spell> & { id: string; index: number; family: string; attack: Attack };

export const uniformSpell = uniform(spell, ["id", "index", "family", "attack"]);

/** A spell with every default, and no place in the pack. */
export const PLAIN_SPELL: SpellType = uniformSpell({
  ...spell.parse({ name: "none" }),
  id: "",
  index: -1,
  family: "",
  attack: PLAIN_ATTACK,
});
