import { buttonsOf } from "../../game/host/input.ts";
import { library } from "../../nodes/index.ts";
import { isEnabled } from "../../runtime/compile/library.ts";
import { canSet, type GraphControl, nextSetting, settingName } from "../../runtime/graph/controls.ts";
import type { Scalar } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";
import { isInFieldOrPopup } from "../commands/focus.ts";
import { present } from "../document/store.ts";
import { command } from "../run/connection.ts";
import { type RunState, useRun } from "../run/store.ts";
import { isHotkey } from "./hotkeys.ts";

/** Whether there is a run that an input would still reach. */
export const isInProgress = ({ playback }: RunState) => playback?.view.canStep === true;

export const isPast = ({ playback }: RunState) =>
  playback !== null && playback.view.moment.tick < playback.view.range.lastTick;

/** As it is in the current run, or else as the next run will start. */
export function settingOf(control: GraphControl, state: RunState): Scalar {
  const inRun = state.playback?.view.moment.record.variables.find(({ name }) => name === settingName(control))?.value;
  const isOfRun = isInProgress(state) || isPast(state) || state.playback?.view.live === false;
  const value = (isOfRun ? inRun : undefined) ?? own(state.controls, control.name);
  return canSet([control], control.name, value) ? (value as Scalar) : control.default;
}

/** It holds for the next run too. */
export function setControl({ name }: GraphControl, value: Scalar): void {
  useRun.setState(({ controls }) => ({ controls: { ...controls, [name]: value } }));
  if (isInProgress(useRun.getState())) command({ type: "input", input: { type: "set", control: name, value } });
}

export function press(button: string): void {
  command({ type: "input", input: { type: "press", button, unitId: useRun.getState().pressOn } });
}

/** One for each name. */
export function buttonsIn(graph = present().graph) {
  const enabled = buttonsOf(graph).filter(({ node }) => isEnabled(node, library));
  return [...new Map(enabled.map((button) => [button.name, button])).values()];
}

/** During a run, a graph's hotkeys come before the editor's own keys. */
export function listenToHotkeys(): void {
  /** What to do when each key that is held is let go, by its code. */
  const releases = new Map<string, () => void>();
  const release = (code: string) => {
    releases.get(code)?.();
    releases.delete(code);
  };
  const onKey = (event: KeyboardEvent) => {
    // A dropdown keeps the focus after a choice, and nobody means to type in it then.
    const isTyping = isInFieldOrPopup(event) && !(event.target instanceof HTMLSelectElement);
    if (event.key === undefined || !isInProgress(useRun.getState()) || isTyping) return;
    const controls = (present().graph.controls ?? []).filter(({ hotkey }) => isHotkey(hotkey, event));
    const buttons = buttonsIn().filter(({ node }) => isHotkey(node.params?.hotkey, event));
    if (controls.length + buttons.length > 0) event.preventDefault();
    if (event.repeat) return;
    for (const { name } of buttons) press(name);
    const before = controls.map((control) => [control, settingOf(control, useRun.getState())] as const);
    for (const [control, value] of before) setControl(control, nextSetting(control, value));
    releases.set(event.code, () => {
      for (const [control, value] of before) if (control.hold) setControl(control, value);
    });
  };
  addEventListener("keydown", onKey, true);
  addEventListener("keyup", ({ code }) => release(code));
  addEventListener("blur", () => [...releases.keys()].forEach(release));
}
