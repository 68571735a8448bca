import { startTour } from "../help/tour.ts";
import { showChoices } from "../shell/dialogs.ts";
import { type Command, onDemand, shortcutOf } from "./command.ts";
import { editing } from "./editing.ts";
import { filing } from "./filing.ts";
import { navigating } from "./navigating.ts";
import { addNode, searchChoices, typeChoices } from "./node-choices.ts";
import { running } from "./running.ts";
import { selecting } from "./selecting.ts";
import { simulating } from "./simulating.ts";

export const helping: Record<"tour" | "keys", Command> = {
  tour: { label: "Take the tour", run: startTour },
  keys: {
    label: "List the keys",
    keys: ["?"],
    run: onDemand(async () =>
      (await import("../help/KeyList.tsx")).showKeys({ ...groups, Help: { commandPalette, ...helping } }),
    ),
  },
};

const groups: Record<string, Record<string, Command>> = {
  Edit: editing,
  Select: selecting,
  Run: running,
  Simulate: simulating,
  File: filing,
  View: navigating,
  Help: helping,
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
