import { library } from "../../nodes/index.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { edit } from "../document/store.ts";
import { setParam } from "../edits/reshape.ts";
import { CommitInput } from "../ui/CommitInput.tsx";
import { Field } from "../ui/Field.tsx";

/** Settings that no definition describes, and what an import has kept. A live game's action has a form of its own. */
export function ForeignSettings({ node, isDeclared }: { node: GraphNode; isDeclared: boolean }) {
  const isOpen = library.nodes.get(node.type)?.openParams && !isDeclared;
  const ports = Object.entries(isOpen ? (node.params ?? {}) : {}).filter(
    ([name, value]) => name !== "name" && typeof value === "string",
  );
  const kept = Object.values(node.kept ?? {}).flatMap((options) =>
    Object.entries(options).map(([key, value]) => `${key}=${value}`),
  );
  return (
    <>
      {ports.map(([name, value]) => (
        <Field key={name} label={name}>
          <CommitInput
            label={name}
            value={String(value)}
            onCommit={(text) => edit((graph) => setParam(graph, node.id, name, text))}
          />
        </Field>
      ))}
      {kept.length > 0 && (
        <p className="field-help">
          Kept from an import, with no effect here: <code>{kept.join(", ")}</code>
        </p>
      )}
    </>
  );
}
