import * as z from "zod";
import { refersTo } from "../../../runtime/input/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { amount, interval, percent, roll, seconds } from "./measures.ts";

const anyEffect = {
  to: z.enum(["target", "caster"]).default("target"),
  chance: percent.default(100).describe("In percent."),
};
const scaled = {
  amount: roll,
  coefficient: amount.default(0).describe("Times spell power, added to the amount."),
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
      stacks: z.int().min(1).default(1),
      perPoint: seconds.default(0).describe("Seconds added for each point that a finisher spends."),
      ...anyEffect,
    }),
    fields({ type: z.literal("removeAura"), aura: refersTo("aura"), ...anyEffect }),
    fields({ type: z.literal("power"), power: refersTo("power"), amount: roll, ...anyEffect }),
    fields({ type: z.literal("resetCooldown"), spell: refersTo("spell"), ...anyEffect }),
    fields({
      type: z.literal("interrupt"),
      lockout: seconds.default(0).describe("Seconds for which the interrupted spell's school cannot be cast."),
      ...anyEffect,
    }),
    fields({ type: z.literal("knockback"), yards: amount.max(100), ...anyEffect }).describe(
      "Away from the caster, or from the middle of a ground effect.",
    ),
    fields({ type: z.literal("free"), ...anyEffect }).describe("Removes all crowd control."),
    fields({ type: z.literal("cast"), spell: refersTo("spell"), ...anyEffect }).describe(
      "Lands another spell for free. It sets off procs.",
    ),
    fields({
      type: z.literal("summon"),
      unit: refersTo("unit"),
      seconds: interval.optional().describe("With none it stays until it dies."),
      ...anyEffect,
    }).describe("It takes the place of the caster's last one of that name."),
    fields({ type: z.literal("area"), area: refersTo("area"), ...anyEffect }).describe(
      "Lays a ground effect where the spell is aimed.",
    ),
  ],
  {
    error:
      'An effect\'s "type" is damage, heal, aura, removeAura, power, resetCooldown, interrupt, knockback, free, cast, summon or area.',
  },
);

export const effects = z.array(effect).max(50);
export type Effect = z.infer<typeof effect>;
