import { ArrowRight, Check } from "lucide-react";
import type { ReactNode } from "react";
import { counted } from "../../runtime/wording.ts";
import { formatDifference } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import { type Change, conclusionOf, dependencyOf, type Suggestion } from "../../tools/simulation/suggest.ts";
import { perform } from "../commands/command.ts";
import { useGraph } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { Button } from "../ui/Button.tsx";
import { Code } from "../ui/Code.tsx";
import { acceptChanges, acceptedIn } from "./accepted-changes.ts";
import { NodeLink } from "./NodeLink.tsx";
import { type ToolResult, useResults } from "./store.ts";

const EDITED = "The graph has been edited since the search began, and this would undo that. Search again.";
const TONES = { better: "good", worse: "bad", "cannot tell yet": "plain", "no difference": "plain" };

function activityOf({ stage, tried, changes }: Suggestion): string {
  if (stage === "confirming") return "Measuring each change on fresh seeds…";
  const figures = `${counted(tried, "variant")} tried, ${counted(changes.length, "change")} so far`;
  return `${stage === "simplifying" ? "Simplifying" : "Searching"}: ${figures}…`;
}

function ChangeItem({ change, unit, children }: { change: Change; unit: string; children: ReactNode }) {
  const { nodeId, title, text, before, after, gain } = change;
  const isInGraph = indexOf(useGraph()).byId.has(nodeId ?? "");
  const dependency = dependencyOf(change);
  return (
    <li>
      <div>
        <p>
          <span className="change-title">
            <NodeLink nodeId={isInGraph ? nodeId : null}>{title}</NodeLink>
          </span>{" "}
          {text}
        </p>
        <p className="change-code">
          {before && (after ? <Code text={before} /> : <del>{before}</del>)}
          {before && after && <ArrowRight size={12} aria-label="becomes" />}
          {after && <Code text={after} />}
        </p>
        {dependency && <p className="change-dependency">{dependency}</p>}
      </div>
      <span className="change-gain" data-tone={TONES[gain?.verdict ?? "cannot tell yet"]}>
        {gain === null && "Not measured yet"}
        {gain && (gain.verdict === "no difference" ? "No difference" : `${unit} ${formatDifference(gain)}`)}
      </span>
      {children}
    </li>
  );
}

export function SuggestView({ found }: { found: ToolResult<"suggest"> }) {
  const { outcome } = found;
  const { stage, goal, changes, winner } = outcome;
  const isWorking = useResults((state) => state.working === "suggest");
  const accepted = acceptedIn(useGraph(), found);
  const remaining = changes.filter((change) => !accepted?.includes(change));
  // Changes that failed their proof are shown, but not offered.
  const isOffered = !isWorking && (winner !== null || stage !== "done");
  const accepting = (more: Change[]) => ({
    "aria-disabled": accepted === null,
    onClick: () =>
      perform({ label: "", blocked: () => (accepted ? undefined : EDITED), run: () => acceptChanges(found, more) }),
  });
  return (
    <div className="grow result-page scroll">
      <div className="row">
        <p className="grow conclusion" data-tone={winner ? "good" : undefined}>
          {isWorking ? activityOf(outcome) : conclusionOf(outcome)}
        </p>
        {isOffered && changes.length > 0 && remaining.length === 0 && (
          <span className="muted">All applied. Undo takes them back.</span>
        )}
        {isOffered && remaining.length > 0 && (
          <Button small primary={winner !== null} {...accepting(remaining)}>
            Apply {counted(remaining.length, remaining.length < changes.length ? "more change" : "change")}
          </Button>
        )}
      </div>
      <ol className="changes" aria-label="Changes">
        {changes.map((change) => (
          <ChangeItem key={`${change.kind} ${change.name}`} change={change} unit={MEASURES[goal].title}>
            {accepted?.includes(change) ? (
              <span className="change-accepted">
                <Check size={12} /> Accepted
              </span>
            ) : (
              isOffered && (
                <Button small aria-label={`Accept: ${change.title}`} {...accepting([change])}>
                  Accept
                </Button>
              )
            )}
          </ChangeItem>
        ))}
      </ol>
      {outcome.proof && changes.length > 1 && (
        <p className="changes-help muted">Each gain is on top of the changes above it, with its 95% interval.</p>
      )}
    </div>
  );
}
