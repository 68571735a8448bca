/** Whether an event belongs to a field, a menu or a dialog, which then keeps its keys and its clipboard. */
export function isBusyElsewhere({ target }: Event): boolean {
  const owners =
    'input:not([type="checkbox"], [type="range"]), textarea, select, .monaco-editor, [role="dialog"], [role="menu"]';
  return target instanceof Element && target.closest(owners) !== null;
}

/** Gives the keys back to the shortcuts. */
export function dropFocus(): void {
  (document.activeElement as HTMLElement | null)?.blur();
}
