import * as z from "zod";
import { RAMPS, solidOf } from "../../game/terrain/solid.ts";
import { fields } from "../../runtime/input/shape.ts";
import { name } from "./pack/measures.ts";

const yards = z.number().min(-1e7).max(1e7);
export const position = z.array(yards).min(2).max(3).describe("In yards. x, y and, if need be, the height z.");
export const moment = z.number().min(0).describe("In seconds.");

const corner = z.tuple([yards, yards]).describe("In yards.");
const height = z.number().min(0).max(400);

const wall = fields({
  name: z.string().optional().describe("Shown on the map."),
  from: corner,
  to: corner,
  height: height.min(0.05).optional().describe("In yards. A unit steps up 0.5 and jumps 2. With none it has no top."),
  base: height.default(0).describe("In yards. From 1.8 up, a unit walks under it."),
  ramp: z.enum(RAMPS).optional().describe("Its top rises to its height in this direction."),
  mapped: z.boolean().default(true).describe("The navigation mesh knows it. If not, paths lead straight into it."),
  closesAt: moment.optional().describe("In seconds. Makes it a door, which the mesh takes to be open."),
  opensAt: moment.optional(),
}).refine(
  (given) => {
    const solid = solidOf(given);
    const [least, most] = given.ramp?.endsWith("x") ? solid.x : solid.y;
    return given.ramp === undefined || (given.height ?? Number.POSITIVE_INFINITY) <= most - least;
  },
  { path: ["ramp"], error: "A ramp needs a height, and must be at least as long as it is high." },
);

export const terrainSchema = fields({
  grid: z
    .array(z.string())
    .meta({ input: "lines" })
    .default([])
    .describe("Rows along y. Any character but . G and S blocks movement and sight."),
  cell: z.number().min(0.01).max(1e4).default(1).describe("In yards."),
  enclosed: z.boolean().default(false).describe("All beyond the grid is wall."),
  walls: z.array(wall).max(5000).default([]).describe("Boxes between two corners."),
});

export const zoneSchema = fields({ name, corners: z.array(corner).min(3).max(1000).describe("Its border, in order.") });

export const pathServiceSchema = fields({
  delay: z.number().min(0).max(1e6).default(0).describe("In seconds. How long it takes to answer."),
  outages: z
    .array(
      fields({
        from: moment.default(0),
        until: moment.optional().describe("In seconds. To the end if left out."),
        answer: z.enum(["none", "error"]).default("none"),
      }),
    )
    .default([]),
});
