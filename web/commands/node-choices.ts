import { CATEGORY_TITLES } from "../../nodes/categories.ts";
import { library } from "../../nodes/index.ts";
import type { NodeDefinition } from "../../runtime/compile/definition.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { symbolTableOf } from "../checking/symbol-table.ts";
import { openTree, showNode } from "../document/calls.ts";
import { edit, present, select, selectedNodeIds, useDocument } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { idGenerator } from "../edits/ids.ts";
import { type Destination, destinationNear, insertNodes, maxChildren, moveNodes } from "../edits/placement.ts";
import { showChoices } from "../shell/dialogs.ts";
import { showCanvas } from "../shell/workspace-state.ts";
import { spellsAndItemsOf } from "../sidebar/game-items.ts";
import type { Choice } from "../ui/ChoiceList.tsx";

export const definitionsByCategory = Object.keys(CATEGORY_TITLES).flatMap((category) =>
  [...library.nodes.values()].filter((definition) => definition.category === category && definition.type !== "unbound"),
);

export type NodeTemplate = Omit<GraphNode, "id">;

export function nodeFrom(graph: Graph, template: NodeTemplate): GraphNode {
  return { id: idGenerator(graph)(template.type), ...template };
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
  const ofGame = spellsAndItemsOf(symbolTableOf(present().graph).catalog).map(({ id, title, help, template }) => ({
    id,
    group: "Spells and items",
    label: title,
    detail: help,
    nodeType: template.type,
    choose: () => addNode(template, to),
  }));
  const choices = [...typeChoices((type) => addNode({ type }, to)), ...ofGame];
  showChoices("Add a node", "Add a node, or a spell by its name…", choices);
}

export function chooseNewParent(): void {
  const { graph } = present();
  const { title } = symbolTableOf(graph);
  const ids = selectedNodeIds();
  const parents = [...indexOf(graph).byId.values()].filter(
    ({ node }) => maxChildren(node.type) > 0 && !ids.includes(node.id),
  );
  const choices = parents.map(({ node, tree }) => {
    const to: Destination = { kind: "child", parentId: node.id, index: node.children?.length ?? 0 };
    return {
      id: node.id,
      group: `In ${tree}`,
      label: title(node),
      detail: node.when && `when ${node.when}`,
      keywords: node.id,
      nodeType: node.type,
      choose: () => edit((current) => moveNodes(current, ids, to)),
    };
  });
  showChoices("Move under", "Move it under…", choices);
}

/** Every node and note of the graph, to be found by anything written on it. */
export function searchChoices(): Choice[] {
  const { graph } = present();
  const { title } = symbolTableOf(graph);
  const nodes = Array.from(indexOf(graph).byId.values(), ({ node, tree }) => ({
    id: `node:${node.id}`,
    group: `In ${tree}`,
    label: title(node),
    detail: [node.when && `when ${node.when}`, node.note].filter(Boolean).join(" · "),
    keywords: `${node.id} ${node.type} ${JSON.stringify(Object.values(node.params ?? {}))}`,
    nodeType: node.type,
    choose: () => showNode(node.id),
  }));
  const notes = Object.entries(graph.trees).flatMap(([tree, { notes: inTree = [] }]) =>
    inTree.map(({ id, text }) => ({
      id: `note:${id}`,
      group: "Notes",
      label: text,
      choose() {
        openTree(tree);
        select([id]);
        useDocument.setState({ revealed: { id } });
      },
    })),
  );
  return [...nodes, ...notes];
}
