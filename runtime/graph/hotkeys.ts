const MODIFIERS = ["ctrl", "alt", "shift"];
/** A sign, a function key, or a key that browsers have a name for. */
const KEY =
  /^(.|f\d\d?|space|enter|tab|escape|backspace|delete|insert|home|end|page(up|down)|arrow(up|down|left|right)|pause|capslock|contextmenu)$/u;

/** The last part is the key, which may itself be a plus. */
const partsOf = (keys: string) =>
  keys
    .toLowerCase()
    .replaceAll(" ", "")
    .split(/\+(?!$)/);

/** The same for all ways of writing one hotkey. */
export const plainHotkey = (keys: string) => partsOf(keys).sort().join();

export function hotkeyError(keys: string): string | undefined {
  const [key = "", ...more] = partsOf(keys).filter((part) => !MODIFIERS.includes(part));
  return KEY.test(key) && more.length === 0 ? undefined : `"${keys}" is not a key. Write one such as Q, F2 or Shift+1.`;
}
