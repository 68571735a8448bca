import type * as z from "zod";
import { didYouMean, nameKey } from "../names.ts";
import { refuse } from "../problem.ts";
import { roundTime } from "../time.ts";
import type { controlSchema } from "./control-schema.ts";

/** A value that a person can change while the graph runs. */
export type GraphControl = z.infer<typeof controlSchema>;
type Setting = GraphControl["default"];

export const settingName = ({ name }: GraphControl) => `settings.${name}`;

/** Why a control cannot have a value, if so. */
export function settingError(control: GraphControl, value: unknown): string | undefined {
  const refusal = (wanted: string) => `"${control.name}" takes ${wanted}, not ${JSON.stringify(value)}.`;
  if (control.type === "toggle") return typeof value === "boolean" ? undefined : refusal("true or false");
  if (control.type === "choice") {
    const isOption = control.options.some((option) => option === value);
    return isOption ? undefined : refusal(`one of ${control.options.join(", ") || "its options"}`);
  }
  const fits = typeof value === "number" && value >= control.min && value <= control.max;
  return fits ? undefined : refusal(`a number from ${control.min} to ${control.max}`);
}

/** Throws an `InputError` if there is none of that name. */
export function controlNamed(controls: readonly GraphControl[], name: string): GraphControl {
  const found = controls.find((control) => nameKey(control.name) === nameKey(name));
  const names = controls.map((control) => control.name);
  return found ?? refuse(`The graph has no control "${name}".${didYouMean(name, names)}`);
}

/** What a press of its hotkey makes of a value. After the last comes the first. */
export function nextSetting(control: GraphControl, value: Setting): Setting {
  if (control.type === "toggle") return !value;
  if (control.type === "choice")
    return control.options[(control.options.indexOf(String(value)) + 1) % control.options.length] ?? value;
  const { min, max, step = 1 } = control;
  return Number(value) >= max ? min : Math.min(max, roundTime(Number(value) + step));
}

export function canSet(controls: readonly GraphControl[], name: string, value: unknown): boolean {
  return controls.some((control) => control.name === name && settingError(control, value) === undefined);
}

/** Those of the values that still fit, after an edit may have removed or narrowed a control. */
export function fittingSettings<Value>(
  controls: readonly GraphControl[] = [],
  values: Readonly<Record<string, Value>> = {},
) {
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => canSet(controls, name, value)));
}

/** A value as it is typed on a command line. Throws an `InputError` if it does not fit. */
export function settingFrom(control: GraphControl, text: string): Setting {
  const word = text.trim().toLowerCase();
  const value = {
    toggle: /^(true|on)$/.test(word) ? true : /^(false|off)$/.test(word) ? false : text,
    slider: word === "" || Number.isNaN(Number(word)) ? text : Number(word),
    choice: (control.type === "choice" && control.options.find((option) => option.toLowerCase() === word)) || text,
  }[control.type];
  const error = settingError(control, value);
  return error === undefined ? value : refuse(error);
}
