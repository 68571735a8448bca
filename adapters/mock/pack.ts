import * as z from "zod";
import { fields } from "../../runtime/input/shape.ts";

const name = z.string().min(1);
const reference = z.union([name, z.number()], { error: "Expected a name or an id." });
const amount = z.number().min(0).max(1e12);
const seconds = z.number().min(0).max(1e6);
/** Nothing may repeat faster, so that no pack can make a second of game time endless. */
const interval = z.number().min(0.05).max(1e6);
const percent = z.number().min(0).max(100);
const roll = z
  .union([amount, z.tuple([amount, amount])], { error: "Expected a number that is 0 or more, or [least, most]." })
  .describe("A number, or [least, most].");

const anyEffect = {
  to: z.enum(["target", "caster"]).default("target"),
  chance: percent.default(100).describe("In percent."),
};
const scaled = {
  ...anyEffect,
  amount: roll,
  coefficient: amount.default(0).describe("Times spell power, added to the amount."),
};

const effect = z.discriminatedUnion(
  "type",
  [
    fields({ type: z.literal("damage"), ...scaled }),
    fields({ type: z.literal("heal"), ...scaled }),
    fields({ type: z.literal("aura"), ...anyEffect, aura: reference, stacks: z.int().min(1).default(1) }),
    fields({ type: z.literal("removeAura"), ...anyEffect, aura: reference }),
    fields({ type: z.literal("power"), ...anyEffect, power: name, amount: roll }),
    fields({ type: z.literal("resetCooldown"), ...anyEffect, spell: reference }),
  ],
  { error: 'An effect\'s "type" is damage, heal, aura, removeAura, power or resetCooldown.' },
);
const effects = z.array(effect).max(50);

const boost = fields({
  aura: reference,
  on: z.enum(["caster", "target"]).default("caster"),
  damage: amount.default(1).describe("A multiplier."),
  crit: percent.default(0).describe("Added to the chance to crit."),
  castTime: amount.max(100).default(1).describe("A multiplier. It counts only for an aura on the caster."),
  consume: z.boolean().default(false).describe("Takes one stack."),
});

const identity = { id: reference.optional().describe("The name if left out."), name, help: z.string().default("") };

const spell = fields({
  ...identity,
  school: z.string().default("physical").describe("Armour lessens physical damage."),
  target: z.enum(["enemy", "friend", "self", "ground"]).default("enemy"),
  range: amount.default(40),
  cost: fields({ power: name, amount }).optional(),
  castTime: seconds.default(0),
  channel: fields({ seconds: interval, ticks: z.int().min(1).max(100) }).optional(),
  gcd: z.boolean().default(true),
  whileCasting: z.boolean().default(false),
  whileMoving: z.boolean().default(false),
  cooldown: seconds.default(0),
  charges: z.int().min(1).default(1),
  speed: z.number().positive().optional().describe("Yards a second. With none it lands at once."),
  radius: amount.optional().describe("Makes it an area spell, around the caster or where it is aimed."),
  maxTargets: z.int().min(1).optional(),
  boosts: z.array(boost).default([]).describe("The first whose aura is there applies."),
  effects: effects.default([]),
});

const change = z.number().min(-100).max(1000);
const modifiers = fields({
  haste: change.min(-90).optional(),
  damage: change.optional(),
  damageTaken: change.optional(),
  speed: change.optional(),
  crit: change.optional(),
  critTaken: change.optional(),
  spellPower: z.number().optional(),
});

const proc = fields({
  on: z.enum(["cast", "hit", "crit", "tick", "struck"]),
  of: z.array(reference).optional().describe("The spells, or for a tick the auras, that count. All if left out."),
  chance: percent.default(100),
  cooldown: seconds.default(0),
  effects,
});

const aura = fields({
  ...identity,
  kind: z.enum(["buff", "debuff"]).default("buff"),
  school: z.string().default("physical"),
  duration: interval.optional().describe("With none it lasts until removed."),
  maxStacks: z.int().min(1).max(1000).default(1),
  modifiers: modifiers.default({}).describe("For each stack: in percent, but spell power in points."),
  tick: fields({
    every: interval,
    hasted: z.boolean().default(false),
    canCrit: z.boolean().default(false),
    effects,
  }).optional(),
  procs: z.array(proc).default([]),
});

const power = fields({
  max: z.number().positive(),
  start: amount.optional().describe("Full if left out."),
  regen: fields({
    every: interval,
    amount: z.number(),
    hasted: z.boolean().default(false),
    rested: z.number().default(0).describe("Added to each tick once none has been spent for a while."),
    restedAfter: seconds.default(5),
  }).optional(),
});

const unit = fields({
  name,
  class: z.string().default(""),
  role: z.string().default("damage"),
  level: z.int().min(1).default(60),
  health: z.number().positive().default(1000),
  powers: z.record(name, power).default({}),
  speed: amount.max(1000).default(7).describe("Yards a second."),
  reach: amount.default(1.5),
  aggro: amount.default(20).describe("It attacks a foe that it sees within this many yards."),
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
  melee: fields({
    damage: roll,
    every: interval.default(2),
    miss: percent.default(5),
    glance: percent.default(0),
  }).optional(),
  spells: z.array(reference).optional().describe("All of the pack's if left out."),
  auras: z.array(reference).default([]).describe("It starts with these."),
});

export const packSchema = fields({
  name: z.string().default("Custom pack"),
  description: z.string().optional(),
  rules: fields({
    gcd: seconds.default(1.5),
    gcdFloor: seconds.default(0.75),
    queueWindow: seconds.default(0.4),
    critMultiplier: amount.default(2),
    meleeRange: amount.default(2).describe("Yards between two combat reaches."),
  }).prefault({}),
  player: name.describe("The unit that the graph plays."),
  spells: z.array(spell).default([]),
  auras: z.array(aura).default([]),
  units: z.array(unit),
});

export type Pack = z.infer<typeof packSchema>;
export type Effect = z.infer<typeof effect>;
export type Boost = z.infer<typeof boost>;
export type Proc = z.infer<typeof proc>;
export type Roll = z.infer<typeof roll>;
export type UnitType = z.infer<typeof unit>;
export type SpellType = z.infer<typeof spell> & { id: string; index: number };
export type AuraType = z.infer<typeof aura> & { id: string };

/** A unit that the pack does not describe: it has the defaults, and a plain swing. */
export function plainUnitType(unitName: string): UnitType {
  return unit.parse({ name: unitName, melee: { damage: [40, 60] } });
}
