import type { DeclaredAction } from "../../game/catalog.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";
import { edit } from "../document/store.ts";
import { setParam } from "../edits/reshape.ts";
import { Checkbox } from "../ui/Checkbox.tsx";
import { CommitInput, numberError } from "../ui/CommitInput.tsx";
import { Field } from "../ui/Field.tsx";
import { writtenValue } from "./scalars.ts";

/** The values that a live game's own action takes. They are plain, not expressions. */
export function ActionValues({ node, action }: { node: GraphNode; action: DeclaredAction }) {
  return action.params.map(({ name, type, help, default: fallback }) => {
    const given = own(node.params, name);
    const set = (value: unknown) => edit((graph) => setParam(graph, node.id, name, value));
    return (
      <Field key={name} label={name} help={help}>
        {type === "boolean" ? (
          <Checkbox label={name} checked={(given ?? fallback) === true} onChange={(checked) => set(checked)} />
        ) : (
          <CommitInput
            label={name}
            value={writtenValue(given)}
            placeholder={writtenValue(fallback)}
            validate={(text) => (type === "number" && text !== "" ? numberError(text) : undefined)}
            onCommit={(text) => set(type === "number" && text !== "" ? Number(text) : text)}
          />
        )}
      </Field>
    );
  });
}
