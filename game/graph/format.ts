import * as z from "zod";
import type { Graph } from "../../runtime/graph/graph.ts";
import { checkStructure, readGraph } from "../../runtime/graph/parse.ts";
import { coreGraphSchema } from "../../runtime/graph/schema.ts";
import type { Problem } from "../../runtime/problem.ts";
import type { TrackedSpell } from "../catalog.ts";
import { FOREIGN_KEYS, type ForeignNames } from "./foreign.ts";
import { routeSchema } from "./route-schema.ts";
import type { Route } from "./routes.ts";
import { trackedShape } from "./tracked.ts";

declare module "../../runtime/graph/graph.ts" {
  interface Graph {
    tracked?: TrackedSpell[];
    routes?: Record<string, Route>;
    foreign?: ForeignNames;
  }
}

/** The types that a user can give to a variable or a parameter. */
export const DECLARED_TYPES = ["number", "boolean", "text", "unit", "point", "spell", "item", "unit[]"] as const;
export type DeclaredType = (typeof DECLARED_TYPES)[number];

const per = z.enum(["unit", "squad"]).describe("Each unit, or each squad, that runs a tree has its own.");

export const graphSchema = coreGraphSchema(z.enum(DECLARED_TYPES), per).extend({
  tracked: z.array(z.looseObject(trackedShape)).optional().describe("What to assume of other units' spells."),
  routes: z.record(z.string(), routeSchema).optional(),
  foreign: z
    .looseObject(Object.fromEntries(FOREIGN_KEYS.map((key) => [key, z.array(z.string().min(1)).optional()])))
    .optional()
    .describe("Names from another tool's file. One that the game lacks is a warning, not an error."),
});

export const structuralProblems = (value: unknown): Problem[] => checkStructure(graphSchema, value);

/** Reads a graph file's text. Throws an `InputError` that lists each problem and its place. */
export const parseGraph = (text: string): Graph => readGraph(graphSchema, text);
