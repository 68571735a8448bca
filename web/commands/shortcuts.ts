import { allCommands } from "./all.ts";
import { perform } from "./command.ts";
import { isBusyElsewhere } from "./focus.ts";

function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key;
  // A sign is named by what it types, whether or not the layout needs Shift for it.
  const shifted = shiftKey && /^[a-z]/i.test(name);
  return [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shifted && "Shift", name].filter(Boolean).join("+");
}

/** Whether the control that has the focus is worked by this key. */
function worksControl(chord: string, target: EventTarget | null): boolean {
  if (!(target instanceof Element)) return false;
  if (/^(Space|Enter)$/.test(chord)) return target.matches('button, input[type="checkbox"]');
  return /^(Arrow\w+|Home|End)$/.test(chord) && target.matches('input[type="range"], [role="separator"], [role="tab"]');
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
    const command = allCommands.find(({ keys, nativeKeys }) => !nativeKeys && keys?.includes(chord));
    const onControl = worksControl(chord, event.target);
    const overridesField = command?.anywhere && chord.startsWith("Mod+");
    if (command === undefined || onControl || (!overridesField && isBusyElsewhere(event))) return;
    event.preventDefault();
    perform(command);
  });
}
