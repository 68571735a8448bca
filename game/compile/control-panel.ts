import type { Graph } from "../../runtime/graph/graph.ts";
import { hotkeyError, plainHotkey } from "../../runtime/graph/hotkeys.ts";
import { pathOf } from "../../runtime/graph/walk.ts";
import { type Problem, warningAt } from "../../runtime/problem.ts";
import { buttonsOf } from "../host/input.ts";

/** Warnings about the control panel: a hotkey that is no key or is in use, and two buttons of one name. */
export function panelWarnings(graph: Graph): Problem[] {
  const buttons = buttonsOf(graph).filter(({ node }) => !node.disabled);
  const holders = [
    ...(graph.controls ?? []).map(({ name, hotkey }, index) => ({ name, hotkey, path: ["controls", index] })),
    ...buttons.map((placed) => ({
      name: placed.name,
      hotkey: placed.node.params?.hotkey,
      path: [...pathOf(placed), "params"],
      nodeId: placed.node.id,
    })),
  ];
  const problems: Problem[] = [];
  const [keys, names] = [new Map<string, string>(), new Set<string>()];
  for (const { name, hotkey = "", path, ...node } of holders) {
    const warn = (field: string, message: string) =>
      problems.push({ ...warningAt([...path, field], message), ...node });
    if ("nodeId" in node) {
      if (names.has(name)) warn("name", `Another button is called "${name}". A press reaches only the first of them.`);
      names.add(name);
    }
    if (hotkey === "") continue;
    const other = keys.get(plainHotkey(String(hotkey)));
    const error = hotkeyError(String(hotkey)) ?? (other && `${hotkey} is the hotkey of "${other}" too.`);
    if (error) warn("hotkey", error);
    keys.set(plainHotkey(String(hotkey)), name);
  }
  return problems;
}
