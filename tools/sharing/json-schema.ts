import * as z from "zod";
import { BUILT_IN_PACKS } from "../../adapters/mock/built-in-packs.ts";
import { builtInScenarios } from "../../adapters/mock/built-ins.ts";
import { packSchema } from "../../adapters/mock/pack/pack.ts";
import { scenarioSchema } from "../../adapters/mock/scenario.ts";
import { graphSchema } from "../../game/graph/format.ts";
import { library } from "../../nodes/index.ts";
import type { ParamSpec } from "../../runtime/compile/definition.ts";
import { nodeSchema } from "../../runtime/graph/schema.ts";

function schemaOfParam(spec: ParamSpec): object {
  const about = { description: [spec.label, spec.help].filter(Boolean).join(". "), default: spec.default };
  if (spec.kind === "count") return { ...about, type: "integer", minimum: spec.min };
  if (spec.kind === "boolean") return { ...about, type: "boolean" };
  if (spec.kind === "choice") return { ...about, enum: spec.options };
  if (spec.kind === "arguments") return { ...about, type: "object" };
  return { ...about, type: spec.kind === "expression" ? ["string", "number", "boolean"] : ["string", "number"] };
}

/** The JSON Schema of a graph file, with each node type's parameters taken from its definition. */
export function graphJsonSchema(): object {
  const definitions = [...library.nodes.values()];
  const builtInOr = (names: string[], schema: z.ZodType) => z.union([z.enum(names), schema]).optional();
  const whole = graphSchema.extend({
    scenario: builtInOr(Object.keys(builtInScenarios), scenarioSchema),
    pack: builtInOr(BUILT_IN_PACKS, packSchema),
  });
  return z.toJSONSchema(whole, {
    io: "input",
    target: "draft-7",
    reused: "ref",
    override({ zodSchema, jsonSchema }) {
      if (zodSchema !== nodeSchema || !jsonSchema.properties) return;
      // Any other text is allowed too: a type from a newer Bough is kept.
      jsonSchema.properties.type = {
        anyOf: [...definitions.map(({ type, help }) => ({ const: type, description: help })), { type: "string" }],
      };
      jsonSchema.allOf = definitions.map(({ type, params = {} }) => {
        const properties = Object.fromEntries(
          Object.entries(params).map(([name, spec]) => [name, schemaOfParam(spec)]),
        );
        const condition = [
          ["if", { properties: { type: { const: type } }, required: ["type"] }],
          ["then", { properties: { params: { properties } } }],
        ];
        return Object.fromEntries(condition);
      });
    },
  });
}
