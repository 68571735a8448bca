import { useDocument } from "../document/store.ts";
import { deferred } from "../ui/deferred.tsx";

const Templates = deferred(async () => (await import("../gallery/Templates.tsx")).Templates);

/** What to do with a graph that has nothing in it yet. */
export function EmptyTree() {
  const isEmpty = useDocument(({ present: { graph } }) => {
    const [tree, other] = Object.values(graph.trees);
    return !other && tree?.root.type === "priority" && !tree.root.children?.length && !tree.loose && !tree.notes;
  });
  return isEmpty && <Templates />;
}
