import { counted } from "../../../runtime/wording.ts";

export const GRADES = ["converted", "approximate", "needs you"] as const;
export type Grade = (typeof GRADES)[number];

/** What became of something in another tool's file. */
export interface Finding {
  /** From 1. */
  line: number;
  grade: Grade;
  text: string;
}

export const compareFindings = (a: Finding, b: Finding) =>
  a.line - b.line || GRADES.indexOf(a.grade) - GRADES.indexOf(b.grade);

/** A part of a graph that the other format cannot express. */
export interface Loss {
  nodeId?: string;
  text: string;
}

export interface Exported {
  text: string;
  losses: Loss[];
}

/** The lines that have a finding of a grade. A line counts as converted only if there is no more to say of it. */
export function linesOfGrade(findings: readonly Finding[], grade: Grade): Set<number> {
  const lines = new Set(findings.filter((finding) => finding.grade === grade).map(({ line }) => line));
  for (const finding of grade === "converted" ? findings : []) if (finding.grade !== grade) lines.delete(finding.line);
  return lines;
}

export function summaryOf(findings: readonly Finding[]): string {
  const [converted = 0, approximate, open] = GRADES.map((grade) => linesOfGrade(findings, grade).size);
  return `${counted(converted, "line")} fully converted, ${approximate} approximate, ${open} for you to finish.`;
}

export const findingLine = (file: string, { line, grade, text }: Finding) => `${file}:${line}: ${grade}: ${text}`;
