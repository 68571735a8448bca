import { freeName } from "../edits/ids.ts";
import { renameControl } from "../edits/renaming.ts";
import type { FormRules } from "./form.ts";
import { SchemaForm } from "./SchemaForm.tsx";
import { LIST_SHAPES } from "./schema-shapes.ts";

const RULES: FormRules = {
  common: { "controls.*": ["hotkey"], "tracked.*": ["as"] },
  renames: { "controls.*.name": (graph, [, index], to) => renameControl(graph, Number(index), to) },
  defaults: {
    "controls.*": ({ controls = [] }) => ({
      name: freeName("option", (name) => controls.some((control) => control.name === name)),
      type: "toggle",
      default: true,
    }),
    "controls.*:slider": () => ({ default: 50, min: 0, max: 100 }),
    "controls.*:choice": () => ({ default: "first", options: ["first", "second"] }),
  },
};

/** The graph's controls, or the spells that it tracks. */
export default function GraphList({ list, label }: { list: keyof typeof LIST_SHAPES; label: string }) {
  return <SchemaForm shape={LIST_SHAPES[list]} path={[list]} label={label} rules={RULES} />;
}
