import * as z from "zod";
import { INSTANCES } from "../../game/frame.ts";
import { refersTo } from "../../game/graph/references.ts";
import { scalar } from "../../runtime/graph/schema.ts";
import { fields } from "../../runtime/input/shape.ts";
import { limits } from "../../runtime/limits.ts";
import { cover, pointSchema, side, sideSchema, squadSchema, standingRules } from "./army/army-schema.ts";
import { count, interval, name, percent, roll, tags } from "./pack/measures.ts";
import { moment, pathServiceSchema, position, terrainSchema, zoneSchema } from "./terrain-schema.ts";

const DAY = 86_400;
const condition = z.string().meta({ input: "condition" });

const anyUnit = {
  type: refersTo("unit").optional().describe("A unit of the pack."),
  position: position.default([0, 0]),
  heading: z.number().default(0).describe("Degrees from +x toward +y."),
  target: refersTo("placed").optional().describe("A unit's name."),
  level: z.int().min(1).optional(),
  health: z.number().min(0).optional().describe("At the start."),
  healthMax: z.number().positive().optional(),
  powers: z.record(name, z.number().min(0)).default({}).describe("At the start."),
  stats: z.record(name, z.number()).default({}).describe("In place of its own values of the pack's stats."),
  auras: z.array(refersTo("aura")).default([]).describe("Put on it by the player at the start."),
  talents: z.array(refersTo("talent")).default([]),
};

const unit = fields({
  name: name
    .default("Enemy")
    .describe("Also picks its unit in the pack, if there is one of this name and no type is given."),
  side,
  ...anyUnit,
  tree: refersTo("tree").optional().describe("It runs this tree, in which it is the player."),
  passive: z.boolean().default(false).describe("It never chases, attacks or casts by itself."),
  tags: tags.describe("Besides those of its type, such as undead."),
  lastsTheFight: z.boolean().default(false).describe("Its health falls with the time left, whatever damage it takes."),
  healthByTime: z
    .array(fields({ hp: percent.describe("In percent."), timeLeft: percent.describe("In percent. Of the fight.") }))
    .default([])
    .describe("Points that its health passes through, if it lasts the fight. It falls evenly between them."),
  combat: z.boolean().default(false).describe("It starts in combat with the player."),
  group: z.boolean().default(true).describe("As a friend, it is in the player's group. A vendor never is."),
  claimed: z.boolean().default(false).describe("Its corpse is someone else's, and cannot be looted."),
  patrol: z.array(position).default([]).describe("It walks these points in a loop while it has no one to fight."),
  rules: standingRules,
  appearsAt: moment.default(0),
  respawnSeconds: roll
    .optional()
    .describe("In seconds. A new one takes its place this long after it dies, or is emptied. Its type's if left out."),
});

const player = fields({
  ...anyUnit,
  focus: refersTo("placed").optional().describe("A unit's name."),
  bags: fields({
    slots: z.int().min(0).max(1000).default(16).describe("Besides those of the bags that are worn."),
    items: z.array(fields({ item: refersTo("item"), count: count.default(1) })).default([]),
    worn: z.array(refersTo("item")).default([]).describe("Gear and bags."),
    money: z.number().min(0).default(0),
  }).prefault({}),
});

const on = refersTo("placed").optional().describe("A unit's name. The usual target if left out.");
const input = z.discriminatedUnion(
  "type",
  [
    fields({ type: z.literal("set"), at: moment, control: name, value: scalar.meta({ input: "scalar" }) }).describe(
      "Changes a control.",
    ),
    fields({ type: z.literal("press"), at: moment, button: name, on }).describe("Presses a queued button."),
    fields({ type: z.literal("cast"), at: moment, spell: refersTo("spell"), on }).describe("Casts by hand."),
    fields({ type: z.literal("walk"), at: moment, to: position }).describe("Walks by hand."),
    fields({ type: z.literal("jump"), at: moment }),
  ],
  { error: 'An input\'s "type" is set, press, cast, walk or jump.' },
);

const area = fields({
  type: refersTo("area"),
  position: position.default([0, 0]),
  side: side.describe("The side that laid it."),
  appearsAt: moment.default(0),
  duration: interval.optional().describe("In seconds. The pack's if left out."),
});

export const scenarioSchema = fields({
  base: name.optional().describe("A built-in scenario. The keys given here replace its own."),
  name: z.string().optional(),
  description: z.string().optional(),
  duration: z.number().min(0).max(DAY).default(60).describe("In seconds."),
  vary: z
    .number()
    .min(0)
    .max(DAY)
    .default(0)
    .describe("In seconds. Each seed makes the run up to this much longer or shorter."),
  latency: z.number().min(0).max(5).default(0).describe("In seconds. From a command to its answer: 0.1 is 100 ms."),
  stopWhenDone: z.boolean().default(false).describe("Ends the run when the root finishes."),
  stopWhen: condition.optional().describe("Ends the run when this condition holds."),
  director: refersTo("tree").optional().describe("This tree runs the scenario itself."),
  phase: z
    .enum(["conflict", "deployment"])
    .default("conflict")
    .describe("At the start. In deployment nobody starts a fight."),
  sides: z.array(sideSchema).max(32).default([]).describe("Besides friend, which is the player's, enemy and neutral."),
  map: z.string().default("").describe("The name of the place."),
  instance: z.enum(INSTANCES).default("none"),
  difficulty: refersTo("difficulty").optional().describe("One of the pack's."),
  terrain: terrainSchema.optional(),
  zones: z
    .array(zoneSchema.extend({ cover }))
    .max(1000)
    .default([])
    .describe("Where they overlap, the last one counts."),
  points: z.array(pointSchema).max(1000).default([]).describe("Named points, such as spawn points, and round zones."),
  pathService: pathServiceSchema.prefault({}),
  player: player.prefault({}),
  units: z.array(unit).max(limits.units).default([]),
  squads: z.array(squadSchema).max(limits.units).default([]),
  areas: z.array(area).max(limits.units).default([]).describe("Ground effects."),
  inputs: z.array(input).default([]).describe("What a person at the keyboard does, and when."),
  expect: z
    .array(fields({ at: moment.optional().describe("In seconds. At the end if left out."), that: condition }))
    .default([]),
});

export type Scenario = z.infer<typeof scenarioSchema>;
export type UnitPlacement = z.infer<typeof unit>;
export type ScriptedInput = z.infer<typeof input>;

export function placementOf(given: z.input<typeof unit>): UnitPlacement {
  return unit.parse(given);
}
