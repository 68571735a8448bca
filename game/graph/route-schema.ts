import * as z from "zod";

// Apart from routes.ts, so that a bundle of the runner alone has no zod in it.

const yards = z.number().min(-1e7).max(1e7);

const mapSchema = z
  .looseObject({ left: yards, right: yards, top: yards, bottom: yards })
  .describe("The world's y at the map's left and right edges, and its x at the top and bottom.");

export const legSchema = z.looseObject({
  zone: z.string().min(1).optional().describe("The zone that these points are in."),
  percent: z.boolean().optional().describe("The points are percentages of the zone's map, across and down."),
  map: mapSchema.optional(),
  points: z.array(z.array(yards).min(2).max(3)),
});

export const routeSchema = z.looseObject({
  note: z.string().optional(),
  crossing: z.boolean().optional().describe("After the first leg, go straight on until the zone is the second's."),
  legs: z.array(legSchema),
});
