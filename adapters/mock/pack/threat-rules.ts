import * as z from "zod";
import { fields } from "../../../runtime/input/shape.ts";
import { amount, interval } from "./measures.ts";

const lead = (percent: number, who: string) =>
  z.number().min(100).max(1e6).default(percent).describe(`In percent. Of its target's threat, which ${who} must pass.`);

export const threatRules = fields({
  healing: amount.default(0.5).describe("Threat for a point of healing, shared among the enemies of the one healed."),
  switchInMelee: lead(110, "a foe in melee range"),
  switchAtRange: lead(130, "any other foe"),
});

export const leashRules = fields({
  range: amount.min(1).default(40).describe("In yards. How far from where its fight began a creature goes."),
  unreachable: interval.default(5).describe("In seconds. How long it waits for a target that it cannot get at."),
  speed: z.number().min(10).max(1000).default(150).describe("In percent. Of its usual speed, on the way back."),
  heals: z.boolean().default(true).describe("It is at full health and power once it is back."),
});

export type ThreatRules = z.infer<typeof threatRules>;
export type LeashRules = z.infer<typeof leashRules>;
