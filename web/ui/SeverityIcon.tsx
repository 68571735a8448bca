import { CircleAlert, TriangleAlert } from "lucide-react";
import { isError, type Problem } from "../../runtime/problem.ts";

/** The icon of the worst of some problems, if there are any. */
export function SeverityIcon({ problems }: { problems: readonly Problem[] }) {
  if (problems.some(isError)) return <CircleAlert size={14} color="var(--danger)" aria-label="Has an error" />;
  return problems.length > 0 && <TriangleAlert size={14} color="var(--warning)" aria-label="Has a warning" />;
}
