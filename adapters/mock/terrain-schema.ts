import * as z from "zod";
import { fields } from "../../runtime/input/shape.ts";

export const yards = z.number().min(-1e7).max(1e7);
export const position = z.array(yards).min(2).max(3).describe("[x, y] or [x, y, z], in yards.");

const corner = z.tuple([yards, yards]).describe("[x, y], in yards.");
const wall = fields({ from: corner, to: corner });

export const terrainSchema = fields({
  grid: z
    .array(z.string())
    .meta({ input: "lines" })
    .default([])
    .describe("Rows along y. Any character but . G and S blocks movement and sight."),
  cell: z.number().min(0.01).default(1),
  walls: z.array(wall).max(5000).default([]).describe("Boxes between two corners. They block movement and sight."),
});
