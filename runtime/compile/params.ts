import type { Embedding } from "../engine/embedding.ts";
import type { Slot } from "../engine/program.ts";
import { isExpression } from "../expression/check.ts";
import type { ExpectedType } from "../expression/entry.ts";
import type { Evaluate } from "../expression/term.ts";
import { describeType, type ElementType, elementTypeOf, showValue, type ValueType } from "../expression/value.ts";
import { calledTree, type Graph, type GraphNode } from "../graph/graph.ts";
import { nearMisses, showJson, writeInstead } from "../input/near-miss.ts";
import { didYouMean, isRecord, own } from "../names.ts";
import type { Path } from "../problem.ts";
import { nameError } from "./declarations.ts";
import type { NodeDefinition, ParamSpec } from "./definition.ts";
import type { TreeScope } from "./scopes.ts";

export interface Checked {
  evaluate: Evaluate;
  type: ValueType;
}

/** What resolving one node's parameters needs from the compiler. Fields are paths below the node. */
export interface NodeContext {
  graph: Graph;
  embedding: Embedding;
  scope: TreeScope;
  /** `offset` is where the expression starts in the field's text, and `item` what a filter is handed. */
  expression(
    field: Path,
    written: unknown,
    wanted?: ExpectedType,
    more?: { offset?: number; item?: ElementType },
  ): Checked | undefined;
  /** "unsupplied" is a warning that blocks a run all the same: the graph is right, but not for here. */
  report(field: Path, message: string, kind?: "error" | "warning" | "unsupplied"): void;
}

interface Param {
  node: GraphNode;
  definition: NodeDefinition;
  field: Path;
  value: unknown;
  context: NodeContext;
  /** Words the refusal of its value, or keeps silent about it. */
  onRefusal?(message: string): void;
}

type PlainSpec = Exclude<ParamSpec, { kind: "expression" | "arguments" }>;

function refuse({ context, field, onRefusal }: Param, message: string): undefined {
  if (onRefusal) onRefusal(message);
  else context.report(field, message);
  return undefined;
}

/** The parameter that names the variable which this one gives its value. */
function setterOf(name: string, { params = {} }: NodeDefinition): string | undefined {
  return Object.entries(params).find(([, spec]) => spec.kind === "variable" && spec.from === name)?.[0];
}

/** The type that a parameter's expression must have. A variable decides it for its own value. */
export function expectedTypeOf(name: string, node: GraphNode, definition: NodeDefinition, scope: TreeScope) {
  const setter = setterOf(name, definition);
  if (setter) return scope.variable(String(own(node.params, setter)))?.type;
  const spec = definition.params?.[name];
  return spec?.kind === "expression" ? spec.type : undefined;
}

/** An undeclared variable has the type of its value. If that has a mistake, the type is no guide to what was meant. */
function isTypeGuessed({ node, definition, field, value, context: { graph, scope } }: Param): boolean {
  const setter = setterOf(String(field.at(-1)), definition);
  const slot = setter && scope.variable(String(own(node.params, setter)));
  if (!slot || slot.owner === "call" || own(graph.variables, slot.name)) return false;
  return typeof value === "object" || !isExpression(String(value), scope.names);
}

function resolveExpression(param: Param, label: string, min?: number, item?: ElementType): Checked | undefined {
  const { node, definition, field, value, context } = param;
  const wanted = isTypeGuessed(param)
    ? undefined
    : expectedTypeOf(String(field.at(-1)), node, definition, context.scope);
  const checked = context.expression(field, value, wanted, { item });
  if (checked === undefined || min === undefined) return checked;
  const tooLow = (found: number) => `${label} must be at least ${min}, but is ${showValue(found)}.`;
  const plain = Number(value);
  if (!Number.isNaN(plain)) return plain < min ? refuse(param, tooLow(plain)) : checked;
  const evaluate: Evaluate = (scope) => {
    const computed = checked.evaluate(scope) as number;
    if (computed >= min) return computed;
    // A missing unit never throws.
    if (Number.isNaN(computed)) return min;
    throw new Error(tooLow(computed));
  };
  return { ...checked, evaluate };
}

