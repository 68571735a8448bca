import { present } from "../document/store.ts";
import type { MenuLayout } from "../ui/Menu.tsx";
import { commandPalette, helpCommands } from "./all.ts";
import { editCommands as e } from "./edit.ts";
import { fileCommands as f } from "./file.ts";
import { runCommands } from "./run.ts";
import { selectCommands } from "./select.ts";
import { viewCommands as n } from "./view.ts";

const clipboard = [e.cut, e.copy, e.paste, e.duplicate, e.delete];
const shaping = [e.changeType, e.wrap, e.unwrap, e.extract, e.moveTo, e.detach];

export const fileMenu = (): MenuLayout => [
  [f.new, f.sample, f.open],
  [f.save, f.compare],
  [f.share, f.export, f.copyJson, runCommands.saveRecording, runCommands.saveLog],
  [f.duplicate, f.delete],
];

export const editMenu = (): MenuLayout => [
  [e.undo, e.redo],
  clipboard,
  [e.add, e.addNote, e.disable, e.fold, e.moveUp, e.moveDown],
  shaping,
];

export const viewMenu = (): MenuLayout => [
  [selectCommands.search, commandPalette],
  [n.fit, n.zoomToNode, n.zoomIn, n.zoomOut],
  [n.character, n.scenario, n.pack, n.json],
  [n.sidebar, n.dock, n.side, n.theme],
];

export const helpMenu = (): MenuLayout => [
  [helpCommands.tour, f.sample],
  [helpCommands.keys, commandPalette],
];

export const treeMenu = (): MenuLayout => [[e.renameTree, e.deleteTree]];

export function selectionMenu(): MenuLayout {
  if (present().selection.length === 0)
    return [
      [e.add, e.addNote, e.paste],
      [selectCommands.all, n.fit],
    ];
  const opening = e.openSubtree.blocked() ? [] : [e.openSubtree];
  return [[...opening, e.add, e.disable, e.fold, runCommands.breakpoint], shaping, clipboard];
}
