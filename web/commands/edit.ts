import { library } from "../../nodes/index.ts";
import { keyOf } from "../../runtime/engine/keys.ts";
import { calledTree, type Graph } from "../../runtime/graph/graph.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import { own } from "../../runtime/names.ts";
import { InputError } from "../../runtime/problem.ts";
import { canvas } from "../canvas/handle.ts";
import { copyBuiltInTrees } from "../document/built-in-trees.ts";
import { currentCallKey } from "../document/calls.ts";
import { edit, present, redoEdit, selectedNodeIds, showTree, undoEdit, useDocument } from "../document/store.ts";
import { type EditResult, indexOf, topmost } from "../edits/change.ts";
import { freeName } from "../edits/ids.ts";
import { addNote } from "../edits/notes.ts";
import { arityError, deleteNodes, duplicateNodes, moveNodes } from "../edits/placement.ts";
import { changeType, neighbours, retypeError, toggleFlag, unwrapNode, wrapNodes } from "../edits/reshape.ts";
import { type Direction, shiftNodes } from "../edits/shifting.ts";
import { addTree, deleteTree, extractTree, renameTree, treeDeletionError, treeNameError } from "../edits/trees.ts";
import { showChoices, showDialog } from "../shell/dialogs.ts";
import { showCanvas } from "../shell/workspace-state.ts";
import { clipboardCommand } from "../storage/clipboard-and-drop.ts";
import type { Command } from "./command.ts";
import { chooseNewParent, chooseNodeToAdd, typeChoices } from "./node-choices.ts";

export function selectedNode(): NodeLocation | undefined {
  const { graph, selection } = present();
  return selection.length === 1 ? indexOf(graph).byId.get(selection[0] as string) : undefined;
}

export const needsSelection = () => (present().selection.length === 0 ? "Select something first." : undefined);
const needsNodes = () => (selectedNodeIds().length === 0 ? "Select a node first." : undefined);
export const needsOneNode = () => (selectedNode() ? undefined : "Select one node first.");

/** Tries an edit without keeping it, for the reason that it would be refused. */
function errorOf(attempt: (graph: Graph) => unknown): string | undefined {
  try {
    attempt(present().graph);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof InputError) return thrown.message;
    throw thrown;
  }
}

function onNodes(
  label: string,
  keys: string[],
  change: (graph: Graph, ids: string[]) => EditResult,
  blocked: () => string | undefined = needsNodes,
): Command {
  const attempt = (graph: Graph) => change(graph, selectedNodeIds());
  return { label, keys, blocked: () => blocked() ?? errorOf(attempt), run: () => edit(attempt) };
}

function shift(label: string, key: string, direction: Direction): Command {
  const run = () => edit((graph) => shiftNodes(graph, present().tree, present().selection, direction));
  return { label, keys: [key], blocked: needsSelection, run };
}

function askTreeName(
  title: string,
  verb: string,
  initial: string,
  change: (graph: Graph, name: string) => EditResult,
): void {
  const validate = (name: string) =>
    verb === "Rename" && name === initial ? undefined : treeNameError(present().graph, name);
  showDialog({ kind: "name", title, verb, initial, validate, accept: (name) => edit((graph) => change(graph, name)) });
}

const suggestedTreeName = () => freeName("subtree", (name) => name in present().graph.trees);

