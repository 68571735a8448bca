import { produce } from "immer";
import type { Graph, Note } from "../../runtime/graph/graph.ts";
import { applyRecipe, type Edited, treeIn } from "./change.ts";
import { idMaker } from "./ids.ts";

export function addNote(graph: Graph, treeName: string, at: { x: number; y: number }): Edited {
  const note = { id: idMaker(graph)("note"), x: Math.round(at.x), y: Math.round(at.y), text: "" };
  const edited = produce(graph, (draft) => {
    const tree = treeIn(draft, treeName);
    tree.notes = [...(tree.notes ?? []), note];
  });
  return { graph: edited, select: [note.id] };
}

export function changeNote(graph: Graph, treeName: string, id: string, changes: Partial<Omit<Note, "id">>): Edited {
  return applyRecipe(graph, (draft) => {
    Object.assign(treeIn(draft, treeName).notes?.find((note) => note.id === id) ?? {}, changes);
  });
}
