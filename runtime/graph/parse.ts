import type * as z from "zod";
import { locateProblems, readJson } from "../input/json.ts";
import { readShape } from "../input/shape.ts";
import { didYouMean, isRecord, own } from "../names.ts";
import { errorAt, InputError, type Problem } from "../problem.ts";
import { FORMAT_VERSION, type Graph } from "./graph.ts";
import { findOversize } from "./size.ts";
import { nodesOfGraph, pathOf } from "./walk.ts";

const MOST_PROBLEMS = 100;

function repeatedIds(graph: Graph): Problem[] {
  const problems: Problem[] = [];
  const seen = new Set<string>();
  const isRepeat = (id: string) => seen.size === seen.add(id).size;
  const message = (id: string) => `The id "${id}" is used twice. Each id must be unique in the graph.`;
  for (const placed of nodesOfGraph(graph)) {
    if (isRepeat(placed.node.id)) problems.push(errorAt([...pathOf(placed), "id"], message(placed.node.id)));
  }
  for (const [name, tree] of Object.entries(graph.trees)) {
    tree.notes?.forEach(({ id }, index) => {
      if (isRepeat(id)) problems.push(errorAt(["trees", name, "notes", index, "id"], message(id)));
    });
  }
  return problems;
}

/** The schema library passes over this key, so nothing under it would have been checked. */
function reservedNames(graph: Graph): Problem[] {
  const holders = [
    { path: ["trees"], names: graph.trees },
    ...["routes", "variables", "expressions"].map((key) => ({ path: [key], names: Reflect.get(graph, key) })),
    ...Object.entries(graph.trees).map(([name, tree]) => ({
      path: ["trees", name, "variables"],
      names: tree?.variables,
    })),
  ];
  return holders
    .filter(({ names }) => isRecord(names) && Object.hasOwn(names, "__proto__"))
    .map(({ path }) => errorAt([...path, "__proto__"], '"__proto__" cannot be used as a name.'));
}

/** What stops a value from being a graph at all. Wrong names and settings are the compiler's to find. */
export function checkStructure(schema: z.ZodType, value: unknown): Problem[] {
  if (!isRecord(value) || value.format !== "bough") {
    return [errorAt(["format"], 'This is not a Bough graph, which is an object with "format": "bough".')];
  }
  if (typeof value.version === "number" && value.version > FORMAT_VERSION) {
    const message = `This graph has format version ${value.version}, and this Bough reads up to version ${FORMAT_VERSION}. Update Bough to open it.`;
    return [errorAt(["version"], message)];
  }
  const problems: Problem[] = [];
  if (readShape(schema, value, [], problems) === undefined) return problems;

  // The value itself is kept, not the schema's copy, so that every unknown key survives.
  const graph = value as unknown as Graph;
  const reserved = reservedNames(graph);
  if (reserved.length > 0) return reserved;
  const oversize = findOversize(graph);
  if (oversize) return [oversize];
  if (own(graph.trees, graph.main) === undefined) {
    const suggestion = didYouMean(graph.main, Object.keys(graph.trees));
    problems.push(errorAt(["main"], `There is no tree named "${graph.main}".${suggestion}`));
  }
  return problems.concat(repeatedIds(graph));
}

/** Reads a graph file's text. Throws an `InputError` that lists each problem and its place. */
export function readGraph(schema: z.ZodType, text: string): Graph {
  const value = readJson(text);
  const problems = checkStructure(schema, value);
  if (problems.length === 0) return value as Graph;
  const listed = locateProblems(problems.slice(0, MOST_PROBLEMS), text);
  if (problems.length > MOST_PROBLEMS) {
    listed.push(errorAt([], `There are ${problems.length - MOST_PROBLEMS} more problems.`));
  }
  throw new InputError(listed);
}
