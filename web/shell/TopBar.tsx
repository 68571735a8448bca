import { Check, Download, Moon, Redo2, Search, Share2, Sun, TriangleAlert, Undo2 } from "lucide-react";
import { useEffect } from "react";
import { commandPalette } from "../commands/all.ts";
import { editCommands } from "../commands/edit.ts";
import { fileCommands } from "../commands/file.ts";
import { editMenu, fileMenu, helpMenu, viewMenu } from "../commands/menus.ts";
import { viewCommands } from "../commands/view.ts";
import { useDocument } from "../document/store.ts";
import logo from "../logo.svg";
import { RunControls } from "../run/RunControls.tsx";
import { UNTITLED } from "../storage/export.ts";
import { useStorage } from "../storage/state.ts";
import { Button } from "../ui/Button.tsx";
import { IconButton } from "../ui/IconButton.tsx";
import { Menu } from "../ui/Menu.tsx";
import { useTheme } from "./theme.ts";

function SaveStatus() {
  const status = useStorage((state) => (state.storageError ? "unsaved" : state.status));
  const place = useStorage(({ file, currentId }) => (file?.id === currentId ? `to ${file.name}` : "in this browser"));
  return (
    <span className="save-status row" data-status={status} data-testid="save-status">
      {status === "saved" && <Check size={13} />}
      {status === "unsaved" && <TriangleAlert size={13} />}
      <span className="ellipsis" title={status === "saved" ? `Saved ${place}` : undefined}>
        {{ saved: "Saved", saving: "Saving…", unsaved: "Not saved" }[status]}
        {status === "saved" && <span className="save-place"> {place}</span>}
      </span>
    </span>
  );
}

export function TopBar() {
  const name = useDocument((state) => state.present.graph.name || UNTITLED);
  const theme = useTheme((state) => state.theme);
  useEffect(() => {
    document.title = `${name} – Bough`;
  }, [name]);
  return (
    <header className="top-bar">
      <div className="row">
        <img src={logo} alt="" width={22} height={22} />
        <h1>Bough</h1>
        {Object.entries({ File: fileMenu, Edit: editMenu, View: viewMenu, Help: helpMenu }).map(([title, layout]) => (
          <Menu key={title} layout={layout}>
            <Button className="quiet menu-title">{title}</Button>
          </Menu>
        ))}
        <IconButton icon={Undo2} command={editCommands.undo} />
        <IconButton icon={Redo2} command={editCommands.redo} />
      </div>
      <RunControls />
      <div className="row top-bar-end">
        <SaveStatus />
        <IconButton icon={Search} command={commandPalette} />
        <IconButton icon={theme === "dark" ? Sun : Moon} command={viewCommands.theme} />
        <IconButton icon={Share2} command={fileCommands.share} />
        <Button onClick={fileCommands.export.run}>
          <Download size={14} />
          Export
        </Button>
      </div>
    </header>
  );
}
