import * as z from "zod";
import { refersTo } from "../../../game/graph/references.ts";
import { fields } from "../../../runtime/input/shape.ts";
import { amount, percent, seconds } from "./measures.ts";

/** What a unit comes back to life with. */
export const restoredShares = {
  health: percent.default(50).describe("In percent. It comes back to life with this much, and at least 1 point."),
  resources: percent.default(50).describe("In percent. Of what it has of each at the start of a run."),
};

export const deathRules = fields({
  ghostSpeed: z.number().min(0.1).max(10).default(1.25).describe("Multiplies the speed of a ghost."),
  range: amount.default(30).describe("In yards. A ghost can resurrect this far from its corpse or its graveyard."),
  delay: seconds.default(0).describe("In seconds. From the release until a ghost can resurrect."),
  ...restoredShares,
  sickness: refersTo("aura").optional().describe("Put on a player who resurrects at the graveyard."),
});
