import * as z from "zod";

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
  z.object({ ...happening, type: z.literal("miss"), how: text }),
  z.object({ ...happening, type: z.enum(["interrupted", "auraGained", "auraLost", "death"]) }),
]);
const logLine = z.object({ time: number, level: z.enum(["info", "warning", "error"]), nodeId: text, message: text });

const frame = z.object({
  time: number,
  endsAt: number.nullable(),
  combatSince: number.nullable(),
  playerId: text,
  gcdEndsAt: number,
  gcdMax: number,
  units: listOf({
    id: text,
    name: text,
    side: z.enum(["friend", "enemy", "neutral"]),
    class: text,
    role: text,
    level: number,
    health: number,
    healthMax: number,
    combat: truth,
    position: point,
    heading: number,
    reach: number,
    moving: truth,
    targetId: text.nullable(),
    powers: listOf({ kind: text, value: number, max: number }),
    auras: listOf({ id: text, sourceId: text, stacks: number, appliedAt: number, endsAt: number.nullable() }),
    cast: z
      .object({ spellId: text, targetId: text.nullable(), startedAt: number, endsAt: number, channel: truth })
      .nullable(),
  }),
  spells: listOf({
    known: truth,
    charges: number,
    maxCharges: number,
    rechargesAt: number,
    rechargeTime: number,
    castTime: number,
    inFlight: number,
  }),
  projectiles: listOf({
    spellId: text,
    from: point,
    to: point,
    targetId: text.nullable(),
    launchedAt: number,
    landsAt: number,
  }),
  groundEffects: listOf({ spellId: text, position: point, radius: number }),
});

const reading = z.union([number, truth, text, z.null()]);
const storedItem = z.union([reading, point, z.object({ kind: z.enum(["unit", "spell", "aura", "number"]), id: text })]);
const metrics = z.object({
  damage: number,
  dps: number,
  casts: number,
  kills: number,
  healing: number,
  damageTaken: number,
});

export const recordSchema = z.object({
  frame: frame.refine(({ units, playerId }) => (units as { id: string }[]).some(({ id }) => id === playerId)),
  variables: listOf({ name: text, call: text.nullable(), value: z.union([storedItem, z.array(storedItem)]) }),
  metrics,
  edition: z.int(),
  ticked: truth,
  steps: listOf({
    key: text,
    depth: number,
    status: z.enum(["success", "failure", "running", "halted", "error"]),
    why: text.optional(),
    detail: text.optional(),
    reads: z.record(text, z.int().min(0)).optional(),
    by: text.optional(),
    after: text.optional(),
  }),
  decisions: listOf({ key: text, text }),
  events: z.array(event),
  logs: z.array(logLine),
});

/** By hand, since this list is long and new at every tick. */
export const readingsSchema = z.custom(
  (list) => Array.isArray(list) && list.every((item) => item === null || typeof item !== "object"),
);

export const settingSchema = z.object({
  seed: number,
  duration: number,
  capabilities: z.array(text),
  terrain: z.object({ grid: z.array(text), cell: number.positive() }).nullable(),
  catalog: z.object({
    queueWindow: number,
    spells: listOf({
      index: number,
      id: text,
      name: text,
      help: text,
      school: text,
      range: number,
      cost: z.object({ kind: text, amount: number }).nullable(),
    }),
    auras: listOf({ id: text, name: text, help: text, kind: z.enum(["buff", "debuff"]), duration: number.nullable() }),
    powers: listOf({ id: text, name: text }),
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
  result: z.object({ seconds: number, metrics, checks: z.array(z.object({ that: text, passed: truth })) }).nullable(),
  fault: z.object({ message: text, key: text.nullable() }).nullable(),
});
