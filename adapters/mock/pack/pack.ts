import * as z from "zod";
import { refersTo } from "../../../game/graph/references.ts";
import { trackedShape } from "../../../game/graph/tracked.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { aura } from "./aura.ts";
import { character, preset } from "./character.ts";
import { deathRules } from "./death-rules.ts";
import { effects } from "./effect.ts";
import { cached, constant, constantFlag } from "./formula/fields.ts";
import { item } from "./item.ts";
import { amount, identity, interval, name, seconds, tags } from "./measures.ts";
import { spell } from "./spell.ts";
import { squadRules } from "./squad-rules.ts";
import { attackTable } from "./table.ts";
import { leashRules, threatRules } from "./threat-rules.ts";
import { option, race, talent } from "./trait.ts";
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

const stat = fields({
  name: name.describe("As formulas write it, such as attackPower."),
  help: z.string().default(""),
  from: cached().default(0).describe("Added to it. It can read the stats above it."),
  group: name.optional().describe("Its heading in the Character panel. With none it is not shown."),
});

const difficulty = fields({
  name,
  health: z.number().positive().default(1).describe("Multiplies enemies' health."),
  damage: amount.default(1).describe("Multiplies enemies' damage."),
});

export const packSchema = fields({
  base: name.optional().describe("A built-in pack. What is given here is added to it, or replaces what has its name."),
  name: z.string().default("Custom pack"),
  description: z.string().optional(),
  player: refersTo("unit").describe("The unit that the graph plays."),
  character: character.optional().describe("The player's race, talents, gear and buffs. The first preset if left out."),
  presets: z.array(preset).default([]).describe("Characters to start from."),
  rules: fields({
    gcd: constant(seconds).default(1.5).describe("The global cooldown, in seconds."),
    gcdFloor: seconds.default(0.75).describe("Haste never makes it shorter than this."),
    queueWindow: seconds.default(0.4).describe("How many seconds early a cast may be sent."),
    critMultiplier: amount.default(2),
    meleeRange: amount.default(2).describe("Yards between two combat reaches."),
    interactRange: amount.default(5).describe("For objects and vendors."),
    lootRange: amount.default(10).describe("For corpses."),
    dualWieldMiss: amount.max(100).default(19).describe("Added to the chance to miss with two weapons."),
    diminishingReset: seconds.default(18).describe("Seconds after a control ends until its kind lasts in full again."),
    reactionTime: seconds.default(0.4).describe("How far into a cast other units interrupt it."),
    decisions: z
      .enum(["frames", "events"])
      .default("frames")
      .describe("The tree is read 20 times a second, or only when the player is free or something prompts it."),
    idleHoldsGcd: constantFlag.default(false).describe("With events: finding nothing to cast costs 50 ms."),
    buffsEndFirst: constantFlag.default(false).describe("A buff ends before a regeneration tick of the same instant."),
    autoAttack: z.boolean().default(false).describe("The player's auto attack starts by itself at 0 s."),
    randomSwingStart: z.boolean().default(false).describe("One of two weapons starts up to half a swing late."),
    roundDamage: z.boolean().default(true),
    unlimitedRange: constantFlag.default(false).describe("No spell is ever out of range."),
    death: deathRules.prefault({}).describe("For a player who releases, and runs back as a ghost."),
    threat: threatRules.optional().describe("Turns threat on: a creature attacks whoever has the most."),
    leash: leashRules.optional().describe("Turns the leash on: a creature gives up a long chase, and goes back."),
    squads: squadRules.prefault({}),
  }).prefault({}),
  stats: z.array(stat).max(500).default([]).describe("Stats of the pack's own, for its formulas."),
  formulas: z.record(name, z.string()).default({}).describe("Formulas that others can use by name."),
  tags: tags.describe("Tags that formulas may ask for, though nothing in the pack has them."),
  tables: z.array(attackTable).default([]).describe("Attack tables."),
  spells: z.array(spell).default([]),
  auras: z.array(aura).default([]),
  items: z.array(item).default([]),
  units: z.array(unit),
  areas: z.array(area).default([]).describe("Ground effects."),
  talents: z.array(talent).default([]),
  races: z.array(race).default([]),
  options: z.array(option).default([]).describe("Buffs, debuffs, consumables and settings that a character can have."),
  lists: z
    .array(fields({ name, tag: name }))
    .default([])
    .describe("Names for the living units that have a tag."),
  tracked: z.array(fields(trackedShape)).default([]).describe("What to assume of other units' spells."),
  difficulties: z.array(difficulty).default([]),
});

export type Pack = z.infer<typeof packSchema>;
export type AreaType = z.infer<typeof area> & { id: string };