function resolveTemplate({ context, field, value }: Param): Evaluate<string> {
  const pieces: (string | Evaluate)[] = [];
  for (const match of String(value).matchAll(/\{\{|\}\}|\{([^{}]+)\}|[^{}]+|./gs)) {
    const [text, expression] = match;
    if (expression === undefined) pieces.push(text === "{{" || text === "}}" ? text.charAt(0) : text);
    else pieces.push(context.expression(field, expression, undefined, { offset: match.index + 1 })?.evaluate ?? "");
  }
  return (scope) => pieces.map((piece) => (typeof piece === "string" ? piece : showValue(piece(scope)))).join("");
}

function resolveArguments(param: Param): Evaluate[] | undefined {
  const { node, context, field, value = {} } = param;
  const called = calledTree(node) ?? "";
  const params = own(context.graph.trees, called)?.params ?? [];
  const names = params.map(({ name }) => name);
  if (!isRecord(value)) {
    const given = [value].flat();
    const meant = showJson(Object.fromEntries(names.map((name, index) => [name, given[index] ?? "…"])));
    return refuse(param, `Expected an object with a value for each parameter. Write ${meant}.`);
  }
  for (const name of Object.keys(value)) {
    if (names.includes(name)) continue;
    context.report([...field, name], `"${called}" has no parameter "${name}".${didYouMean(name, names)}`, "warning");
  }
  return params.flatMap(({ name, type, default: fallback }) => {
    const written = own(value, name) ?? fallback;
    if (written === undefined) context.report([...field, name], `"${called}" needs a value for "${name}".`);
    return written === undefined ? [] : (context.expression([...field, name], written, type)?.evaluate ?? []);
  });
}

function resolveSupplied({ context, field, value }: Param, kind: "action" | "condition"): unknown {
  const supplied: Readonly<Record<string, unknown>> = context.embedding[`${kind}s`] ?? {};
  const declared = context.scope.names.environment.namesOf(kind);
  const found = own(supplied, String(value)) ?? declared?.find(value as string);
  if (found === undefined) {
    const suggestion = didYouMean(String(value), [
      ...Object.keys(supplied),
      ...(declared?.all ?? []).map(({ name }) => name),
    ]);
    const message = `Nothing here supplies the ${kind} "${value}". It must come from a live game, or from the program that runs the graph.`;
    context.report(field, message + suggestion, "unsupplied");
  }
  return found;
}

function resolveVariable(param: Param, name: string, holds: ValueType | undefined): Slot | undefined {
  const slot = param.context.scope.variable(name);
  if (name.startsWith("vars.")) return refuse(param, `Write the name alone here: "${name.slice("vars.".length)}".`);
  if (slot === undefined) return refuse(param, nameError(name, new Set()) ?? "");
  if (holds === undefined || slot.type === holds) return slot;
  return refuse(param, `vars.${name} holds ${describeType(slot.type)}, and this would give it ${describeType(holds)}.`);
}

const MOST_OPTIONS_LISTED = 9;

function notAnOption(label: string, text: string, options: readonly string[]): string {
  if (options.length <= MOST_OPTIONS_LISTED) return `${label} must be ${options.join(" or ")}.`;
  return `${label} cannot be "${text}".${didYouMean(text, options)}`;
}

function resolve(param: Param, spec: PlainSpec): unknown {
  const { value, context } = param;
  if (spec.kind === "count") {
    const fits = Number.isInteger(value) && (value as number) >= spec.min;
    return fits ? value : refuse(param, `${spec.label} must be a whole number, ${spec.min} or more.`);
  }
  if (spec.kind === "boolean") {
    return typeof value === "boolean" ? value : refuse(param, `"${param.field.at(-1)}" must be true or false.`);
  }
  if (typeof value !== "string" && typeof value !== "number") return refuse(param, `${spec.label} must be text.`);
  const text = String(value);
  switch (spec.kind) {
    case "choice":
      return spec.options.includes(text) ? text : refuse(param, notAnOption(spec.label, text, spec.options));
    case "text":
    case "hotkey":
      return text;
    case "template":
      return resolveTemplate(param);
    case "tree":
      if (calledTree(param.node) === undefined && text === spec.default) return text;
      if (typeof value === "string" && own(context.graph.trees, text)) return text;
      return refuse(param, `There is no tree named "${text}".${didYouMean(text, Object.keys(context.graph.trees))}`);
    case "variable":
      return resolveVariable(param, text, spec.holds);
    case "action":
    case "condition":
      return resolveSupplied(param, spec.kind);
    default: {
      const names = context.scope.names.environment.namesOf(spec.kind === "name" ? spec.of : spec.kind);
      return names?.find(text) ?? refuse(param, names?.unknown(text) ?? `${spec.label} needs a game.`);
    }
  }
}

