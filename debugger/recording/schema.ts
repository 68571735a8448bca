import * as z from "zod";
import { ITEM_EVENTS, PLAIN_EVENTS } from "../../game/events.ts";
import { FEATURE_KINDS, HANDS, SIDES, UNIT_KINDS } from "../../game/frame.ts";

const text = z.string();
const number = z.number();
const truth = z.boolean();
const point = z.object({ x: number, y: number, z: number });

/** Consecutive ticks share all that did not change, so each object is checked only once. */
function once(schema: z.ZodType) {
  const passed = new WeakSet<object>();
  return z.custom((value) => {
    if (typeof value !== "object" || value === null) return false;
    return passed.has(value) || (schema.safeParse(value).success && Boolean(passed.add(value)));
  });
}

const listOf = (shape: z.ZodRawShape) => once(z.array(once(z.object(shape))));

const happening = { time: number, sourceId: text, targetId: text.nullable(), name: text };
const event = z.union([
  z.object({ ...happening, type: z.literal("cast"), node: text, endsAt: number }),
  z.object({ ...happening, type: z.enum(["damage", "heal"]), amount: number, crit: truth }),
  z.object({ ...happening, type: z.enum(["miss", "refused"]), how: text }),
  z.object({ ...happening, type: z.enum(PLAIN_EVENTS) }),
  z.object({ ...happening, type: z.enum(ITEM_EVENTS), count: number }),
  z.object({ ...happening, type: z.literal("signal"), topic: text }),
]);
const logLine = z.object({ time: number, level: z.enum(["info", "warning", "error"]), nodeId: text, message: text });

const lots = listOf({ itemId: text, count: number });
const lasting = listOf({ kind: text, endsAt: number.nullable() });
const words = once(z.array(text));

const corners = z.array(z.tuple([number, number]));
const squad = z.object({
  kind: text,
  memberIds: words,
  morale: text,
  order: text,
  threats: words,
  seenBy: words,
  strength: number,
  spirit: number,
  fatigue: number,
  ammo: number,
  pace: text.optional(),
  kills: number.optional(),
});

const units = listOf({
  id: text,
  name: text,
  kind: z.enum([...UNIT_KINDS, ...FEATURE_KINDS]),
  side: z.enum(SIDES),
  faction: once(z.object({ name: text, index: number, stances: z.array(z.enum(SIDES)) })).optional(),
  typeName: text.optional(),
  corners: once(corners).optional(),
  squad: once(squad).optional(),
  class: text,
  role: text,
  level: number,
  tags: words,
  talents: words,
  health: number,
  healthMax: number,
  deaths: number.optional(),
  diedAt: number.optional(),
  ghost: z.object({ corpse: point, graveyard: point.nullable(), range: number, readyAt: number }).optional(),
  combat: truth,
  position: point,
  heading: number,
  reach: number,
  moving: truth,
  velocity: point,
  targetId: text.nullable(),
  powers: listOf({ kind: text, value: number, max: number, nextTickAt: number.optional() }),
  auras: listOf({ id: text, sourceId: text, stacks: number, appliedAt: number, endsAt: number.nullable() }),
  cast: z
    .object({ spellId: text, name: text, targetId: text.nullable(), startedAt: number, endsAt: number, channel: truth })
    .nullable(),
  swings: listOf({ hand: z.enum(HANDS), lastAt: number.nullable(), nextAt: number, every: number.optional() }),
  controls: lasting,
  immunities: lasting,
  diminishing: listOf({ kind: text, count: number, resetsAt: number }),
  lockouts: listOf({ school: text, endsAt: number }),
  threat: listOf({ unitId: text, amount: number }).optional(),
  taunt: z.object({ unitId: text, endsAt: number }).optional(),
  evading: truth.optional(),
  loot: lots.nullable(),
  offers: listOf({ itemId: text, price: number }).nullable(),
  fields: z.record(text, z.union([number, truth, text])).optional(),
});

const states = listOf({
  known: truth,
  charges: number,
  maxCharges: number,
  rechargesAt: number,
  rechargeTime: number,
  castTime: number,
  inFlight: number,
  cost: number.optional(),
  unmet: text.optional(),
  wanted: truth.optional(),
});

const frame = z.object({
  time: number,
  endsAt: number.nullable(),
  latency: number,
  place: once(z.object({ map: text, zone: text, instance: text, difficulty: text })),
  combatSince: number.nullable(),
  playerId: text,
  gcdEndsAt: number,
  gcdMax: number,
  units,
  things: units,
  features: units.optional(),
  hidden: words.optional(),
  conditions: words.optional(),
  spells: states,
  items: states,
  inventory: once(z.object({ slots: number, money: number, stacks: lots, worn: lots })),
  projectiles: listOf({
    spellId: text,
    from: point,
    to: point,
    targetId: text.nullable(),
    launchedAt: number,
    landsAt: number,
  }),
});

