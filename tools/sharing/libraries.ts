import { assignedInScenario } from "../../game/graph/assignments.ts";
import {
  calledTree,
  callParamOf,
  type Graph,
  type GraphNode,
  type LibraryOrigin,
  type NamedExpression,
  type Tree,
} from "../../runtime/graph/graph.ts";
import { findOversize } from "../../runtime/graph/size.ts";
import { nameKey, own } from "../../runtime/names.ts";
import { errorAt, type Problem } from "../../runtime/problem.ts";
import { canonical, checksumOf } from "../formats/fingerprint.ts";
import { type Dependencies, expressionDependencies, treeDependencies } from "./dependencies.ts";

// A graph holds a copy of whatever it uses of its libraries, so it runs, records and travels with no need of them.
// Linking brings those copies up to date.

const MAX_LIBRARIES = 200;

export const isLibraryName = (name: string) => /^[\p{L}\p{N}_-][\p{L}\p{N}_. -]{0,99}$/u.test(name);

/** Graphs by their names as libraries. Null is one that was looked for and not found. */
export type LibraryMap = ReadonlyMap<string, Graph | null>;

/** Reads a graph's libraries, and theirs. */
export async function loadLibraries(graph: Graph, read: (name: string) => Promise<Graph | null>): Promise<LibraryMap> {
  const loaded = new Map<string, Graph | null>();
  const wanted = new Set(graph.libraries);
  for (const name of wanted) {
    const found = loaded.size < MAX_LIBRARIES && isLibraryName(name) ? await read(name) : null;
    loaded.set(name, found);
    for (const inner of found?.libraries ?? []) wanted.add(inner);
  }
  return loaded;
}

type Part = Tree | NamedExpression;

const fingerprintOf = (part: Part) => checksumOf(canonical(part, ["borrowed", "folded"]));
/** A copy that has been edited is the graph's own. */
const isCopy = (part: Part) => part.borrowed?.print === fingerprintOf(part);
const marked = <P extends Part>(part: P, library: string): P => ({
  ...part,
  borrowed: { library, print: fingerprintOf(part) } satisfies LibraryOrigin,
});

function unmarked<P extends Part>({ borrowed: _borrowed, ...part }: P): P {
  return part as P;
}

/** A library's tree goes by LIBRARY/TREE. One that the library has from another keeps its name. */
export const treeNameIn = (library: string, graph: Graph, tree: string) =>
  own(graph.trees, tree)?.borrowed ? tree : `${library}/${tree}`;

function copyOf(library: string, graph: Graph, tree: Tree): Tree {
  if (tree.borrowed) return tree;
  const copy = ({ children, ...node }: GraphNode): GraphNode => {
    const called = calledTree(node);
    const isOwn = called !== undefined && own(graph.trees, called) !== undefined;
    const params = isOwn
      ? { params: { ...node.params, [callParamOf(node) ?? ""]: treeNameIn(library, graph, called) } }
      : {};
    return { ...node, ...params, id: `${library}:${node.id}`, ...(children && { children: children.map(copy) }) };
  };
  const { loose: _loose, notes: _notes, ...rest } = tree;
  return marked({ ...rest, root: copy(tree.root) }, library);
}

const byKey = <T>(all: Record<string, T> = {}, prefix = "") =>
  new Map(Object.entries(all).map((entry) => [prefix + nameKey(entry[0]), entry]));

