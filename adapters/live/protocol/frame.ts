import * as z from "zod";
import { CONTROL_KINDS, IMMUNITIES } from "../../../game/control.ts";
import { GAME_TOPICS } from "../../../game/events.ts";
import { HANDS, INSTANCES, SIDES, UNIT_KINDS } from "../../../game/frame.ts";
import { limits } from "../../../runtime/limits.ts";
import { amount, id, listOf, type MakeObject, point, remaining, seconds, shortText, value } from "./primitives.ts";

const flag = z.boolean().default(false);
const left = remaining.optional().describe("Seconds. Left out if it has no end.");
/** The host sees these for itself, from the list of units. */
const SENT_TOPICS = GAME_TOPICS.filter((topic) => !topic.startsWith("unit."));

export const isSentTopic = (type: string): type is (typeof GAME_TOPICS)[number] =>
  SENT_TOPICS.some((topic) => topic === type);

function unitSchemaOf(
  object: MakeObject,
  stacks: z.ZodType<{ item: string; count: number; charges?: number }[], unknown>,
) {
  const shortList = <Item extends z.ZodType>(item: Item) => z.array(item).max(200).optional();
  return object({
    id,
    name: shortText.optional(),
    kind: z.enum(UNIT_KINDS).optional(),
    side: z.enum(SIDES).optional().describe("enemy if left out. The player is always a friend."),
    position: point,
    heading: z.number().default(0),
    velocity: point.optional(),
    airborne: flag,
    reach: amount.default(0),
    health: remaining.default(1),
    healthMax: amount.positive().optional(),
    ghost: object({
      corpse: point,
      graveyard: point.optional(),
      range: amount.default(30).describe("It can resurrect this far from either."),
      left: remaining.default(0).describe("Seconds until it can resurrect."),
    })
      .optional()
      .describe("It has released its spirit. It then counts as dead, whatever its health."),
    combat: flag,
    target: id.optional(),
    visible: z.boolean().default(true).describe("Nothing blocks the player's line of sight to it."),
    level: amount.default(1),
    class: shortText.default(""),
    role: shortText.default("damage"),
    tags: shortList(id),
    talents: shortList(id),
    owner: id.optional(),
    inGroup: flag,
    mounted: flag,
    smoke: flag,
    autoAttack: flag,
    powers: shortList(object({ id, value: z.number(), max: amount.positive() })),
    auras: shortList(object({ id, source: id.optional(), stacks: amount.default(1), left })),
    cast: object({
      spell: id.describe("Or the item that is being used."),
      target: id.optional(),
      elapsed: seconds.default(0),
      left: remaining,
      channel: flag,
      ticks: amount.default(0),
      interruptible: z.boolean().default(true),
    }).optional(),
    swings: shortList(object({ hand: z.enum(HANDS), elapsed: seconds.optional(), left: remaining.default(0) })),
    controls: shortList(object({ kind: z.enum(CONTROL_KINDS), left, breaks: flag })),
    immunities: shortList(object({ kind: z.enum(IMMUNITIES), left })),
    diminishing: shortList(object({ kind: z.enum(CONTROL_KINDS), count: amount, left: remaining })),
    lockouts: shortList(object({ school: id, left: remaining })),
    threat: shortList(object({ unit: id, amount })).describe("The threat that its foes have on it, in any order."),
    taunt: object({ unit: id, left: remaining }).optional().describe("Who has taunted it."),
    evading: z.boolean().optional().describe("It has given up a fight, and cannot be harmed on its way back."),
    lootable: flag.describe("It holds loot that the player may take."),
    opened: flag.describe("The player knows what that is, and can take it."),
    loot: stacks.optional(),
    offers: z
      .array(object({ item: id, price: amount }))
      .max(1000)
      .optional(),
    vendor: flag,
    fields: z.record(id, value).optional().describe("The hello's unitFields."),
  });
}

export function frameSchemaOf(object: MakeObject) {
  const stacks = z.array(object({ item: id, count: amount.default(1), charges: amount.optional() })).max(2000);
  const readiness = object({
    id,
    cooldown: remaining.default(0).describe("Seconds until the next charge comes back."),
    charges: amount.optional(),
    known: z.boolean().default(true),
    castTime: seconds.optional(),
    inFlight: amount.default(0),
  });
  const event = object({
    id: z.int().min(1).describe("Counts up from 1 in each link."),
    type: id.meta({ description: "Any but these is passed over.", examples: SENT_TOPICS }),
    source: id.optional(),
    target: id.optional(),
    name: shortText.default(""),
    amount: amount.default(0),
    crit: flag,
    reason: shortText.default(""),
  });
  const answer = object({
    id: z.int().min(1),
    state: z.enum(["running", "done", "refused", "cancelled"]),
    reason: shortText.default(""),
    left: remaining.optional().describe("Seconds until it should be done."),
    points: listOf(point, 50_000),
  });
  return object({
    type: z.literal("frame"),
    link: id,
    seq: z.int().min(1),
    time: seconds.describe("The game's clock. It may start anywhere, and never goes back."),
    player: id,
    focus: id.optional(),
    units: z.array(unitSchemaOf(object, stacks)).max(limits.units),
    spells: listOf(readiness).describe("One that is not listed is ready."),
    items: listOf(readiness),
    gcd: remaining.default(0).describe("Seconds left of the global cooldown."),
    gcdMax: seconds.default(0),
    bags: object({
      slots: amount.default(0),
      items: stacks.default([]),
      worn: stacks.default([]),
      money: amount.default(0),
    }).optional(),
    map: shortText.default(""),
    zone: shortText.default(""),
    instance: z.enum(INSTANCES).default("none"),
    difficulty: shortText.default("normal"),
    fightLeft: remaining.optional(),
    conditions: listOf(id, 500).describe("Those of the hello's conditions that hold now."),
    events: listOf(event, 10_000),
    answers: listOf(answer, 10_000),
  });
}

export const frameSchema = frameSchemaOf(z.object);
export type WireFrame = z.output<typeof frameSchema>;
export type WireUnit = WireFrame["units"][number];
export type WireEvent = WireFrame["events"][number];
export type Answer = WireFrame["answers"][number];
