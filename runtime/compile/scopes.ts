import type { Slot } from "../engine/program.ts";
import { checkExpression } from "../expression/check.ts";
import { ExpressionError, tryExpression } from "../expression/tokens.ts";
import type { ValueType } from "../expression/value.ts";
import { type GameTerms, Vocabulary } from "../expression/vocabulary.ts";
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
import type { Library } from "./definition.ts";
import { withGivenNames } from "./given-names.ts";
import { type ResolvedRoute, resolveRoutes } from "./routes.ts";
import { withStandIns } from "./stand-ins.ts";
import { type Tracking, trackSpells } from "./tracking.ts";

export interface TreeScope {
  names: Vocabulary;
  /** Its parameters first, then its variables. */
  slots: Slot[];
  /** The variable that a node of this tree would set by this name. */
  variable(name: string): Slot | undefined;
}

/** What names mean in each part of a graph. */
export interface Scopes {
  names: Vocabulary;
  variables: Slot[];
  tracked: Tracking[];
  routes: ReadonlyMap<string, ResolvedRoute>;
  trees: Map<string, TreeScope>;
  problems: Problem[];
}

interface Assignment {
  tree: string;
  name: string;
  expression: string;
  /** Set when the node gives it a value of its own. */
  holds?: ValueType;
}

/** Setting a variable that is declared nowhere declares it, for the whole graph. */
function undeclaredAssignments(graph: Graph, library: Library): Assignment[] {
  const keysOf = (variables = {}) => new Set(Object.keys(variables).map(nameKey));
  const global = keysOf(graph.variables);
  const local = new Map(Object.entries(graph.trees).map(([name, tree]) => [name, keysOf(tree.variables)]));
  return nodesOfGraph(graph).flatMap(({ node, tree }) =>
    Object.entries(library.nodes.get(node.type)?.params ?? {}).flatMap(([field, spec]) => {
      const name = own(node.params, field) || spec.default;
      if (spec.kind !== "variable" || typeof name !== "string") return [];
      if (nameError(name, global) || local.get(tree)?.has(nameKey(name))) return [];
      return [{ tree, name, expression: String(own(node.params, spec.from ?? "") ?? ""), holds: spec.holds }];
    }),
  );
}

type Implied = Pick<Slot, "name" | "type" | "owner">;

function build(graph: Graph, builtIn: Vocabulary, implied: Map<string, Implied>) {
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

  const trees = new Map<string, TreeScope>();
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

export function resolveScopes(graph: Graph, library: Library, game: GameTerms): Scopes {
  const problems: Problem[] = [];
  const routes = resolveRoutes(graph.routes ?? {}, problems);
  const tracked = trackSpells(game.catalog, graph.tracked ?? [], problems);
  const builtIn = new Vocabulary(
    { ...game, catalog: withGivenNames(withStandIns(game.catalog, graph.foreign), graph, library) },
    library.entries,
  ).layer(library.entriesFor(game.catalog, routes));
  const assignments = undeclaredAssignments(graph, library);
  const implied = new Map<string, Implied>();
  for (const { name, holds } of assignments.toReversed()) {
    // The unit that one tree has picked, or is trying, is no business of another's.
    const isOwn = holds === "unit" || implied.get(nameKey(name))?.owner === "unit";
    implied.set(nameKey(name), { name, type: holds ?? "number", owner: isOwn ? "unit" : "graph" });
  }

  let scopes = build(graph, builtIn, implied);
  for (let round = 0; round < INFERENCE_ROUNDS; round++) {
    const settled = new Set<string>();
    let changed = false;
    for (const { tree, name, expression, holds } of assignments) {
      const variable = implied.get(nameKey(name));
      if (variable === undefined || settled.has(variable.name)) continue;
      const term = holds
        ? { type: holds }
        : tryExpression(() => checkExpression(expression, scopes.trees.get(tree)?.names ?? scopes.names));
      // The compiler reports a mistake at its node.
      if (term instanceof ExpressionError) continue;
      changed ||= term.type !== variable.type;
      variable.type = term.type;
      settled.add(variable.name);
    }
    if (!changed) break;
    scopes = build(graph, builtIn, implied);
  }
  return { ...scopes, routes, tracked, problems: [...scopes.problems, ...problems] };
}
