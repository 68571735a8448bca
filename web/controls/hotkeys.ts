import { plainHotkey } from "../../runtime/graph/hotkeys.ts";

/** A digit is named by its key, since Shift makes it type another sign on each layout. */
export function hotkeyOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = /^Digit\d$/.test(code)
    ? code.slice(-1)
    : key === " "
      ? "Space"
      : key.length === 1
        ? key.toUpperCase()
        : key;
  return [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift", name].filter(Boolean).join("+");
}

export function isHotkey(written: unknown, event: KeyboardEvent): boolean {
  return (
    (typeof written === "string" || typeof written === "number") &&
    plainHotkey(String(written)) === plainHotkey(hotkeyOf(event))
  );
}
