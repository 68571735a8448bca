import { startTour } from "../help/tour.ts";
import { showChoices } from "../shell/dialogs.ts";
import { type Command, lazyAction, shortcutOf } from "./command.ts";
import { editCommands } from "./edit.ts";
import { fileCommands } from "./file.ts";
import { addNode, searchChoices, typeChoices } from "./node-choices.ts";
import { runCommands } from "./run.ts";
import { selectCommands } from "./select.ts";
import { simulateCommands } from "./simulate.ts";
import { viewCommands } from "./view.ts";

export const helpCommands: Record<"tour" | "keys", Command> = {
  tour: { label: "Take the tour", run: startTour },
  keys: {
    label: "List the keys",
    keys: ["?"],
    run: lazyAction(async () =>
      (await import("../help/KeyList.tsx")).showKeys({ ...groups, Help: { commandPalette, ...helpCommands } }),
    ),
  },
};

const groups: Record<string, Record<string, Command>> = {
  Edit: editCommands,
  Select: selectCommands,
  Run: runCommands,
  Simulate: simulateCommands,
  File: fileCommands,
  View: viewCommands,
  Help: helpCommands,
};

export const commandPalette: Command = {
  label: "Search and commands",
  keys: ["Mod+K"],
  anywhere: true,
  run() {
    const commands = Object.entries(groups).flatMap(([group, members]) =>
      Object.entries(members).map(([name, command]) => ({
        id: `${group}:${name}`,
        group,
        label: command.label,
        shortcut: shortcutOf(command),
        blocked: command.blocked?.(),
        choose: command.run,
      })),
    );
    const additions = typeChoices((type) => addNode({ type })).map((choice) => ({
      ...choice,
      group: "Add",
      label: `Add ${choice.label}`,
      detail: undefined,
    }));
    const choices = [...commands, ...additions, ...searchChoices()];
    showChoices("Commands", "Type a command, or search the graph…", choices);
  },
};

export const allCommands: Command[] = [
  commandPalette,
  ...Object.values(groups).flatMap((members) => Object.values(members)),
];
