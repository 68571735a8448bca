import type { KeyboardEvent } from "react";
import { hotkeyOf } from "../controls/hotkeys.ts";

/** A field that takes the key which is pressed in it. */
export function HotkeyInput({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange(keys: string): void;
}) {
  const take = (event: KeyboardEvent) => {
    if (/^(Tab|Escape|Shift|Control|Alt|Meta)$/.test(event.key)) return;
    event.preventDefault();
    onChange(/^(Backspace|Delete)$/.test(event.key) ? "" : hotkeyOf(event.nativeEvent));
  };
  return (
    <input
      className="input"
      aria-label={label}
      value={value}
      placeholder="Click, then press a key"
      readOnly
      onKeyDown={take}
    />
  );
}