/** What to write in place of a value that is refused. */
function adviceFor(param: Param, spec: PlainSpec): string {
  const { value } = param;
  // These take any text, and report its mistakes themselves.
  const takesAnyText = spec.kind === "template" || spec.kind === "action" || spec.kind === "condition";
  const meant = nearMisses(value).find((other) =>
    takesAnyText ? typeof other === "string" : resolve({ ...param, value: other, onRefusal() {} }, spec) !== undefined,
  );
  if (meant !== undefined) return writeInstead(value, meant);
  if (spec.kind === "count" && spec.min < 0 && /ever|inf|always/i.test(String(value)))
    return ` For ever, write ${spec.min}.`;
  if (spec.kind === "count" || spec.kind === "boolean")
    return typeof value === "string" ? " It cannot be text or an expression." : "";
  if (typeof value === "string" || typeof value === "number") return "";
  if (spec.kind === "choice") return ` Write ${spec.options.slice(0, MOST_OPTIONS_LISTED).map(showJson).join(" or ")}.`;
  if (String(spec.kind) === "route")
    return " Put the points under the graph's \"routes\", and write the route's name here.";
  return Array.isArray(value) && value.length > 1
    ? " It takes one, in quotes. Add a node for each."
    : " Write it in quotes.";
}

function resolveOrAdvise(param: Param, spec: PlainSpec): unknown {
  const onRefusal = (message: string) =>
    refuse(param, /\?$|^Write/.test(message) ? message : message + adviceFor(param, spec));
  return resolve({ ...param, onRefusal }, spec);
}

const OWN_KEYS = ["when", "label", "note", "disabled", "children", "case", "weight"];

/** Turns a node's `params` into what its behaviour is handed, and gives the type of each expression. */
export function resolveParams(node: GraphNode, definition: NodeDefinition, context: NodeContext) {
  const specs = definition.params ?? {};
  const values: Record<string, unknown> = {};
  const types: Record<string, ValueType | undefined> = {};
  for (const [name, spec] of Object.entries(specs)) {
    const written = own(node.params, name) ?? "";
    const value = written === "" ? spec.default : written;
    const param = { node, definition, field: ["params", name], value, context };
    values[name] = undefined;
    const missing = written !== "" && spec.needs && context.scope.names.environment.lacks(spec.needs);
    const over = "over" in spec && types[spec.over ?? ""];
    const item = over ? elementTypeOf(over) : undefined;
    if (missing) {
      refuse(param, `${spec.label} needs a game that has ${missing}.`);
    } else if (spec.kind === "arguments") {
      values[name] = resolveArguments(param);
    } else if (value === undefined) {
      if (!spec.optional) refuse(param, `${spec.label} is not set.`);
    } else if (spec.kind === "expression") {
      const checked = resolveExpression(param, spec.label, spec.min, item);
      values[name] = checked?.evaluate;
      types[name] = checked?.type;
    } else {
      values[name] = resolveOrAdvise(param, spec.kind === "variable" && item ? { ...spec, holds: item } : spec);
    }
  }
  for (const name of definition.openParams ? [] : Object.keys(node.params ?? {})) {
    if (Object.hasOwn(specs, name)) continue;
    const hint = OWN_KEYS.includes(name)
      ? ' It belongs beside "params", not inside.'
      : didYouMean(name, Object.keys(specs));
    context.report(["params", name], `${definition.title} has no setting "${name}".${hint}`, "warning");
  }
  return { values, types };
}
