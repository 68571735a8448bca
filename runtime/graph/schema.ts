import * as z from "zod";
import { coordinatesIn } from "../input/near-miss.ts";
import { describeJson } from "../input/shape.ts";
import { controlSchema } from "./control-schema.ts";
import { FORMAT_VERSION } from "./graph.ts";

function scalarWith(advice: (found: unknown) => string) {
  return z.union([z.number(), z.boolean(), z.string()], {
    error: ({ input }) => `Expected a number, text, true or false, but found ${describeJson(input)}.${advice(input)}`,
  });
}

export const scalar = scalarWith(() => "");
const scalarExpression = scalarWith(
  (found) => ` Write an expression in quotes, such as "point(${coordinatesIn(found)?.join(", ") ?? "10, 0"})".`,
);
const initialValue = scalarWith((found) => {
  if (coordinatesIn(found))
    return ' For a point, write "type": "point" in place of "initial", and give it its value with Set Variable.';
  return Array.isArray(found)
    ? ' For a list, write "type": "unit[]" in place of "initial". It starts empty.'
    : ' For a unit, write "type": "unit" in place of "initial". It starts as missing.';
});
const condition = z.string({
  error: ({ input }) =>
    Array.isArray(input)
      ? 'This takes one condition in quotes. Join several with &&, as in "time > 1 && time < 5".'
      : undefined,
});
const name = z.string().min(1);
const anyObject = z.record(z.string(), z.unknown());
const builtInOrObject = z.union([z.string(), anyObject], { error: "Expected a built-in's name or an object in { }." });

const kept = z
  .record(z.string(), z.record(z.string(), z.string()))
  .optional()
  .describe("By tool: what an import found that has no effect here. An export to that tool writes it back.");
const borrowed = z
  .looseObject({ library: name, print: z.string() })
  .optional()
  .describe("It is a copy from a library.");

export const nodeSchema = z.looseObject({
  id: name.describe("Unique in the graph."),
  type: name,
  label: z.string().optional().describe("Shown on the card in place of the node's own sentence."),
  note: z.string().optional(),
  disabled: z.boolean().optional().describe("Takes the node out of the run, as if it were not there."),
  folded: z.boolean().optional().describe("Hides the children in the editor."),
  case: scalar.optional().describe("Under a switch: the expression whose value selects this child."),
  weight: scalar.optional().describe("Under a random choice: this child's share."),
  when: condition.optional().describe("Tested each time the node is about to start. If false, the node fails."),
  params: anyObject.optional(),
  kept,
  get children() {
    return z.array(nodeSchema).optional();
  },
});

/** The keys of a graph that the core reads. A game says which types can be declared, and whose a variable can be. */
export function coreGraphSchema(type: z.ZodEnum, per: z.ZodEnum) {
  const parameters = z.array(z.looseObject({ name, type, default: scalarExpression.optional() }));

  const variables = z.record(
    z.string(),
    z.looseObject({
      type: type.optional(),
      initial: initialValue.optional(),
      per: per.optional(),
      persist: z.boolean().optional().describe("Keeps the value from one run to the next."),
    }),
  );

  const expression = z.looseObject({
    note: z.string().optional(),
    borrowed,
    foreign: z
      .string()
      .optional()
      .describe("The operand of another tool that it stands for. It is unbound while its body is empty."),
    returns: type.optional(),
    params: parameters.optional(),
    body: z.string(),
  });

  const tree = z.looseObject({
    note: z.string().optional(),
    borrowed,
    params: parameters.optional(),
    variables: variables.optional().describe("Each call of this tree has its own."),
    root: nodeSchema,
    loose: z.array(z.looseObject({ x: z.number(), y: z.number(), node: nodeSchema })).optional(),
    notes: z.array(z.looseObject({ id: name, x: z.number(), y: z.number(), text: z.string() })).optional(),
  });

  return z.looseObject({
    format: z.literal("bough"),
    version: z.literal(FORMAT_VERSION),
    name: z.string().optional(),
    description: z.string().optional(),
    main: name.describe("The tree that a run starts with."),
    libraries: z.array(name).optional().describe("Graphs whose trees and named expressions it may use."),
    variables: variables.optional(),
    expressions: z.record(z.string(), expression).optional(),
    controls: z.array(controlSchema).optional().describe("Toggles, sliders and choices that can change during a run."),
    trees: z.record(z.string(), tree),
    scenario: builtInOrObject.optional(),
    pack: builtInOrObject.optional(),
    kept,
  });
}
