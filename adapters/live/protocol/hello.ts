import * as z from "zod";
import { LIVE_CAPABILITIES } from "../../../game/game.ts";
import { QUALITIES } from "../../../game/inventory.ts";
import { terrainSchema, zoneSchema } from "../../mock/terrain-schema.ts";
import { amount, id, listOf, type MakeObject, PROTOCOL, seconds, shortText, value } from "./primitives.ts";

const identifier = id.regex(/^[\p{L}_][\p{L}\p{N}_]*$/u, "This must be one word, since expressions use it.");
const valueType = z.enum(["number", "boolean", "text"]);

export function helloSchemaOf(object: MakeObject) {
  const named = { id, name: id.optional().describe("The id if left out."), help: shortText.default("") };
  const castable = {
    target: z.enum(["enemy", "friend", "self", "ground"]).default("enemy"),
    range: amount.default(40),
    school: id.default("physical"),
    castTime: seconds.default(0),
    cooldown: seconds.default(0),
    charges: z.int().min(1).default(1),
    gcd: z.boolean().default(true).describe("It waits for the global cooldown."),
    channel: z.boolean().default(false),
    whileCasting: z.boolean().default(false),
    whileMoving: z.boolean().default(false),
    whileControlled: z.boolean().default(false),
    outOfCombat: z.boolean().default(false),
    resurrects: z.boolean().optional().describe("It is cast on a dead friend, or by the dead on themselves."),
  };
  const spell = object({
    ...named,
    ...castable,
    cost: object({ power: id, amount }).optional(),
    finisher: id.optional().describe("A resource of which it needs a point."),
    classes: z.array(id).max(100).optional(),
    interrupt: z.boolean().default(false),
    defensive: z.boolean().default(false),
  });
  const item = object({
    ...named,
    quality: z.enum(QUALITIES).default("common"),
    value: amount.default(0),
    stack: z.int().min(1).default(1),
    quest: z.boolean().default(false),
    slot: id.optional(),
    usable: z.boolean().default(false).describe("The keys that it shares with a spell then describe its use."),
    ...castable,
    target: castable.target.unwrap().default("self"),
  });
  const about = { name: identifier, help: shortText.default("") };
  const param = object({
    ...about,
    name: identifier.refine((name) => name !== "name", '"name" is the action\'s own.'),
    type: valueType,
    default: value.optional(),
  });
  return object({
    type: z.literal("hello"),
    protocol: z.literal(PROTOCOL),
    game: id.describe("Its name, to be shown."),
    capabilities: listOf(id, 100).describe(`Any of ${LIVE_CAPABILITIES.join(", ")}. Others are passed over.`),
    spells: listOf(spell),
    auras: listOf(object({ ...named, kind: z.enum(["buff", "debuff"]).default("buff"), duration: seconds.optional() })),
    items: listOf(item, 10_000),
    powers: listOf(id, 100),
    talents: listOf(id),
    tags: listOf(id),
    unitTypes: listOf(id).describe("What can be spawned. With none listed, any name is passed on."),
    actions: listOf(object({ ...about, name: id, params: listOf(param, 50) }), 500),
    conditions: listOf(object(about), 500),
    unitFields: listOf(object({ ...about, type: valueType }), 500),
    meleeRange: amount.default(2),
    terrain: terrainSchema
      .optional()
      .describe("As in a scenario. It is drawn, and expressions about the ground read it."),
    zones: listOf(zoneSchema, 1000).describe("As in a scenario. They are drawn, and triggers can watch them."),
  });
}

export const helloSchema = helloSchemaOf(z.object);
export type Hello = z.output<typeof helloSchema>;
