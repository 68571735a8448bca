import { useMemo } from "react";
import { addNode } from "../commands/node-choices.ts";
import { adoptBuiltInTrees, borrowedTrees } from "../document/built-in-trees.ts";
import { indexOf } from "../edits/change.ts";
import { treesOnOffer, useLibraries } from "../libraries/state.ts";
import "./sidebar.css";
import { Clapperboard, Ellipsis, FileJson, FileText, Flag, GitFork, Library, Plus, Users } from "lucide-react";
import type { ReactNode } from "react";
import { startDrag } from "../canvas/drag.ts";
import type { Command } from "../commands/command.ts";
import { editing } from "../commands/editing.ts";
import { filing } from "../commands/filing.ts";
import { treeMenu } from "../commands/menus.ts";
import { showTree, useDocument, useGraph, useTreeName } from "../document/store.ts";
import { showCanvas } from "../shell/workspace-state.ts";
import { UNTITLED } from "../storage/home.ts";
import { openGraph } from "../storage/shelf.ts";
import { useStorage } from "../storage/state.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { Menu } from "../ui/Menu.tsx";
import { Palette } from "./Palette.tsx";

function Shelf({
  title,
  add,
  aside,
  children,
}: {
  title: string;
  add: Command;
  aside?: ReactNode;
  children: ReactNode;
}) {
  return (
    <section className="shelf" aria-label={title}>
      <div className="row shelf-bar">
        <h2 className="heading grow">{title}</h2>
        {aside}
        <IconButton small icon={Plus} command={add} />
      </div>
      <ul className="scroll">{children}</ul>
    </section>
  );
}

function Graphs() {
  const { graphs, file, currentId } = useStorage();
  const name = useDocument((state) => state.present.graph.name || UNTITLED);
  const listed = [...(file ? [file] : []), ...graphs];
  // A graph that storage has refused is open all the same.
  if (!listed.some(({ id }) => id === currentId)) listed.unshift({ id: currentId, name });
  const twinsBefore = (index: number) => index - listed.findIndex((other) => other.name === listed[index]?.name);
  return (
    <Shelf
      title="Graphs"
      add={filing.new}
      aside={
        <button type="button" className="link" onClick={filing.sample.run}>
          Samples
        </button>
      }
    >
      {listed.map((graph, index) => (
        <li key={graph.id} className="shelf-item" data-current={graph.id === currentId}>
          <button
            type="button"
            className="row grow"
            title={graph.name}
            aria-current={graph.id === currentId}
            onClick={() => graph.id === currentId || openGraph(graph.id)}
          >
            {graph === file ? <FileJson size={14} /> : <FileText size={14} />}
            <span className="ellipsis">{graph.id === currentId && graph !== file ? name : graph.name}</span>
            {twinsBefore(index) > 0 && <span className="muted">{twinsBefore(index) + 1}</span>}
          </button>
        </li>
      ))}
    </Shelf>
  );
}

function Trees() {
  const graph = useGraph();
  const { trees, main } = graph;
  const borrowed = useMemo(() => borrowedTrees(graph), [graph]);
  const offered = treesOnOffer(
    graph,
    useLibraries((state) => state.shelf),
  );
  const current = useTreeName();
  const names = [
    main,
    ...Object.keys(trees)
      .filter((name) => name !== main)
      .sort(),
  ];
  const runnerOf = (name: string) => indexOf(graph).assigned.find(({ tree }) => tree === name)?.to;
  const iconOf = (name: string) => {
    const runner = runnerOf(name);
    const ofRunner = runner === "the director" ? Clapperboard : Users;
    const Icon = name === main ? Flag : runner ? ofRunner : trees[name]?.borrowed ? Library : GitFork;
    return <Icon size={14} />;
  };
  const open = (name: string) => {
    showCanvas();
    if (borrowed.includes(name)) adoptBuiltInTrees();
    showTree(name);
  };
  return (
    <Shelf title="Trees" add={editing.addTree}>
      {names.map((name) => (
        <li key={name} className="shelf-item" data-current={name === current}>
          <button
            type="button"
            className="row grow"
            title={
              name === main
                ? "A run starts with this tree."
                : runnerOf(name)
                  ? `Assigned to ${runnerOf(name)}.`
                  : "Drag it onto the canvas to call it."
            }
            aria-current={name === current}
            onClick={() => open(name)}
            onDoubleClick={editing.renameTree.run}
            onPointerDown={(event) =>
              name === main || startDrag(event, { kind: "new", template: { type: "subtree", params: { tree: name } } })
            }
          >
            {iconOf(name)}
            <span className="ellipsis">{name}</span>
          </button>
          {name === current && (
            <Menu layout={treeMenu}>
              <button type="button" className="button quiet small icon" aria-label="Tree actions">
                <Ellipsis size={14} />
              </button>
            </Menu>
          )}
        </li>
      ))}
      {offered.map((name) => (
        <li key={name} className="shelf-item">
          <button
            type="button"
            className="row grow muted"
            title="Of a library. Click it, or drag it onto the canvas, to call it."
            onClick={() => addNode({ type: "subtree", params: { tree: name } })}
            onPointerDown={(event) =>
              startDrag(event, { kind: "new", template: { type: "subtree", params: { tree: name } } })
            }
          >
            <Library size={14} />
            <span className="ellipsis">{name}</span>
          </button>
        </li>
      ))}
      {borrowed.map((name) => (
        <li key={name} className="shelf-item">
          <button
            type="button"
            className="row grow muted"
            title="Built in. Opening it copies it into this graph."
            onClick={() => open(name)}
          >
            <GitFork size={14} />
            <span className="ellipsis">{name}</span>
          </button>
        </li>
      ))}
    </Shelf>
  );
}

export function Sidebar() {
  return (
    <aside className="panel sidebar" aria-label="Graphs and palette">
      <Graphs />
      <Trees />
      <Palette />
    </aside>
  );
}