export const editCommands = {
  undo: {
    label: "Undo",
    keys: ["Mod+Z"],
    blocked: () => (useDocument.getState().past.length === 0 ? "There is nothing to undo." : undefined),
    run: undoEdit,
  },
  redo: {
    label: "Redo",
    keys: ["Mod+Shift+Z", "Mod+Y"],
    blocked: () => (useDocument.getState().future.length === 0 ? "There is nothing to redo." : undefined),
    run: redoEdit,
  },
  cut: { label: "Cut", keys: ["Mod+X"], nativeKeys: true, blocked: needsSelection, run: () => clipboardCommand("cut") },
  copy: {
    label: "Copy",
    keys: ["Mod+C"],
    nativeKeys: true,
    blocked: needsSelection,
    run: () => clipboardCommand("copy"),
  },
  paste: { label: "Paste", keys: ["Mod+V"], nativeKeys: true, run: () => clipboardCommand("paste") },
  duplicate: onNodes("Duplicate", ["Mod+D"], duplicateNodes),
  delete: {
    label: "Delete",
    keys: ["Delete", "Backspace"],
    blocked: needsSelection,
    run: () => edit((graph) => deleteNodes(graph, present().selection)),
  },
  add: { label: "Add a node…", keys: ["A"], run: () => chooseNodeToAdd() },
  addNote: {
    label: "Add a note",
    keys: ["N"],
    run() {
      showCanvas();
      edit((graph) => addNote(graph, present().tree, canvas.current?.freeSpot() ?? { x: 0, y: -120 }));
    },
  },
  disable: onNodes("Disable or enable", ["D"], (graph, ids) => toggleFlag(graph, ids, "disabled")),
  fold: onNodes(
    "Fold or unfold",
    ["F"],
    (graph, ids) => toggleFlag(graph, ids, "folded"),
    () =>
      topmost(present().graph, selectedNodeIds()).some(({ node }) => node.children?.length)
        ? undefined
        : "Select a node with children first.",
  ),
  moveUp: shift("Move up", "Alt+ArrowUp", "up"),
  moveDown: shift("Move down", "Alt+ArrowDown", "down"),
  moveIn: shift("Move into the row above", "Alt+ArrowRight", "right"),
  moveOut: shift("Move out of its parent", "Alt+ArrowLeft", "left"),
  moveTo: { label: "Move under another node…", keys: ["M"], blocked: needsNodes, run: chooseNewParent },
  detach: onNodes("Detach from its parent", [], (graph, ids) =>
    moveNodes(graph, ids, {
      kind: "loose",
      tree: present().tree,
      ...(canvas.current?.freeSpot() ?? { x: 0, y: -120 }),
    }),
  ),
  changeType: {
    label: "Change type…",
    keys: ["T"],
    blocked: needsOneNode,
    run() {
      const { node } = selectedNode() as NodeLocation;
      const choices = typeChoices(
        (type) => edit((graph) => changeType(graph, node.id, type)),
        ({ type }) => retypeError(node, type),
      );
      showChoices("Change type", "Change it to…", choices);
    },
  },
  wrap: {
    label: "Wrap in…",
    keys: ["W"],
    blocked: () => errorOf((graph) => neighbours(graph, selectedNodeIds())),
    run() {
      const ids = selectedNodeIds();
      const count = topmost(present().graph, ids).length;
      const all = typeChoices(
        (type) => edit((graph) => wrapNodes(graph, ids, type)),
        ({ type }) => arityError(type, count),
      );
      showChoices(
        "Wrap in",
        "Wrap in…",
        all.filter(({ blocked }) => !blocked),
      );
    },
  },
  unwrap: onNodes(
    "Remove, keeping its children",
    ["Shift+W"],
    (graph, [id = ""]) => unwrapNode(graph, id),
    needsOneNode,
  ),
  extract: {
    label: "Extract to a subtree…",
    keys: ["E"],
    blocked: () => errorOf((graph) => extractTree(graph, selectedNodeIds(), suggestedTreeName())),
    run() {
      const ids = selectedNodeIds();
      askTreeName("Extract to a subtree", "Extract", suggestedTreeName(), (graph, name) =>
        extractTree(graph, ids, name),
      );
    },
  },
  openSubtree: {
    label: "Open the called tree",
    keys: ["Enter"],
    blocked() {
      const node = selectedNode()?.node;
      return node && own({ ...library.trees, ...present().graph.trees }, calledTree(node) ?? "")
        ? undefined
        : "Select a node that calls a tree first.";
    },
    run() {
      const { node } = selectedNode() as NodeLocation;
      if (!own(present().graph.trees, calledTree(node) ?? "")) copyBuiltInTrees();
      showTree(calledTree(node) as string, keyOf(currentCallKey(), node.id));
    },
  },
  addTree: { label: "New subtree…", run: () => askTreeName("New subtree", "Create", suggestedTreeName(), addTree) },
  renameTree: {
    label: "Rename this tree…",
    run() {
      const { tree } = present();
      askTreeName("Rename the tree", "Rename", tree, (graph, name) => renameTree(graph, tree, name));
    },
  },
  deleteTree: {
    label: "Delete this tree",
    blocked: () => treeDeletionError(present().graph, present().tree),
    run: () => edit((graph) => deleteTree(graph, present().tree)),
  },
} satisfies Record<string, Command>;
