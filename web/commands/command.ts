import { messageOf } from "../../runtime/problem.ts";
import { notifyError, notifyInfo } from "../shell/notices.ts";

/** One thing that a user can do. Menus, buttons, shortcuts and the command palette all come from these. */
export interface Command {
  label: string;
  /** Such as "Mod+Shift+Z", where Mod is Ctrl or ⌘. The first is the one shown. */
  keys?: string[];
  /** The browser itself turns these keys into an event that is handled elsewhere. */
  nativeKeys?: boolean;
  /** Those of its keys that type nothing work in a text field too. */
  anywhere?: boolean;
  /** Why it does not apply now. */
  blocked?(): string | undefined;
  run(): unknown;
}

export function perform(command: Command): void {
  const reason = command.blocked?.();
  if (reason === undefined) command.run();
  else notifyInfo(reason);
}

/** Wraps an action whose script is loaded on first use, and reports a failure to load it. */
export const lazyAction =
  <Args extends unknown[]>(work: (...args: Args) => Promise<unknown>) =>
  (...args: Args) =>
    work(...args).catch((thrown) =>
      notifyError(`That part of the editor did not work. Reload the page. (${messageOf(thrown)})`),
    );

const isApple = /Mac|iPhone|iPad/.test(navigator.platform);
const KEY_NAMES: Record<string, string> = {
  Mod: isApple ? "⌘" : "Ctrl",
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Delete: "Del",
};

export const nameOfChord = (chord: string) => chord.replace(/\w+/g, (key) => KEY_NAMES[key] ?? key);

export const shortcutOf = ({ keys }: Command) => keys?.map(nameOfChord)[0];
