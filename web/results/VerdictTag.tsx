import { ArrowDown, ArrowUp, ArrowUpDown, CircleQuestionMark, Equal } from "lucide-react";
import { capitalised } from "../../runtime/wording.ts";
import type { Verdict } from "../../tools/simulation/comparison.ts";

const STYLES = {
  better: [ArrowUp, "good"],
  worse: [ArrowDown, "bad"],
  mixed: [ArrowUpDown, "mixed"],
  "cannot tell yet": [CircleQuestionMark, "plain"],
  "no difference": [Equal, "plain"],
} as const;

export function VerdictTag({ verdict }: { verdict: Verdict | "mixed" }) {
  const [Icon, tone] = STYLES[verdict];
  return (
    <span className="verdict-tag" data-tone={tone}>
      <Icon size={12} />
      {capitalised(verdict)}
    </span>
  );
}
