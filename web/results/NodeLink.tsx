import { revealNode } from "../document/store.ts";
import { showCanvas } from "../shell/workspace-state.ts";

export function NodeLink({ nodeId, children }: { nodeId: string | null; children: string }) {
  if (nodeId === null) return children;
  const show = () => {
    showCanvas();
    revealNode(nodeId);
  };
  return (
    <button type="button" className="node-link" onClick={show}>
      {children}
    </button>
  );
}
