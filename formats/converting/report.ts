import { counted } from "../../runtime/wording.ts";

export const GRADES = ["converted", "approximate", "needs you"] as const;
export type Grade = (typeof GRADES)[number];

/** What became of something in another tool's file. */
export interface Finding {
  /** From 1. */
  line: number;
  grade: Grade;
  text: string;
}

/** Something of a graph that the other format cannot say. */
export interface Loss {
  nodeId?: string;
  text: string;
}

export interface Exported {
  text: string;
  losses: Loss[];
}

/** How many lines there are of each grade. A line has the worst of its findings'. */
export function linesByGrade(findings: readonly Finding[]): Record<Grade, number> {
  const worst = new Map<number, number>();
  for (const { line, grade } of findings) worst.set(line, Math.max(worst.get(line) ?? 0, GRADES.indexOf(grade)));
  const counts = { converted: 0, approximate: 0, "needs you": 0 };
  for (const rank of worst.values()) counts[GRADES[rank] as Grade]++;
  return counts;
}

export function summaryOf(findings: readonly Finding[]): string {
  const counts = linesByGrade(findings);
  return `${counted(counts.converted, "line")} converted, ${counts.approximate} approximate, ${counts["needs you"]} for you to finish.`;
}

export const findingLine = (file: string, { line, grade, text }: Finding) => `${file}:${line}: ${grade}: ${text}`;
