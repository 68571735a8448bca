import * as z from "zod";
import { refersTo } from "./references.ts";

/** What a pack or a graph says of a spell that other units cast. What it leaves out stays as the game has it. */
export const trackedShape = {
  spell: refersTo("spell"),
  as: z.enum(["interrupt", "defensive"]).optional().describe("Counts it among the interrupts or the defensives."),
  class: z.string().min(1).optional().describe("One more class that can have it."),
  cooldown: z.number().min(0).optional().describe("Seconds to assume after a cast is seen."),
  charges: z.int().min(1).optional().describe("Casts to assume in a row. They come back one a cooldown."),
  range: z.number().min(0).optional().describe("Yards to assume for an interrupt."),
};
