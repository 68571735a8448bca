import { FOREIGN_KEYS } from "../../game/graph/foreign.ts";
import { calledTree, type Graph, type GraphNode } from "../../runtime/graph/graph.ts";
import { nodesOfBranch, nodesOfGraph } from "../../runtime/graph/walk.ts";
import { isRecord } from "../../runtime/names.ts";
import { type Imported, omitEmpty } from "../formats/converting/import-context.ts";
import { fieldsOf, itemsOf, TOOL } from "../formats/wowsims/ids.ts";
import { OF_ROTATION } from "../formats/wowsims/import.ts";

function treesRunFrom(graph: Graph, starts: readonly string[]): Set<string> {
  const found = new Set(starts);
  for (const name of found) {
    const root = graph.trees[name]?.root;
    for (const called of root ? nodesOfBranch(root).map(calledTree) : []) if (called !== undefined) found.add(called);
  }
  return found;
}

function withFreeIds(node: GraphNode, taken: Set<string>): GraphNode {
  let { id } = node;
  for (let count = 2; taken.has(id); count++) id = `${node.id}-${count}`;
  taken.add(id);
  return omitEmpty({ ...node, id, children: node.children?.map((child) => withFreeIds(child, taken)) });
}

function withNotModelled(pack: Graph["pack"], ofRotation: readonly string[]): Graph["pack"] {
  if (!isRecord(pack) || !isRecord(pack.character)) return pack;
  const others = itemsOf(pack.character.notModelled).filter((words) => !String(words).startsWith(OF_ROTATION));
  return { ...pack, character: omitEmpty({ ...fieldsOf(pack.character), notModelled: [...others, ...ofRotation] }) };
}

/** A graph with an imported rotation in place of its main tree and of the trees that only that one calls. */
export function replaceRotation(graph: Graph, { graph: imported, notModelled = [] }: Imported): Graph {
  const ofMain = treesRunFrom(graph, [graph.main]);
  const scenario = JSON.stringify(graph.scenario ?? {});
  const isOther = (name: string) =>
    !ofMain.has(name) || (name !== graph.main && scenario.includes(JSON.stringify(name)));
  const stays = treesRunFrom(graph, Object.keys(graph.trees).filter(isOther));
  const others = Object.fromEntries(
    Object.entries(graph.trees).filter(([name]) => stays.has(name) && name !== graph.main),
  );
  const taken = new Set(nodesOfGraph({ ...graph, trees: others }).map(({ node }) => node.id));
  const trees = Object.entries(imported.trees).map(([name, tree]) => [
    name === imported.main ? graph.main : name,
    { ...tree, root: withFreeIds(tree.root, taken) },
  ]);
  const former = Object.keys(others).length > 0 ? graph.foreign : undefined;
  const foreign = FOREIGN_KEYS.map((key) => [
    key,
    [...new Set([...(former?.[key] ?? []), ...(imported.foreign?.[key] ?? [])])],
  ]);
  return omitEmpty({
    ...graph,
    variables: { ...graph.variables, ...imported.variables },
    expressions: { ...graph.expressions, ...imported.expressions },
    trees: { ...others, ...Object.fromEntries(trees) },
    pack: withNotModelled(graph.pack, notModelled),
    foreign: omitEmpty(Object.fromEntries(foreign)),
    kept: omitEmpty({ ...graph.kept, ...imported.kept, [TOOL]: { ...graph.kept?.[TOOL], ...imported.kept?.[TOOL] } }),
  });
}
