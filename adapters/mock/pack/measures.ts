import * as z from "zod";

export const name = z.string().min(1);
export const amount = z.number().min(0).max(1e12);
export const seconds = z.number().min(0).max(1e6);
/** Nothing may repeat faster, so that no pack can make a second of game time endless. */
export const interval = z.number().min(0.05).max(1e6);
export const percent = z.number().min(0).max(100);
/** In percent, up or down. */
export const change = z.number().min(-100).max(1000);
export const count = z.int().min(1).max(1e6);

export const roll = z
  .union(
    [amount, z.tuple([amount, amount]).refine(([least, most]) => least <= most, "Write the least amount first.")],
    {
      error: "Expected a number that is 0 or more, or [least, most].",
    },
  )
  .meta({ input: "range" });
export type Roll = z.infer<typeof roll>;

export const identity = {
  id: z.union([name, z.number()], { error: "Expected a name or an id." }).optional().describe("The name if left out."),
  name,
  help: z.string().default(""),
};

export const tags = z.array(name).default([]);

export const ranks = z
  .array(z.union([name, z.number()], { error: "Expected a name or an id." }))
  .min(1)
  .max(30)
  .optional()
  .describe("The id of each rank, the lowest first. Formulas read rank and byRank(…). The highest has the plain name.");
