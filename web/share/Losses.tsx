import type { Loss } from "../../tools/formats/converting/report.ts";
import { showNode } from "../document/calls.ts";
import { closeDialog } from "../shell/dialogs.ts";
import { LinkButton } from "../ui/Button.tsx";
import { VirtualList } from "../ui/VirtualList.tsx";

/** What another tool's format cannot say of the graph. `lead` comes before its heading. */
export function Losses({ tool, losses, lead = "" }: { tool: string; losses: Loss[]; lead?: string }) {
  const go = (nodeId: string) => {
    closeDialog();
    showNode(nodeId);
  };
  return (
    <section className="field" aria-label="What was left out">
      <p className="field-label">
        {losses.length === 0 ? `${lead}${tool} can say all of it.` : `${lead}What ${tool} cannot say:`}
      </p>
      <VirtualList className="losses" label="Losses" items={losses} rowHeight={25}>
        {({ nodeId, text }) => (
          <>
            {text} {nodeId !== undefined && <LinkButton onClick={() => go(nodeId)}>Show {nodeId}</LinkButton>}
          </>
        )}
      </VirtualList>
    </section>
  );
}
