import type { ComponentProps, KeyboardEvent } from "react";
import { hotkeyOf } from "../controls/hotkeys.ts";
import { TextInput } from "./TextInput.tsx";

/** A field that takes the key which is pressed in it. */
export function HotkeyInput({ onChange, ...field }: ComponentProps<typeof TextInput>) {
  const take = (event: KeyboardEvent) => {
    if (/^(Tab|Escape|Shift|Control|Alt|Meta)$/.test(event.key)) return;
    event.preventDefault();
    onChange(/^(Backspace|Delete)$/.test(event.key) ? "" : hotkeyOf(event.nativeEvent));
  };
  return <TextInput {...field} placeholder="Click, then press a key" readOnly onChange={onChange} onKeyDown={take} />;
}
