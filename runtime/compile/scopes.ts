import type { Slot } from "../engine/program.ts";
import { checkExpression } from "../expression/check.ts";
import type { Environment } from "../expression/environment.ts";
import { ExpressionError, tryExpression } from "../expression/tokens.ts";
import { elementTypeOf, type ValueType } from "../expression/value.ts";
import { Vocabulary } from "../expression/vocabulary.ts";
import type { Graph } from "../graph/graph.ts";
import { nodesOfGraph } from "../graph/walk.ts";
import { nameKey, own } from "../names.ts";
import type { Problem } from "../problem.ts";
import {
  declareControls,
  declareExpressions,
  declareParameters,
  declareVariables,
  nameError,
  newSlot,
  slotEntry,
} from "./declarations.ts";
import type { Library } from "./library.ts";

export interface TreeScope<Env extends Environment = Environment> {
  names: Vocabulary<Env>;
  /** Its parameters first, then its variables. */
  slots: Slot[];
  /** The variable that a node of this tree would set by this name. */
  variable(name: string): Slot | undefined;
}

/** What names mean in each part of a graph. */
export interface Scopes<Env extends Environment = Environment> {
  names: Vocabulary<Env>;
  variables: Slot[];
  trees: Map<string, TreeScope<Env>>;
  problems: Problem[];
}

interface VariableWrite {
  tree: string;
  name: string;
  expression: string;
  /** Set when the node gives it a value of its own. */
  holds?: ValueType;
  /** It gets an item of the expression, which is a list. */
  isItem: boolean;
}

/** Setting a variable that is declared nowhere declares it, for the whole graph. */
function undeclaredWrites(graph: Graph, library: Library): VariableWrite[] {
  const keysOf = (variables = {}) => new Set(Object.keys(variables).map(nameKey));
  const global = keysOf(graph.variables);
  const local = new Map(Object.entries(graph.trees).map(([name, tree]) => [name, keysOf(tree.variables)]));
  return nodesOfGraph(graph).flatMap(({ node, tree }) =>
    Object.entries(library.nodes.get(node.type)?.params ?? {}).flatMap(([field, spec]) => {
      const name = own(node.params, field) || spec.default;
      if (spec.kind !== "variable" || typeof name !== "string") return [];
      if (nameError(name, global) || local.get(tree)?.has(nameKey(name))) return [];
      const source = spec.from ?? spec.over ?? "";
      const expression = String(own(node.params, source) ?? "");
      return [{ tree, name, expression, holds: spec.holds, isItem: spec.over !== undefined }];
    }),
  );
}

type Implied = Pick<Slot, "name" | "type" | "owner">;

function build<Env extends Environment>(graph: Graph, builtIn: Vocabulary<Env>, implied: Map<string, Implied>) {
  const problems: Problem[] = [];
  const byKey = (slots: Slot[]) => new Map(slots.map((slot) => [nameKey(slot.name), slot]));
  const variables = declareVariables(graph.variables ?? {}, { owner: "graph", firstIndex: 0, path: [] }, problems);
  for (const { name, type, owner } of implied.values()) variables.push(newSlot(name, type, owner, variables.length));
  const global = byKey(variables);
  const names = builtIn.layer(variables.map((slot) => slotEntry(slot, "variable")));
  for (const { slot, entry } of declareControls(graph.controls ?? [], variables.length, problems)) {
    variables.push(slot);
    names.add(entry);
  }
  declareExpressions(graph.expressions ?? {}, names, problems);

  const trees = new Map<string, TreeScope<Env>>();
  for (const [name, tree] of Object.entries(graph.trees)) {
    const path = ["trees", name];
    const params = declareParameters(tree.params ?? [], path, problems);
    const locals = declareVariables(tree.variables ?? {}, { owner: "call", firstIndex: params.length, path }, problems);
    const local = byKey(locals);
    trees.set(name, {
      names: names.layer([
        ...params.map((slot) => slotEntry(slot, "parameter")),
        ...locals.map((slot) => slotEntry(slot, "variable")),
      ]),
      slots: [...params, ...locals],
      variable: (variable) => local.get(nameKey(variable)) ?? global.get(nameKey(variable)),
    });
  }
  return { names, variables, trees, problems };
}

/** An undeclared variable's type can depend on another's. Longer chains need a declaration. */
const INFERENCE_ROUNDS = 4;

export function resolveScopes<Env extends Environment>(graph: Graph, library: Library, environment: Env): Scopes<Env> {
  const builtIn = new Vocabulary(environment, library.entries).layer(environment.entries);
  const writes = undeclaredWrites(graph, library);
  const implied = new Map<string, Implied>();
  for (const { name, holds } of writes.toReversed()) {
    // The unit that one tree has picked, or is trying, is no business of another's.
    const isOwn = holds === "unit" || implied.get(nameKey(name))?.owner === "agent";
    implied.set(nameKey(name), { name, type: holds ?? "number", owner: isOwn ? "agent" : "graph" });
  }

  let scopes = build(graph, builtIn, implied);
  for (let round = 0; round < INFERENCE_ROUNDS; round++) {
    const settled = new Set<string>();
    let changed = false;
    for (const { tree, name, expression, holds, isItem } of writes) {
      const variable = implied.get(nameKey(name));
      if (variable === undefined || settled.has(variable.name)) continue;
      const term = tryExpression(() => checkExpression(expression, scopes.trees.get(tree)?.names ?? scopes.names));
      const type = term instanceof ExpressionError ? holds : isItem ? elementTypeOf(term.type) : term.type;
      // The compiler reports a mistake at its node.
      if (type === undefined) continue;
      changed ||= type !== variable.type;
      variable.type = type;
      settled.add(variable.name);
    }
    if (!changed) break;
    scopes = build(graph, builtIn, implied);
  }
  return scopes;
}
