import * as z from "zod";
import { refersTo } from "../../../game/graph/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { restoredShares } from "./death-rules.ts";
import { constant, live, liveAmount, liveCondition } from "./formula/fields.ts";
import { amount, change, interval, percent, seconds } from "./measures.ts";

const anyEffect = {
  to: z.enum(["target", "caster", "pet", "owner", "otherEnemy"]).default("target"),
  chance: live(percent).default(100).describe("In percent."),
  if: liveCondition.optional().describe("Only if this holds."),
  evenOnMiss: z.boolean().default(false).describe("It happens whether or not the spell lands."),
};
const value = live().default(0).describe("A number that its formulas can read.");
const scaled = {
  amount: liveAmount,
  coefficient: constant(amount).default(0).describe("Times spell power, added to the amount."),
  perPoint: amount.default(0).describe("Added for each point that a finisher spends."),
  ...anyEffect,
};

const effect = z.discriminatedUnion(
  "type",
  [
    fields({
      type: z.literal("damage"),
      ...scaled,
      weapon: amount.default(0).describe("Times a roll of the caster's weapon, added to the amount."),
    }),
    fields({ type: z.literal("heal"), ...scaled }),
    fields({
      type: z.literal("aura"),
      aura: refersTo("aura"),
      stacks: constant(z.int().min(1)).default(1),
      seconds: live(interval).optional().describe("In seconds. In place of the aura's own duration."),
      value,
      perPoint: seconds.default(0).describe("Seconds added for each point that a finisher spends."),
      ...anyEffect,
    }),
    fields({
      type: z.literal("removeAura"),
      aura: refersTo("aura"),
      stacks: z.int().min(1).optional().describe("How many stacks or charges. All if left out."),
      ...anyEffect,
    }),
    fields({ type: z.literal("power"), power: refersTo("power"), amount: liveAmount, ...anyEffect }),
    fields({ type: z.literal("resetCooldown"), spell: refersTo("spell"), ...anyEffect }),
    fields({ type: z.literal("startCooldown"), spell: refersTo("spell"), ...anyEffect }),
    fields({ type: z.literal("extraAttack"), ...anyEffect }).describe("The caster's main hand swings at once."),
    fields({
      type: z.literal("interrupt"),
      lockout: seconds.default(0).describe("Seconds for which the interrupted spell's school cannot be cast."),
      ...anyEffect,
    }),
    fields({ type: z.literal("knockback"), yards: amount.max(100), ...anyEffect }).describe(
      "Away from the caster, or from the middle of a ground effect.",
    ),
    fields({
      type: z.literal("threat"),
      amount: live().default(0).describe("Added. It may be negative."),
      percent: change.default(0).describe("In percent. Changes the threat that is there first: -100 wipes it."),
      ...anyEffect,
    }).describe("On an enemy, changes the caster's threat there. On anyone else, that unit's on all its enemies."),
    fields({
      type: z.literal("taunt"),
      seconds: constant(interval).default(3).describe("In seconds. How long the enemy must attack the caster."),
      ...anyEffect,
    }).describe("Also raises the caster's threat to the highest on that enemy."),
    fields({ type: z.literal("free"), ...anyEffect }).describe("Removes all crowd control."),
    fields({ type: z.literal("cast"), spell: refersTo("spell"), value, ...anyEffect }).describe(
      "Lands another spell for free. It sets off procs.",
    ),
    fields({
      type: z.literal("summon"),
      unit: refersTo("unit"),
      seconds: interval.optional().describe("With none it stays until it dies."),
      ...anyEffect,
    }).describe("It takes the place of the caster's last one of that name."),
    fields({ type: z.literal("resurrect"), ...restoredShares, ...anyEffect }).describe(
      "Brings back a dead unit that has not released. The effects after it reach the living unit.",
    ),
    fields({ type: z.literal("dismiss"), ...anyEffect }).describe("Sends the caster's pet away."),
    fields({ type: z.literal("area"), area: refersTo("area"), ...anyEffect }).describe(
      "Lays a ground effect where the spell is aimed.",
    ),
  ],
  {
    error:
      'An effect\'s "type" is damage, heal, aura, removeAura, power, resetCooldown, startCooldown, extraAttack, interrupt, knockback, threat, taunt, free, cast, summon, resurrect, dismiss or area.',
  },
);

export const effects = z.array(effect).max(50);
export type Effect = z.infer<typeof effect>;

/** Whether a spell brings back those whom it strikes. */
export function raisesDead({ effects: all, target }: { effects: readonly Effect[]; target: string }): boolean {
  return all.some(
    ({ type, to }) => type === "resurrect" && (to === "target" || (to === "caster" && target === "self")),
  );
}
