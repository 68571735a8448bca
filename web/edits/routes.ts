import type { Point } from "../../game/frame.ts";
import { fromWorld, type Route } from "../../game/graph/routes.ts";
import { library } from "../../nodes/index.ts";
import { quote, tokenize } from "../../runtime/expression/tokens.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { nodesOfBranch, nodesOfGraph } from "../../runtime/graph/walk.ts";
import { nameKey, own } from "../../runtime/names.ts";
import { refuse } from "../../runtime/problem.ts";
import { type Rewrite, rewriteAt, rewriteNode } from "../../tools/sharing/references.ts";
import { applyRecipe, type EditResult, setOrClear } from "./change.ts";
import { freeName } from "./ids.ts";
import { rewriteScenario } from "./renaming.ts";

/** Where a point stands in its route. */
export interface WaypointIndex {
  leg: number;
  index: number;
}

/** Expressions name a route in any letter case, so two names must differ by more. */
const isTaken = ({ routes = {} }: Graph, name: string, except?: string) =>
  name in Object.prototype || Object.keys(routes).some((other) => other !== except && nameKey(other) === nameKey(name));

export const freeRouteName = (graph: Graph, stem = "route") => freeName(stem, (name) => isTaken(graph, name));

function changeRoute(graph: Graph, name: string, recipe: (route: Route) => void): EditResult {
  return applyRecipe(graph, ({ routes }) => void recipe(own(routes, name) ?? refuse("That route is no longer there.")));
}

export function addRoute(graph: Graph, name: string, route: Route = { legs: [{ points: [] }] }): EditResult {
  return { graph: { ...graph, routes: { ...graph.routes, [name]: route } } };
}

export function removeRoute(graph: Graph, name: string): EditResult {
  const left = Object.fromEntries(Object.entries(graph.routes ?? {}).filter(([other]) => other !== name));
  return applyRecipe(graph, (draft) => setOrClear(draft, "routes", left));
}

/** Puts a point of the world at a place in a route, as that leg writes its points. */
export function insertPoint(graph: Graph, name: string, { leg, index }: WaypointIndex, point: Point): EditResult {
  return changeRoute(graph, name, ({ legs }) => {
    legs[leg] ??= { points: [] };
    legs[leg].points.splice(index, 0, fromWorld(legs[leg], point));
  });
}

/** It keeps its height. */
export function movePoint(graph: Graph, name: string, { leg, index }: WaypointIndex, to: Point): EditResult {
  return changeRoute(graph, name, ({ legs }) => {
    const holder = legs[leg];
    holder?.points.splice(index, 1, fromWorld(holder, { ...to, z: holder.points[index]?.[2] ?? 0 }));
  });
}

/** Passes each name of a route that a node gives through `rename`. */
export function rewriteRouteNames(node: GraphNode, rename: (name: string) => string): void {
  rewriteNode(node, inExpression(rename));
  for (const [key, { kind }] of Object.entries(library.nodes.get(node.type)?.params ?? {}))
    if (kind === "route") rewriteAt(node.params, key, rename);
}

function inExpression(rename: (name: string) => string): Rewrite {
  return (text) =>
    tokenize(text).reduceRight((sofar, { kind, value, start, end }, index, tokens) => {
      const isName =
        kind === "text" && tokens[index - 1]?.value === "(" && nameKey(tokens[index - 2]?.value ?? "") === "route";
      return isName && rename(value) !== value
        ? sofar.slice(0, start) + quote(rename(value)) + sofar.slice(end)
        : sofar;
    }, text);
}

export function routesUsed(graph: Graph, branches: readonly GraphNode[], expressions: readonly { body: string }[]) {
  const keys = new Set<string>();
  const note = (name: string) => {
    keys.add(nameKey(name));
    return name;
  };
  for (const node of branches.flatMap(nodesOfBranch)) rewriteRouteNames(node, note);
  for (const { body } of expressions) inExpression(note)(body);
  return Object.fromEntries(Object.entries(graph.routes ?? {}).filter(([name]) => keys.has(nameKey(name))));
}

export function renameRoute(graph: Graph, from: string, typed: string): EditResult {
  const to = typed.trim() || refuse("A name must not be empty.");
  if (isTaken(graph, to, from)) refuse(`The name "${to}" is in use.`);
  const rename = (name: string) => (nameKey(name) === nameKey(from) ? to : name);
  return applyRecipe(graph, (draft) => {
    draft.routes = Object.fromEntries(
      Object.entries(graph.routes ?? {}).map(([name, one]) => [name === from ? to : name, one]),
    );
    for (const { node } of nodesOfGraph(draft)) rewriteRouteNames(node, rename);
    for (const named of Object.values(draft.expressions ?? {})) rewriteAt(named, "body", inExpression(rename));
    rewriteScenario(draft, inExpression(rename));
  });
}
