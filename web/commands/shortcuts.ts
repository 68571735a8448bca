import { allCommands } from "./all.ts";
import { perform } from "./command.ts";
import { isBusyElsewhere } from "./focus.ts";

function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key;
  // A sign is named by what it types, whether or not the layout needs Shift for it.
  const shifted = shiftKey && /^[a-z]/i.test(name);
  return [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shifted && "Shift", name].filter(Boolean).join("+");
}

/** These work the control that has the focus, if it is one that uses them. */
const CONTROL_KEYS = /^(Space|Enter|Arrow\w+|Home|End)$/;
const CONTROLS = 'button, summary, input, [role="separator"], [role="tab"]';

export function listenToKeys(): void {
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.key === undefined) return;
    const chord = chordOf(event);
    const command = allCommands.find(({ keys, nativeKeys }) => !nativeKeys && keys?.includes(chord));
    const onControl = CONTROL_KEYS.test(chord) && event.target instanceof Element && event.target.closest(CONTROLS);
    const overridesField = command?.anywhere && chord.startsWith("Mod+");
    if (command === undefined || onControl || (!overridesField && isBusyElsewhere(event))) return;
    event.preventDefault();
    perform(command);
  });
}
