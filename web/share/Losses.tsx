import type { Loss } from "../../tools/formats/converting/report.ts";
import { revealNode } from "../document/store.ts";
import { closeDialog } from "../shell/dialogs.ts";
import { showCanvas } from "../shell/workspace-state.ts";
import { VirtualList } from "../ui/VirtualList.tsx";

/** What another tool's format cannot say of the graph. `lead` comes before its heading. */
export function Losses({ tool, losses, lead = "" }: { tool: string; losses: Loss[]; lead?: string }) {
  const go = (nodeId: string) => {
    closeDialog();
    showCanvas();
    revealNode(nodeId);
  };
  return (
    <section className="field" aria-label="What was left out">
      <p className="field-label">
        {losses.length === 0 ? `${lead}${tool} can say all of it.` : `${lead}What ${tool} cannot say:`}
      </p>
      <VirtualList className="losses" label="Losses" items={losses} rowHeight={25}>
        {({ nodeId, text }) => (
          <>
            {text}{" "}
            {nodeId !== undefined && (
              <button type="button" className="link" onClick={() => go(nodeId)}>
                Show {nodeId}
              </button>
            )}
          </>
        )}
      </VirtualList>
    </section>
  );
}
