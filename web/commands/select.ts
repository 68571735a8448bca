import { withoutActor } from "../../runtime/engine/keys.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import { currentCallKey, revealKey } from "../document/calls.ts";
import { present, select, useDocument } from "../document/store.ts";
import { indexOf, treeIn } from "../edits/change.ts";
import { showChoices } from "../shell/dialogs.ts";
import type { Command } from "./command.ts";
import { searchChoices } from "./node-choices.ts";

/** What has no parent in the open tree: its root, then its loose branches, then its notes. */
function topIds(): string[] {
  const { root, loose = [], notes = [] } = treeIn(present().graph, present().tree);
  return [root, ...loose.map(({ node }) => node), ...notes].map(({ id }) => id);
}

/** The next row up or down, leaving the branch when it has no more. */
function beside(id: string, direction: 1 | -1): string | undefined {
  const { parent, index = 0 } = indexOf(present().graph).byId.get(id) ?? {};
  if (!parent) return topIds()[topIds().indexOf(id) + direction];
  return parent.node.children?.[index + direction]?.id ?? beside(parent.node.id, direction);
}

function selectAndShow(ids: string[]): void {
  select(ids);
  useDocument.setState({ revealed: { id: ids.at(-1) ?? "" } });
}

function go(label: string, key: string, next: (id: string, location?: NodeLocation) => string | undefined): Command {
  return {
    label,
    keys: [key],
    run() {
      const from = present().selection.at(-1);
      const id = from === undefined ? topIds()[0] : next(from, indexOf(present().graph).byId.get(from));
      if (id !== undefined) selectAndShow([id]);
    },
  };
}

/** Going back the other way lets go of the last row again. */
function extend(label: string, key: string, direction: 1 | -1): Command {
  return {
    label,
    keys: [key],
    run() {
      const { selection } = present();
      const id = beside(selection.at(-1) ?? "", direction);
      if (id !== undefined) selectAndShow(selection.includes(id) ? selection.slice(0, -1) : [...selection, id]);
    },
  };
}

export const selectCommands = {
  up: go("Select the row above", "ArrowUp", (id) => beside(id, -1)),
  down: go("Select the row below", "ArrowDown", (id) => beside(id, 1)),
  out: go("Select the parent", "ArrowLeft", (_, location) => location?.parent?.node.id),
  in: go("Select the first child", "ArrowRight", (_, location) => location?.node.children?.[0]?.id),
  alsoUp: extend("Add the row above to the selection", "Shift+ArrowUp", -1),
  alsoDown: extend("Add the row below to the selection", "Shift+ArrowDown", 1),
  caller: {
    label: "Go back to the call of this tree",
    keys: ["Shift+Enter"],
    blocked: () => (withoutActor(currentCallKey()) === "" ? "No node calls this tree." : undefined),
    run: () => revealKey(currentCallKey()),
  },
  all: {
    label: "Select all",
    keys: ["Mod+A"],
    run() {
      const { graph, tree } = present();
      const nodes = [...indexOf(graph).byId.values()].filter(
        (location) => location.tree === tree && (location.parent || location.loose),
      );
      select([...nodes.map(({ node }) => node), ...(treeIn(graph, tree).notes ?? [])].map(({ id }) => id));
    },
  },
  none: { label: "Select nothing", keys: ["Escape"], run: () => select([]) },
  search: {
    label: "Search nodes…",
    keys: ["Mod+F", "/"],
    run: () => showChoices("Search nodes", "Search by spell, condition, label, note or id…", searchChoices()),
  },
} satisfies Record<string, Command>;
