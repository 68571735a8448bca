import { present } from "../document/store.ts";
import type { MenuLayout } from "../ui/Menu.tsx";
import { commandPalette, helping } from "./all.ts";
import { editing as e } from "./editing.ts";
import { filing as f } from "./filing.ts";
import { navigating as n } from "./navigating.ts";
import { running } from "./running.ts";
import { selecting } from "./selecting.ts";

const clipboard = [e.cut, e.copy, e.paste, e.duplicate, e.delete];
const shaping = [e.changeType, e.wrap, e.unwrap, e.extract, e.moveTo, e.detach];

export const fileMenu = (): MenuLayout => [
  [f.new, f.sample, f.open],
  [f.save, f.compare],
  [f.share, f.export, f.copyJson, running.saveRecording, running.saveLog],
  [f.duplicate, f.delete],
];

export const editMenu = (): MenuLayout => [
  [e.undo, e.redo],
  clipboard,
  [e.add, e.addNote, e.disable, e.fold, e.moveUp, e.moveDown],
  shaping,
];

export const viewMenu = (): MenuLayout => [
  [selecting.search, commandPalette],
  [n.fit, n.closeUp, n.zoomIn, n.zoomOut],
  [n.character, n.scenario, n.pack, n.json],
  [n.sidebar, n.dock, n.side, n.theme],
];

export const helpMenu = (): MenuLayout => [
  [helping.tour, f.sample],
  [helping.keys, commandPalette],
];

export const treeMenu = (): MenuLayout => [[e.renameTree, e.deleteTree]];

export function selectionMenu(): MenuLayout {
  if (present().selection.length === 0)
    return [
      [e.add, e.addNote, e.paste],
      [selecting.all, n.fit],
    ];
  const opening = e.openSubtree.blocked() ? [] : [e.openSubtree];
  return [[...opening, e.add, e.disable, e.fold, running.breakpoint], shaping, clipboard];
}
