import { library } from "../../nodes/index.ts";
import type { NodeDefinition } from "../../runtime/compile/definition.ts";
import { CATEGORY_TITLES } from "../../runtime/compile/definition.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { analyse } from "../document/analysis.ts";
import { edit, present, revealNode, select, showTree, useDocument } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { idMaker } from "../edits/ids.ts";
import { type Destination, destinationNear, insertNodes } from "../edits/placement.ts";
import { showDialog } from "../shell/dialogs.ts";
import { showCanvas } from "../shell/workspace-state.ts";
import type { Choice } from "../ui/ChoiceList.tsx";

export const definitionsByCategory = Object.keys(CATEGORY_TITLES).flatMap((category) =>
  [...library.nodes.values()].filter((definition) => definition.category === category && definition.type !== "unbound"),
);

export type NodeTemplate = Omit<GraphNode, "id">;

export function nodeFrom(graph: Graph, template: NodeTemplate): GraphNode {
  return { id: idMaker(graph)(template.type), ...template };
}

export function addNode(template: NodeTemplate, to?: Destination): void {
  const { tree, selection } = present();
  showCanvas();
  edit((graph) =>
    insertNodes(graph, [nodeFrom(graph, template)], to ?? destinationNear(graph, tree, selection.at(-1))),
  );
}

export function typeChoices(
  choose: (type: string) => void,
  blocked?: (definition: NodeDefinition) => string | undefined,
): Choice[] {
  return definitionsByCategory.map((definition) => ({
    id: `type:${definition.type}`,
    group: CATEGORY_TITLES[definition.category],
    label: definition.title,
    detail: definition.help,
    nodeType: definition.type,
    blocked: blocked?.(definition),
    choose: () => choose(definition.type),
  }));
}

export function chooseNodeToAdd(to?: Destination): void {
  const choices = typeChoices((type) => addNode({ type }, to));
  showDialog({ kind: "choose", title: "Add a node", placeholder: "Add a node…", choices });
}

/** Every node and note of the graph, to be found by anything written on it. */
export function searchChoices(): Choice[] {
  const { graph } = present();
  const { title } = analyse(graph);
  const nodes = Array.from(indexOf(graph).byId.values(), ({ node, tree }) => ({
    id: `node:${node.id}`,
    group: `In ${tree}`,
    label: title(node),
    detail: [node.when && `when ${node.when}`, node.note].filter(Boolean).join(" · "),
    keywords: `${node.id} ${node.type} ${JSON.stringify(Object.values(node.params ?? {}))}`,
    nodeType: node.type,
    choose() {
      showCanvas();
      revealNode(node.id);
    },
  }));
  const notes = Object.entries(graph.trees).flatMap(([tree, { notes: inTree = [] }]) =>
    inTree.map(({ id, text }) => ({
      id: `note:${id}`,
      group: "Notes",
      label: text,
      choose() {
        showCanvas();
        showTree(tree);
        select([id]);
        useDocument.setState({ revealed: { id } });
      },
    })),
  );
  return [...nodes, ...notes];
}