const reading = z.union([number, truth, text, z.null()]);
const storedItem = z.union([
  reading,
  point,
  z.object({ kind: z.enum(["unit", "spell", "aura", "item", "number"]), id: text }),
]);
const metrics = z.object({
  damage: number,
  dps: number,
  casts: number,
  kills: number,
  healing: number,
  damageTaken: number,
});

const scores = z.array(z.object({ side: text, points: number }));
const objectives = z.array(z.object({ name: text, text, state: text, count: number, needed: number }));
const story = z.object({ phase: text, scores, objectives, ending: z.object({ result: text, text }).nullable() });

const stalls = z.array(
  z.object({
    nodeId: text,
    key: text,
    from: number,
    until: number,
    reason: text,
    kind: text,
    position: z.tuple([number, number, number]),
    unit: text.optional(),
  }),
);

export const recordSchema = z.object({
  frame: frame.refine(({ units, playerId }) => (units as { id: string }[]).some(({ id }) => id === playerId)),
  variables: listOf({ name: text, call: text.nullable(), value: z.union([storedItem, z.array(storedItem)]) }),
  memory: once(
    z.object({ story: once(z.object({ now: story })).optional() }).catchall(once(z.record(text, z.unknown()))),
  ),
  actors: listOf({ key: text, name: text, tree: text, traced: truth }).optional(),
  pending: listOf({ key: text, dueAt: number.nullable(), note: text }).optional(),
  metrics,
  edition: z.int(),
  ticked: truth,
  steps: listOf({
    key: text,
    depth: number,
    status: z.enum(["success", "failure", "running", "halted", "error"]),
    why: text.optional(),
    detail: text.optional(),
    on: text.optional(),
    reads: z.record(text, z.int().min(0)).optional(),
    by: text.optional(),
    after: text.optional(),
  }),
  decisions: listOf({ key: text, text }),
  events: z.array(event),
  logs: z.array(logLine),
  stalls: stalls.optional(),
});

/** By hand, since this list is long and new at every tick. */
export const readingsSchema = z.custom(
  (list) => Array.isArray(list) && list.every((item) => item === null || typeof item !== "object"),
);

const named = listOf({ id: text, name: text });

export const settingSchema = z.object({
  seed: number,
  duration: number,
  capabilities: z.array(text),
  terrain: z
    .object({
      grid: z.array(text),
      cell: number.positive(),
      walls: z.array(z.object({ from: z.tuple([number, number]), to: z.tuple([number, number]) })).optional(),
    })
    .nullable(),
  zones: z.array(z.object({ name: text, corners })),
  catalog: z.object({
    queueWindow: number,
    spells: listOf({
      index: number,
      id: text,
      name: text,
      help: text,
      school: text,
      range: number,
      classes: z.array(text).nullable(),
      leaves: z.array(text),
      cost: z.object({ kind: text, amount: number }).nullable(),
    }),
    auras: listOf({ id: text, name: text, help: text, kind: z.enum(["buff", "debuff"]), duration: number.nullable() }),
    items: listOf({ index: number, id: text, name: text, quality: text, value: number }),
    powers: named,
    talents: named,
    tags: named,
    unitNames: named,
    unitTypes: named,
    sides: named,
    squads: named,
    zones: named,
    triggers: named,
    objectives: named,
    phases: named,
    classes: z.array(text),
    actions: listOf({ name: text }),
    conditions: listOf({ name: text, help: text }),
    unitFields: listOf({ name: text, help: text, type: z.enum(["number", "boolean", "text"]) }),
    lists: listOf({ name: text, tag: text }),
    tracked: listOf({
      spell: z.union([text, number]),
      as: z.enum(["interrupt", "defensive"]).optional(),
      class: text.optional(),
    }),
  }),
});

const part = z.object({
  start: number,
  end: number,
  depth: number,
  role: z.enum(["and", "or", "not", "comparison", "value"]),
});
export const editionSchema = z.object({
  number: z.int(),
  outlines: z.array(z.tuple([text, text, text, z.array(part)])),
});

const counts = z.object({
  reached: number,
  fired: number,
  failed: number,
  lastFiredAt: number.nullable(),
  reasons: z.array(z.tuple([text, number])),
});
export const startSchema = z.object({
  tick: z.int().min(0),
  tally: z.object({
    counts: z.array(z.tuple([text, counts])),
    journal: z.array(z.union([event, logLine.extend({ type: z.literal("log") })]).and(z.object({ serial: number }))),
  }),
});

export const outcomeSchema = z.object({
  result: z
    .object({
      seconds: number,
      metrics,
      checks: z.array(
        z.object({ that: text, passed: truth, values: z.array(z.object({ text, value: reading })).optional() }),
      ),
      stalls: stalls.optional(),
      encounter: z.object({ phase: text, result: text.nullable(), scores, objectives }).optional(),
      unbound: z.array(text).optional(),
      caveats: z.array(z.object({ kind: text, text })).optional(),
    })
    .nullable(),
  fault: z.object({ message: text, key: text.nullable() }).nullable(),
});
