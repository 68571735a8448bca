import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import "./problems.css";
import { describePath, isError } from "../../runtime/problem.ts";
import { NOT_CHECKED_YET, useDiagnostics } from "../checking/diagnostics.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { useGraph } from "../document/store.ts";
import { indexOf } from "../edits/change.ts";
import { VirtualList } from "../ui/VirtualList.tsx";
import { goToProblem } from "./go-to.ts";

export function ProblemsPanel() {
  const { byId } = indexOf(useGraph());
  const { title } = useSymbolTable();
  const diagnostics = useDiagnostics();
  const { problems } = diagnostics;
  if (diagnostics === NOT_CHECKED_YET) return <p className="empty">Checking…</p>;
  if (problems.length === 0)
    return <p className="empty">No problems. Mistakes show here as you make them, and a click leads to each.</p>;
  const sorted = problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
  return (
    <VirtualList className="problems" label="Problems" items={sorted} rowHeight={27}>
      {(problem) => {
        const location = byId.get(problem.nodeId ?? "");
        return (
          <button type="button" className="row list-row" onClick={() => goToProblem(problem)}>
            <SeverityIcon problems={[problem]} />
            <span className="grow">{problem.message}</span>
            <span className="muted ellipsis">
              {location ? `${location.tree} › ${title(location.node)}` : describePath(problem.path)}
            </span>
          </button>
        );
      }}
    </VirtualList>
  );
}
