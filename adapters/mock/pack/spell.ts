import * as z from "zod";
import { refersTo } from "../../../runtime/input/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { effects } from "./effect.ts";
import { amount, identity, interval, name, percent, seconds } from "./measures.ts";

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
  range: amount.default(40).describe("In yards."),
  castTime: seconds.default(0).describe("In seconds."),
  channel: fields({ seconds: interval, ticks: z.int().min(1).max(100) }).optional(),
  cooldown: seconds.default(0).describe("In seconds."),
  sharedCooldown: name.optional().describe("Its cooldown also holds up everything else with this word here."),
  gcd: z.boolean().default(true).describe("It waits for, and starts, the global cooldown."),
  whileCasting: z.boolean().default(false),
  whileMoving: z.boolean().default(false),
  whileControlled: z.boolean().default(false),
  outOfCombat: z.boolean().default(false).describe("It cannot be used in combat."),
  interruptible: z.boolean().default(true),
  resetsSwing: z.boolean().default(false).describe("The caster's swing timers start again when it goes off."),
  speed: z.number().positive().optional().describe("Yards a second. With none it lands at once."),
  radius: amount.optional().describe("Makes it an area spell, around the caster or where it is aimed."),
  maxTargets: z.int().min(1).optional(),
  effects: effects.default([]),
};

export const spell = fields({
  ...identity,
  cost: fields({ power: refersTo("power"), amount }).optional(),
  finisher: refersTo("power").optional().describe("It needs a point of this resource, and spends them all."),
  ...castable,
  charges: z.int().min(1).default(1),
  defensive: z.boolean().default(false).describe("Other units use it when hurt, and it is tracked as a defensive."),
  boosts: z.array(boost).default([]).describe("The first whose aura is there applies."),
});

export type Boost = z.infer<typeof boost>;
export type SpellType = z.infer<typeof spell> & { id: string; index: number };
