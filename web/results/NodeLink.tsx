import { showNode } from "../document/calls.ts";

export function NodeLink({ nodeId, children }: { nodeId: string | null; children: string }) {
  if (nodeId === null) return children;

  return (
    <button type="button" className="node-link" onClick={() => showNode(nodeId)}>
      {children}
    </button>
  );
}
