import * as z from "zod";
import { CONTROL_KINDS, IMMUNITIES } from "../../../game/control.ts";
import { refersTo } from "../../../game/graph/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import type { Attack } from "./attack.ts";
import { effects } from "./effect.ts";
import { cached, constant, constantFlag, live, liveCondition, type Quantity } from "./formula/fields.ts";
import { identity, interval, name, percent, ranks, seconds, tags } from "./measures.ts";
import { modifiers, spellFilter, spellModifier, takenModifier } from "./modifier.ts";

const anyProc = {
  tags: spellFilter.tags,
  if: liveCondition.optional().describe("Only if this holds."),
  chance: live(percent).default(100).describe("In percent."),
  cooldown: constant(seconds).default(0).describe("Seconds before it can happen again."),
  effects,
};

const proc = z.discriminatedUnion(
  "on",
  [
    fields({
      on: z.enum(["cast", "hit", "crit", "struck", "roll", "attack", "attacked", "finisher"]),
      of: z.array(refersTo("spell")).optional().describe("The spells that count. All, and swings, if left out."),
      ...anyProc,
    }),
    fields({
      on: z.literal("tick"),
      of: z.array(refersTo("aura")).optional().describe("The auras whose ticks count. All if left out."),
      ...anyProc,
    }),
    fields({ on: z.literal("swing"), ...anyProc }).describe("An auto attack that lands."),
    fields({ on: z.literal("pull"), ...anyProc }).describe("Once, at 0 s, for the player."),
  ],
  { error: 'A proc\'s "on" is cast, hit, crit, struck, roll, attack, attacked, finisher, tick, swing or pull.' },
);

/** What an aura does to its bearer. A talent, a race or an option can do the same by itself. */
export const auraEffects = {
  modifiers: modifiers.default({}).describe("For each stack: in percent, but spell power in points."),
  stats: z.record(name, cached()).default({}).describe("Added to the pack's stats, for each stack."),
  statPercents: z.record(name, cached()).default({}).describe("Each multiplies one of the pack's stats."),
  spellModifiers: z.array(spellModifier).default([]).describe("Changes to its bearer's spells, for each stack."),
  takenModifiers: z.array(takenModifier).default([]).describe("Changes to spells that hit its bearer."),
  tick: fields({
    every: constant(interval).describe("In seconds."),
    hasted: z.boolean().default(false),
    canCrit: z.boolean().default(false),
    table: refersTo("table").optional().describe("For the power, mitigation and partial resists of each tick."),
    snapshot: constantFlag.default(true).describe("It keeps the caster's strength as it was at the cast."),
    effects,
  }).optional(),
  procs: z.array(proc).default([]),
};

export const aura = fields({
  ...identity,
  ranks,
  kind: z.enum(["buff", "debuff"]).default("buff").describe("Whether conditions ask for it with buff or with debuff."),
  school: z.string().default("physical"),
  tags: tags.describe("For its ticks. They also have the tags of a spell with the same name."),
  duration: constant(interval).optional().describe("In seconds. With none it lasts until removed."),
  refresh: z
    .enum(["carry", "restart", "keepTimer"])
    .default("carry")
    .describe("Put on again, it keeps some of the time left, starts afresh, or goes on ticking with a full duration."),
  maxStacks: constant(z.int().min(1).max(1000)).default(1),
  charges: constant(z.int().min(1).max(1000)).optional().describe("It comes with this many, which count as one stack."),
  exclusive: name.optional().describe("A unit has only one aura with this word. The newer stays, unless it is weaker."),
  strength: cached().default(0).describe("Decides between exclusive auras."),
  hidden: z.boolean().default(false).describe("Graphs and the debugger do not see it."),
  control: z.enum(CONTROL_KINDS).optional().describe("The kind of crowd control that it is."),
  breaks: z.boolean().default(false).describe("Damage to its bearer removes it."),
  immune: z.array(z.enum(IMMUNITIES)).default([]).describe("What cannot touch its bearer."),
  mount: z.boolean().default(false).describe("Its bearer rides until it casts, attacks, loots or is hurt."),
  ...auraEffects,
  onEnd: effects.default([]).describe("What happens when it runs out or is removed."),
});

export type Proc = z.infer<typeof proc>;
export type ProcEvent = Proc["on"];

export interface StatChange {
  /** The stat's place in the pack's list. */
  index: number;
  amount: Quantity;
  isPercent: boolean;
}

export type AuraType = z.infer<typeof aura> & {
  id: string;
  /** The id of its highest rank. */
  family: string;
  /** Its ticks. */
  attack: Attack;
  statChanges: StatChange[];
  /** Whether stats or spells can depend on it, and on its value too. */
  affectsStats: boolean;
  valueMatters: boolean;
};
