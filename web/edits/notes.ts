import { produce } from "immer";
import type { Graph, Note } from "../../runtime/graph/graph.ts";
import { applyRecipe, type EditResult, treeIn } from "./change.ts";
import { idGenerator } from "./ids.ts";

export function addNote(graph: Graph, treeName: string, at: { x: number; y: number }): EditResult {
  const note = { id: idGenerator(graph)("note"), x: Math.round(at.x), y: Math.round(at.y), text: "" };
  const edited = produce(graph, (draft) => {
    const tree = treeIn(draft, treeName);
    tree.notes = [...(tree.notes ?? []), note];
  });
  return { graph: edited, select: [note.id] };
}

export function changeNote(graph: Graph, treeName: string, id: string, changes: Partial<Omit<Note, "id">>): EditResult {
  return applyRecipe(graph, (draft) => {
    Object.assign(treeIn(draft, treeName).notes?.find((note) => note.id === id) ?? {}, changes);
  });
}
