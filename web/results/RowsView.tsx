import type { CSSProperties } from "react";
import { counted } from "../../runtime/wording.ts";
import { formatDifference, formatEstimate } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import { CaveatTags } from "./CaveatTags.tsx";
import { NodeLink } from "./NodeLink.tsx";
import { ResultTable } from "./ResultTable.tsx";
import type { ToolResult } from "./store.ts";

const WORDS = {
  worse: ["It helps", "good"],
  better: ["Better without it", "bad"],
  "cannot tell yet": ["Cannot tell yet", "plain"],
  "no difference": ["Makes no difference", "plain"],
};

export function RowsView({ found }: { found: ToolResult<"rows"> }) {
  const { findings, baseline, goal, fights } = found.outcome;
  const most = Math.max(...findings.map(({ difference }) => Math.abs(difference?.mean ?? 0)));
  return (
    <div className="grow result-page scroll">
      <ResultTable
        label="What each row is worth"
        headers={[
          `Row, in a graph of ${formatEstimate(baseline)} over ${counted(fights, "fight")}`,
          `${MEASURES[goal].title} with it, less without`,
          "Verdict",
        ]}
      >
        {findings.map(({ nodeId, title, depth, difference, fault, doesHarm, caveats }) => {
          const [word, tone] = difference ? WORDS[difference.verdict] : [`Cannot run without it. ${fault}`, "plain"];
          const share = most > 0 ? Math.abs(difference?.mean ?? 0) / most : 0;
          return (
            <tr key={nodeId} style={{ "--share": `${100 * share}%` } as CSSProperties}>
              <th scope="row" style={{ paddingLeft: 6 + 14 * depth }}>
                <NodeLink nodeId={nodeId}>{title}</NodeLink>
              </th>
              <td>
                {difference &&
                  formatDifference({ ...difference, mean: -difference.mean, percent: -(difference.percent ?? 0) })}
              </td>
              <td data-tone={doesHarm ? "good" : tone}>
                {doesHarm ? "It keeps the player alive, or an expectation true" : word}
                <CaveatTags original={found.outcome} variant={{ caveats }} lead="without it, " />
              </td>
            </tr>
          );
        })}
      </ResultTable>
    </div>
  );
}
