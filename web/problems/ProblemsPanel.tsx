import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import "./problems.css";
import { describePath, isError } from "../../runtime/problem.ts";
import { NOT_CHECKED_YET, useFindings } from "../checking/findings.ts";
import { useMeanings } from "../checking/meanings.ts";
import { useGraph } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { VirtualList } from "../ui/VirtualList.tsx";
import { goToProblem } from "./go-to.ts";

export function ProblemsPanel() {
  const { byId } = indexOf(useGraph());
  const { title } = useMeanings();
  const findings = useFindings();
  const { problems } = findings;
  if (findings === NOT_CHECKED_YET) return <p className="empty">Checking…</p>;
  if (problems.length === 0)
    return <p className="empty">No problems. Mistakes show here as you make them, and a click leads to each.</p>;
  const sorted = problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
  return (
    <VirtualList className="problems" label="Problems" items={sorted} rowHeight={27}>
      {(problem) => {
        const placed = byId.get(problem.nodeId ?? "");
        return (
          <button type="button" className="row list-row" onClick={() => goToProblem(problem)}>
            <SeverityIcon problems={[problem]} />
            <span className="grow">{problem.message}</span>
            <span className="muted ellipsis">
              {placed ? `${placed.tree} › ${title(placed.node)}` : describePath(problem.path)}
            </span>
          </button>
        );
      }}
    </VirtualList>
  );
}
