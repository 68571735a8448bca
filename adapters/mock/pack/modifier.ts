import * as z from "zod";
import { refersTo } from "../../../game/graph/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { cached, cachedCondition } from "./formula/fields.ts";
import { change, name } from "./measures.ts";

const haste = cached(change.min(-90)).optional();

export const modifiers = fields({
  haste: haste.describe("Of casts, channels, swings and the global cooldown."),
  castHaste: haste.describe("Of casts alone."),
  meleeHaste: haste.describe("Of melee swings alone."),
  rangedHaste: haste.describe("Of shots alone."),
  damage: cached(change).optional(),
  damageTaken: cached(change).optional(),
  speed: cached(change).optional(),
  crit: cached(change).optional(),
  critTaken: cached(change).optional(),
  spellPower: cached().optional(),
  threat: cached(change).optional().describe("Of all the threat that its bearer gains."),
});

/** Which spells a modifier or a proc is for. It must pass each of the three that is given. */
export const spellFilter = {
  of: z.array(refersTo("spell")).optional().describe("Only these spells, of any rank."),
  tags: z.array(name).optional().describe("Only spells with one of these schools, tables, hands or tags."),
};

const optional = (help: string) => cached().optional().describe(help);
const anyModifier = {
  ...spellFilter,
  if: cachedCondition.optional().describe("Only while this holds."),
  multiplier: optional("In percent. It multiplies the damage, apart from any other."),
  power: optional("Added to what the spell's coefficient multiplies."),
  hit: optional("In percent."),
  crit: optional("In percent."),
};

export const takenModifier = fields(anyModifier);

export const spellModifier = fields({
  ...anyModifier,
  damage: optional("In percent. All of these add up, and then multiply the damage."),
  baseDamage: optional("In percent. The same for the amount alone, without spell power."),
  critDamage: optional("In percent. Raises the extra damage of a crit."),
  cost: optional("In percent."),
  costPoints: optional("Added to the cost, before the percents."),
  castTime: optional("In seconds."),
  castTimePercent: optional("In percent."),
  gcd: optional("In seconds."),
  cooldown: optional("In seconds."),
});

export type SpellModifier = z.infer<typeof spellModifier>;
