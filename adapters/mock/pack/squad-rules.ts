import * as z from "zod";
import { fields } from "../../../runtime/input/shape.ts";
import { amount, percent, seconds } from "./measures.ts";

const perSecond = (points: number, what: string) => amount.default(points).describe(`Points a second, ${what}.`);

export const squadRules = fields({
  spacing: amount.min(0.1).default(2).describe("In yards. Between two men."),
  ranks: z.int().min(1).default(2).describe("How deep a squad stands, unless it is given a width."),
  engageRange: amount.default(6).describe("In yards. How far from his place a man steps up to a foe."),
  walkSpeed: percent.min(20).default(50).describe("In percent. Of its men's speed, when an order says to walk."),
  contactSeconds: seconds.default(3).describe("In seconds. How long after a blow a squad is in melee, or under fire."),
  morale: fields({
    lossCost: amount.default(1.5).describe("Points of spirit for each percent of strength that is lost."),
    flankCost: perSecond(3, "for each flank that is threatened"),
    rearCost: perSecond(6, "while the rear is threatened"),
    fireCost: perSecond(1, "under fire"),
    recovery: perSecond(3, "while there is no melee, fire or threat"),
    waversBelow: percent.default(50),
    routsBelow: percent.default(25),
    ralliesAt: percent.default(60),
    routsToShatter: z.int().min(1).default(2),
    shattersBelow: percent.default(25).describe("In percent. A routing squad with less strength never rallies."),
    leaveSeconds: seconds.default(15).describe("In seconds. A shattered squad is off the field after this."),
  }).prefault({}),
  fatigue: fields({
    marching: perSecond(0.5, "on the run"),
    walking: perSecond(0, "at a walk"),
    melee: perSecond(1.5, "in melee"),
    rest: perSecond(2, "taken off at rest"),
    penalty: percent.default(30).describe("In percent. What full fatigue takes off speed and weapon damage."),
  }).prefault({}),
  flanks: fields({
    range: amount.default(20).describe("In yards. Between the centres of a squad and of one that threatens it."),
    front: amount.max(360).default(90).describe("Degrees that are its front."),
    rear: amount.max(360).default(90).describe("Degrees that are its rear."),
    bonus: amount.default(25).describe("In percent. Added to a melee blow from a flank or the rear."),
  }).prefault({}),
  sight: fields({
    range: amount.default(80).describe("In yards. From the centre of a squad to any unit that sees it."),
    inCover: amount.default(12).describe("In yards. The same, in cover and out of contact."),
  }).prefault({}),
});
