const LAYERS = '[role="dialog"], [role="menu"]';
const FIELDS = 'input:not([type="checkbox"], [type="range"]), textarea, select';
const CONTROLS =
  ':is(button, input, select, textarea, [tabindex]):not([tabindex="-1"], :disabled, [aria-hidden="true"])';

/** Whether an event belongs to a field, a menu or a dialog, which then keeps its keys and its clipboard. */
export function isInFieldOrPopup({ target }: Event): boolean {
  return target instanceof Element && target.closest(`${FIELDS}, .monaco-editor, ${LAYERS}`) !== null;
}

const STAGE = '.canvas, .stage [role="application"]';

/** Whether it is on a control of a panel, which Escape leaves. Monaco, menus and dialogs see to that themselves. */
export function isInPanel({ target }: Event): boolean {
  return (
    target instanceof Element &&
    !target.matches(`html, body, ${STAGE}`) &&
    target.closest(`.monaco-editor, ${LAYERS}`) === null
  );
}

/** To the canvas or the scenario's map, from where Tab goes on in order. */
export function focusMainPanel(): void {
  clearFocus();
  document.querySelector<HTMLElement>(STAGE)?.focus();
}

/** For when a menu or a dialog has closed, unless its work has put the focus somewhere. */
export function restoreFocus(event: Event): void {
  event.preventDefault();
  if (document.activeElement === document.body) document.querySelector<HTMLElement>(".canvas")?.focus();
}

/** Hands the keyboard back to the shortcuts. */
export function clearFocus(): void {
  (document.activeElement as HTMLElement | null)?.blur();
}

/** Puts the focus on the first field, or else the first control, of a part of the page. It may be just unfolding. */
export function focusIn(selector: string): void {
  const attempt = () => {
    const part = document.querySelector(selector);
    const control =
      part?.querySelector<HTMLElement>('.input, .expression input, [role="textbox"]') ??
      part?.querySelector<HTMLElement>(CONTROLS);
    control?.focus();
    return control === document.activeElement;
  };
  if (!attempt()) requestAnimationFrame(attempt);
}

export function focusNextPanel(direction: 1 | -1): void {
  const shown = [...document.querySelectorAll<HTMLElement>(".top-bar, .panel")].filter(
    ({ offsetWidth }) => offsetWidth > 0,
  );
  const at = shown.findIndex((panel) => panel.contains(document.activeElement));
  const next = shown.at((at < 0 ? Math.min(0, direction) : at + direction) % shown.length);
  (
    next?.querySelector<HTMLElement>('.canvas, [role="application"]') ?? next?.querySelector<HTMLElement>(CONTROLS)
  )?.focus();
}
