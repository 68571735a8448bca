import * as z from "zod";
import { CONTROL_KINDS, IMMUNITIES } from "../../../runtime/game/control.ts";
import { refersTo } from "../../../runtime/input/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { effects } from "./effect.ts";
import { change, identity, interval, percent, seconds } from "./measures.ts";

const modifiers = fields({
  haste: change.min(-90).optional(),
  damage: change.optional(),
  damageTaken: change.optional(),
  speed: change.optional(),
  crit: change.optional(),
  critTaken: change.optional(),
  spellPower: z.number().optional(),
});

const anyProc = {
  chance: percent.default(100).describe("In percent."),
  cooldown: seconds.default(0).describe("Seconds before it can happen again."),
  effects,
};

const proc = z.discriminatedUnion(
  "on",
  [
    fields({
      on: z.enum(["cast", "hit", "crit", "struck"]),
      of: z.array(refersTo("spell")).optional().describe("The spells that count. All, and swings, if left out."),
      ...anyProc,
    }),
    fields({
      on: z.literal("tick"),
      of: z.array(refersTo("aura")).optional().describe("The auras whose ticks count. All if left out."),
      ...anyProc,
    }),
    fields({ on: z.literal("swing"), ...anyProc }).describe("An auto attack that lands."),
  ],
  { error: 'A proc\'s "on" is cast, hit, crit, struck, tick or swing.' },
);

export const aura = fields({
  ...identity,
  kind: z.enum(["buff", "debuff"]).default("buff").describe("Whether conditions ask for it with buff or with debuff."),
  school: z.string().default("physical"),
  duration: interval.optional().describe("In seconds. With none it lasts until removed."),
  maxStacks: z.int().min(1).max(1000).default(1),
  modifiers: modifiers.default({}).describe("For each stack: in percent, but spell power in points."),
  control: z.enum(CONTROL_KINDS).optional().describe("The kind of crowd control that it is."),
  breaks: z.boolean().default(false).describe("Damage to its bearer removes it."),
  immune: z.array(z.enum(IMMUNITIES)).default([]).describe("What cannot touch its bearer."),
  mount: z.boolean().default(false).describe("Its bearer rides until it casts, attacks, loots or is hurt."),
  tick: fields({
    every: interval.describe("In seconds."),
    hasted: z.boolean().default(false),
    canCrit: z.boolean().default(false),
    effects,
  }).optional(),
  procs: z.array(proc).default([]),
});

export type Proc = z.infer<typeof proc>;
export type AuraType = z.infer<typeof aura> & { id: string };
