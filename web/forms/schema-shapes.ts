import * as z from "zod";
import { packSchema } from "../../adapters/mock/pack/pack.ts";
import { scenarioSchema } from "../../adapters/mock/scenario.ts";
import { routeSchema } from "../../game/graph/route-schema.ts";
import { trackedShape } from "../../game/graph/tracked.ts";
import { controlSchema } from "../../runtime/graph/control-schema.ts";
import type { Shape } from "./shape.ts";

function liftPlainValue({ jsonSchema }: { jsonSchema: object }): void {
  const shape: Shape = jsonSchema;
  const [plain] = shape.anyOf ?? [];
  if (shape.formula !== undefined && plain?.type !== undefined) Object.assign(shape, { ...plain, ...shape });
}

const shapeOf = (schema: z.ZodType) => z.toJSONSchema(schema, { io: "input", override: liftPlainValue }) as Shape;

export const PACK_SHAPE = shapeOf(packSchema);
export const SCENARIO_SHAPE = shapeOf(scenarioSchema);
export const ROUTE_SHAPE = shapeOf(routeSchema);
export const LIST_SHAPES = {
  controls: shapeOf(z.array(controlSchema)),
  tracked: shapeOf(z.array(z.object(trackedShape))),
};
