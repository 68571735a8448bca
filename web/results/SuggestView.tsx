import { ArrowRight } from "lucide-react";
import { counted } from "../../runtime/wording.ts";
import { conclusionOf } from "../../tools/simulation/suggest.ts";
import { perform } from "../commands/command.ts";
import { useGraph } from "../document/store.ts";
import { Button } from "../ui/Button.tsx";
import { Code } from "../ui/Code.tsx";
import { NodeLink } from "./NodeLink.tsx";
import { type ToolResult, useResults } from "./store.ts";
import { applyVariant } from "./tasks.ts";

export function SuggestView({ found: { variant, outcome } }: { found: ToolResult<"suggest"> }) {
  const graph = useGraph();
  const isWorking = useResults((state) => state.working === "suggest");
  const { stage, tried, changes, winner } = outcome;
  const isApplied = graph === winner?.graph;
  const blocked = () =>
    graph === variant.graph
      ? undefined
      : "The graph has been edited since the search began, and this would undo that. Search again.";
  const doing =
    stage === "confirming" ? "Confirming on fresh seeds…" : `Searching: ${counted(tried, "variant")} so far…`;
  return (
    <div className="grow result-page scroll">
      <div className="row">
        <p className="grow conclusion" data-tone={winner ? "good" : undefined}>
          {isWorking ? doing : conclusionOf(outcome)}
        </p>
        {isApplied && <span className="muted">Applied. One undo takes it back.</span>}
        {winner && !isApplied && (
          <Button
            primary
            aria-disabled={blocked() !== undefined}
            onClick={() => perform({ label: "", blocked, run: () => applyVariant(winner) })}
          >
            Apply {counted(changes.length, "change")}
          </Button>
        )}
      </div>
      <ul className="changes" aria-label="Changes">
        {changes.map(({ nodeId, title, before, after }) => (
          <li key={`${nodeId} ${title} ${before}`}>
            <NodeLink nodeId={nodeId}>{title}</NodeLink>
            <span>
              <Code text={before} /> <ArrowRight size={12} aria-label="becomes" /> <Code text={after} />
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}
