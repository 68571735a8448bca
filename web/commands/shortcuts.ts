import { typeAhead, useDialog } from "../shell/dialogs.ts";
import { useWorkspace } from "../shell/workspace-state.ts";
import { allCommands } from "./all.ts";
import { type Command, perform } from "./command.ts";
import { editCommands } from "./edit.ts";
import { focusMainPanel, isInFieldOrPopup, isInPanel } from "./focus.ts";

function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key;
  // A sign is named by what it types, whether or not the layout needs Shift for it.
  const shifted = shiftKey && /^[a-z]/i.test(name);
  return [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shifted && "Shift", name].filter(Boolean).join("+");
}

/** Whether the control that has the focus is worked by this key. */
function isControlKey(chord: string, target: EventTarget | null): boolean {
  if (!(target instanceof Element)) return false;
  if (/^(Space|Enter)$/.test(chord)) return target.matches('button, input[type="checkbox"]');
  return /^(Arrow\w+|Home|End)$/.test(chord) && target.matches('input[type="range"], [role="separator"], [role="tab"]');
}

/** The commands of the form that is in the place of the tree. */
export const viewOnlyCommands: { current: Command[] | null } = { current: null };

/** While a form is in the place of the tree, no key changes the tree out of sight. */
function commandsInView(): Command[] {
  const { view } = useWorkspace.getState();
  if (view === "canvas" || view === "json") return allCommands;
  const { undo: _undo, redo: _redo, ...onTree } = editCommands;
  const others = allCommands.filter((command) => !Object.values<Command>(onTree).includes(command));
  return [...(viewOnlyCommands.current ?? []), ...others];
}

export function listenToKeys(): void {
  // A button clicked with the mouse lets go of the focus, or Space would press it again and not pause the run.
  addEventListener("click", ({ detail }) => {
    const focused = document.activeElement;
    if (detail > 0 && focused instanceof HTMLButtonElement && !focused.closest('[aria-haspopup], [role="dialog"]'))
      focused.blur();
  });
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.key === undefined) return;
    const chord = chordOf(event);
    if (chord === "Escape" && isInPanel(event)) return focusMainPanel();
    if (!isInFieldOrPopup(event) && typeAhead(event)) return event.preventDefault();
    const command = commandsInView().find(({ keys, nativeKeys }) => !nativeKeys && keys?.includes(chord));
    const onControl = isControlKey(chord, event.target);
    const overridesField = command?.anywhere && /^Mod\+|F\d$/.test(chord);
    // A dialog has the keys from the moment that it is asked for, which may be before its script is there.
    const isTaken = isInFieldOrPopup(event) || useDialog.getState().dialog !== null;
    if (command === undefined || onControl || (isTaken && !overridesField)) return;
    event.preventDefault();
    perform(command);
  });
}