/** `sources` have been linked themselves. What a library that is not among them gave stays as it is. */
function withCopies(graph: Graph, sources: ReadonlyMap<string, Graph>, problems: Problem[]): Graph {
  const hasMissingLibrary = (graph.libraries ?? []).some((name) => !sources.has(name));
  const ownParts = <P extends Part>(all: Record<string, P> = {}) =>
    Object.entries(all).flatMap(([name, part]): [string, P][] =>
      isCopy(part) ? [] : [[name, part.borrowed ? unmarked(part) : part]],
    );
  const trees = new Map(ownParts(graph.trees));
  const expressions = byKey(Object.fromEntries(ownParts(graph.expressions)));
  const [variables, routes] = [byKey(graph.variables, "vars."), byKey(graph.routes)];
  const controls = new Map((graph.controls ?? []).map((control) => [`settings.${nameKey(control.name)}`, control]));
  const providers = [...sources].map(([name, source]) => ({
    name,
    source,
    trees: new Map(Object.entries(source.trees).map(([tree, part]) => [treeNameIn(name, source, tree), part])),
    expressions: byKey(source.expressions),
  }));
  const stale = byKey(graph.expressions);

  const scenario = typeof graph.scenario === "object" && [graph.scenario.stopWhen, graph.scenario.expect];
  const waiting: [Dependencies, Graph?][] = [
    ...Array.from(trees.values(), (tree): [Dependencies] => [treeDependencies(tree)]),
    ...Array.from(expressions.values(), ([, named]): [Dependencies] => [expressionDependencies(named)]),
    [expressionDependencies({ body: scenario ? JSON.stringify(scenario).replaceAll('"', " ") : "" })],
    [{ trees: new Set(assignedInScenario(graph).map(({ tree }) => tree)), names: new Set(), routes: new Set() }],
  ];
  for (const [dependencies, source] of waiting) {
    for (const name of [...dependencies.trees].filter((one) => !trees.has(one))) {
      const provider = providers.find((one) => one.trees.has(name));
      const old = own(graph.trees, name);
      const fresh = provider && copyOf(provider.name, provider.source, provider.trees.get(name) as Tree);
      const tree =
        fresh && fresh.borrowed?.print !== old?.borrowed?.print ? fresh : fresh || hasMissingLibrary ? old : undefined;
      if (tree === undefined) continue;
      trees.set(name, tree);
      waiting.push([treeDependencies(tree), provider?.source]);
    }
    for (const key of [...dependencies.names].filter((one) => !expressions.has(one))) {
      const [provider, ...others] = providers.filter((one) => one.expressions.has(key));
      const [name, named] = provider?.expressions.get(key) ?? (hasMissingLibrary ? stale.get(key) : undefined) ?? [];
      if (name === undefined || named === undefined) continue;
      const conflict = others.find(
        (one) => fingerprintOf(one.expressions.get(key)?.[1] ?? named) !== fingerprintOf(named),
      );
      if (conflict) {
        const message = `The libraries ${provider?.name} and ${conflict.name} each have an expression "${name}", and they differ. Rename one, or give this graph its own.`;
        problems.push(errorAt(["libraries"], message));
      }
      expressions.set(key, [name, provider && !named.borrowed ? marked(named, provider.name) : named]);
      waiting.push([expressionDependencies(named), provider?.source]);
    }
    for (const [key, entry] of byKey(source?.variables, "vars."))
      if (dependencies.names.has(key) && !variables.has(key)) variables.set(key, entry);
    for (const [key, entry] of byKey(source?.routes))
      if (dependencies.routes.has(key) && !routes.has(key)) routes.set(key, entry);
    for (const control of source?.controls ?? []) {
      const key = `settings.${nameKey(control.name)}`;
      if (dependencies.names.has(key) && !controls.has(key)) controls.set(key, control);
    }
  }
  const sections = { expressions, variables, routes };
  const { expressions: _all, ...linked } = graph;
  return {
    ...linked,
    trees: Object.fromEntries(trees),
    ...Object.fromEntries(
      Object.entries(sections).flatMap(([key, all]) =>
        all.size > 0 ? [[key, Object.fromEntries<unknown>(all.values())]] : [],
      ),
    ),
    ...(controls.size > 0 && { controls: [...controls.values()] }),
  };
}

/** Links each library before those that use it. A library that is missing, or part of a cycle, is a problem. */
export function linkLibraries(
  graph: Graph,
  loaded: LibraryMap,
): { graph: Graph; problems: Problem[]; sources: ReadonlyMap<string, Graph> } {
  const problems: Problem[] = [];
  const linked = new Map<string, Graph>();
  const sourcesOf = (user: Graph, above: string[], place?: number) =>
    new Map(
      (user.libraries ?? []).flatMap((name, index): [string, Graph][] => {
        const path = ["libraries", place ?? index];
        const found = loaded.get(name);
        const by = above.length > 0 ? `, which ${above.at(-1)} uses,` : "";
        if (above.includes(name)) {
          const cycle = [...above.slice(above.indexOf(name)), name].join(" → ");
          problems.push(errorAt(path, `Libraries cannot use each other in a circle: ${cycle}.`));
          return [];
        }
        const hint = isLibraryName(name) ? `It is the graph ${name}.bough.json.` : "Its name cannot be a path.";
        if (found === null) problems.push(errorAt(path, `The library "${name}"${by} is missing. ${hint}`));
        if (!found) return [];
        if (!linked.has(name))
          linked.set(name, withCopies(found, sourcesOf(found, [...above, name], place ?? index), problems));
        return [[name, linked.get(name) as Graph]];
      }),
    );
  const sources = sourcesOf(graph, []);
  if (graph.libraries === undefined && !hasCopies(graph)) return { graph, problems, sources };
  const whole = withCopies(graph, sources, problems);
  const oversize = findOversize(whole);
  return oversize ? { graph, problems: [...problems, oversize], sources } : { graph: whole, problems, sources };
}

const hasCopies = ({ trees, expressions = {} }: Graph) =>
  [...Object.values(trees), ...Object.values(expressions)].some(({ borrowed }) => borrowed);

/** A linked graph that stands alone: its copies are its own. */
export function bundled({ libraries: _libraries, ...graph }: Graph): Graph {
  const owned = <P extends Part>(all: Record<string, P>) =>
    Object.fromEntries(Object.entries(all).map(([name, part]) => [name, unmarked(part)]));
  return { ...graph, trees: owned(graph.trees), ...(graph.expressions && { expressions: owned(graph.expressions) }) };
}
