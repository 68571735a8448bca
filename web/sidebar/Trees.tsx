import { Clapperboard, Flag, GitFork, Library, type LucideIcon, Users } from "lucide-react";
import { type ComponentProps, useMemo } from "react";
import { startDrag } from "../canvas/drag.ts";
import { editCommands } from "../commands/edit.ts";
import { treeMenu } from "../commands/menus.ts";
import { addNode } from "../commands/node-choices.ts";
import { builtInTrees, copyBuiltInTrees } from "../document/built-in-trees.ts";
import { openTree } from "../document/calls.ts";
import { useGraph, useTreeName } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { libraryTrees, useLibraries } from "../libraries/state.ts";
import { ListItem } from "../ui/ListItem.tsx";
import { OverflowMenu } from "../ui/Menu.tsx";
import { SidebarSection } from "./SidebarSection.tsx";

const callOf = (tree: string) => ({ type: "subtree", params: { tree } });

/** A tree that the graph can call without having it. */
function ExternalTree({ name, icon: Icon, ...button }: ComponentProps<"button"> & { name: string; icon: LucideIcon }) {
  return (
    <ListItem className="muted" {...button}>
      <Icon size={14} />
      <span className="ellipsis">{name}</span>
    </ListItem>
  );
}

export function Trees() {
  const graph = useGraph();
  const { trees, main } = graph;
  const borrowed = useMemo(() => builtInTrees(graph), [graph]);
  const offered = libraryTrees(
    graph,
    useLibraries((state) => state.libraryMap),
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
    if (borrowed.includes(name)) copyBuiltInTrees();
    openTree(name);
  };
  return (
    <SidebarSection title="Trees" add={editCommands.addTree}>
      {names.map((name) => (
        <ListItem
          key={name}
          title={
            name === main
              ? "A run starts with this tree."
              : runnerOf(name)
                ? `Assigned to ${runnerOf(name)}.`
                : "Drag it onto the canvas to call it."
          }
          isCurrent={name === current}
          after={name === current && <OverflowMenu label="Tree actions" layout={treeMenu} />}
          onClick={() => open(name)}
          onDoubleClick={editCommands.renameTree.run}
          onPointerDown={(event) => name === main || startDrag(event, { kind: "new", template: callOf(name) })}
        >
          {iconOf(name)}
          <span className="ellipsis">{name}</span>
        </ListItem>
      ))}
      {offered.map((name) => (
        <ExternalTree
          key={name}
          name={name}
          icon={Library}
          title="Of a library. Click it, or drag it onto the canvas, to call it."
          onClick={() => addNode(callOf(name))}
          onPointerDown={(event) => startDrag(event, { kind: "new", template: callOf(name) })}
        />
      ))}
      {borrowed.map((name) => (
        <ExternalTree
          key={name}
          name={name}
          icon={GitFork}
          title="Built in. Opening it copies it into this graph."
          onClick={() => open(name)}
        />
      ))}
    </SidebarSection>
  );
}
