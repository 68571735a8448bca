import * as z from "zod";
import { refersTo } from "../../../game/graph/references.ts";
import { POSTURES } from "../../../game/sides.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { limits } from "../../../runtime/limits.ts";
import { name, percent } from "../pack/measures.ts";
import { moment, position } from "../terrain-schema.ts";

export const side = refersTo("side").default("enemy");
export const cover = z.boolean().default(false).describe("A squad that stands in it is seen only from close by.");

export const standingRules = fields({
  holdFire: z
    .boolean()
    .optional()
    .describe("It starts no fight unless ordered to attack, and strikes back only in melee."),
  withdrawAt: percent.optional().describe("In percent. Below this strength it goes back to where it came from."),
})
  .optional()
  .describe("A unit inherits from its squad, and a squad from its side.");

const posture = z.enum(POSTURES);

export const sideSchema = fields({
  name: name.describe("A new side, or friend, enemy or neutral to give that one rules."),
  posture: posture.optional().describe("Toward the player's side. Hostile if left out."),
  postures: z
    .array(fields({ toward: refersTo("side"), posture }))
    .default([])
    .describe("A posture holds both ways. Two sides with the same one toward the player are friendly, unless listed."),
  rules: standingRules,
});

export const squadSchema = fields({
  name,
  type: refersTo("unit").describe("The unit of the pack that its men are."),
  men: z.int().min(1).max(limits.units).default(8),
  side,
  position: position.default([0, 0]),
  heading: z.number().default(0).describe("Degrees from +x toward +y."),
  width: z.number().min(0).optional().describe("In yards. Of its front. The pack's ranks decide it if left out."),
  kind: name.optional().describe("Such as cavalry. If left out, its men's class, or else missile or melee."),
  tree: refersTo("tree").optional().describe("Runs once for the squad. To it, the player is the squad's leader."),
  unitTree: refersTo("tree").optional().describe("Runs once for each man."),
  rules: standingRules,
  appearsAt: moment.default(0),
});

export const pointSchema = fields({
  name,
  position: position.default([0, 0]),
  radius: z.number().min(0).max(1e6).default(0).describe("In yards. With one, it is a round zone."),
  noGo: z.boolean().default(false).describe("Units and paths go round it."),
  graveyard: z
    .boolean()
    .default(false)
    .describe("A player who releases appears at the graveyard nearest to the corpse."),
  cover,
});

export type SquadPlacement = z.infer<typeof squadSchema>;
